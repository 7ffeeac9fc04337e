import { quoted } from '@strida/runtime';
import { exprText, type ExprNode } from '../expr/node.ts';

export type JoinKind = 'inner' | 'left' | 'full' | 'semi' | 'anti';
export type NamedExprs = readonly (readonly [name: string, ExprNode])[];

/** A query as plain JSON. `Leaf` is its source: an object while it runs, that object's description in JSON. */
export type Plan<Leaf> =
  { readonly op: 'source'; readonly source: Leaf } | ({ readonly input: Plan<Leaf> } & PlanStep<Leaf>);

export type PlanStep<Leaf> =
  | { readonly op: 'filter'; readonly condition: ExprNode }
  | { readonly op: 'withColumns'; readonly columns: NamedExprs }
  | { readonly op: 'select' | 'drop'; readonly names: readonly string[] }
  | { readonly op: 'rename'; readonly names: readonly (readonly [old: string, name: string])[] }
  /** No names stand for all. */
  | { readonly op: 'dropNulls' | 'unique'; readonly names: readonly string[] }
  | { readonly op: 'sort'; readonly by: readonly ExprNode[]; readonly descending: readonly boolean[] }
  | { readonly op: 'limit'; readonly count: number }
  | { readonly op: 'aggregate'; readonly keys: readonly string[]; readonly columns: NamedExprs }
  | { readonly op: 'describe' }
  | {
      readonly op: 'join';
      readonly right: Plan<Leaf>;
      readonly how: JoinKind;
      readonly leftOn: readonly string[];
      readonly rightOn: readonly string[];
      readonly suffix: string;
    };

export type PlanOf<Leaf, Op> = Plan<Leaf> & { readonly op: Op };

/** Each source, the leftmost first. */
export function sourcesOf<Leaf>(plan: Plan<Leaf>): Leaf[] {
  if (plan.op === 'source') return [plan.source];
  return [...sourcesOf(plan.input), ...(plan.op === 'join' ? sourcesOf(plan.right) : [])];
}

export function withSources<Old, Leaf>(plan: Plan<Old>, sourceOf: (leaf: Old) => Leaf): Plan<Leaf> {
  if (plan.op === 'source') return { op: 'source', source: sourceOf(plan.source) };
  const input = withSources(plan.input, sourceOf);
  return plan.op === 'join'
    ? { ...plan, input, right: withSources(plan.right, sourceOf) }
    : { ...plan, input };
}

/** A step with each of its own expressions replaced. */
export function withExprs<Leaf>(step: Plan<Leaf>, replace: (node: ExprNode) => ExprNode): Plan<Leaf> {
  if ('condition' in step) return { ...step, condition: replace(step.condition) };
  if ('by' in step) return { ...step, by: step.by.map(replace) };
  if (!('columns' in step)) return step;
  return { ...step, columns: step.columns.map(([name, node]) => [name, replace(node)]) };
}

const listed = (names: readonly string[]): string => names.map((name) => quoted(name)).join(', ');
const assigned = (columns: NamedExprs): string =>
  columns.map(([name, node]) => `${quoted(name)} = ${exprText(node)}`).join(', ');

function details(step: PlanStep<unknown>): string {
  switch (step.op) {
    case 'filter':
      return exprText(step.condition);
    case 'withColumns':
      return assigned(step.columns);
    case 'rename':
      return step.names.map(([old, name]) => `${quoted(old)} to ${quoted(name)}`).join(', ');
    case 'sort':
      return step.by
        .map((node, index) => exprText(node) + (step.descending[index] ? ' descending' : ''))
        .join(', ');
    case 'limit':
      return String(step.count);
    case 'aggregate':
      return assigned(step.columns) + (step.keys.length > 0 ? ` by ${listed(step.keys)}` : '');
    case 'join':
      return `${step.how} on ${listed(step.leftOn)} = ${listed(step.rightOn)}`;
    case 'describe':
      return '';
    default:
      return listed(step.names);
  }
}

/** A line for each step in the order that rows pass them, with a join's right side indented below it. */
export function planLines<Leaf>(plan: Plan<Leaf>, describe: (leaf: Leaf) => string): string[] {
  if (plan.op === 'source') return [describe(plan.source)];
  const right = plan.op === 'join' ? planLines(plan.right, describe).map((line) => `  ${line}`) : [];
  return [...planLines(plan.input, describe), `${plan.op} ${details(plan)}`.trim(), ...right];
}
