// Every step's column names, which are checked before any row is read.
import { checkKnown, distinct } from '@strida/columns';
import { columnsIn } from '../expr/node.ts';
import { DESCRIPTION_FIELDS } from './describe.ts';
import type { Plan, PlanOf } from './plan.ts';

/** The right side's columns that a join adds, as pairs of new and old name. */
export function addedByJoin<Leaf>(
  { how, rightOn, suffix }: PlanOf<Leaf, 'join'>,
  left: readonly string[],
  right: readonly string[],
): [string, string][] {
  const taken = new Set(left);
  const added = how === 'semi' || how === 'anti' ? [] : right.filter((name) => !rightOn.includes(name));
  return added.map((name) => [taken.has(name) ? name + suffix : name, name]);
}

export class Names<Leaf> {
  private readonly known = new Map<Plan<Leaf>, readonly string[]>();
  private readonly ofSource: (leaf: Leaf) => readonly string[];

  constructor(ofSource: (leaf: Leaf) => readonly string[]) {
    this.ofSource = ofSource;
  }

  of(plan: Plan<Leaf>): readonly string[] {
    if (!this.known.has(plan)) this.known.set(plan, this.derive(plan));
    return this.known.get(plan)!;
  }

  private derive(plan: Plan<Leaf>): readonly string[] {
    if (plan.op === 'source') return this.ofSource(plan.source);
    const input = this.of(plan.input);
    switch (plan.op) {
      case 'filter':
      case 'sort':
        checkKnown(columnsIn(plan.op === 'sort' ? plan.by : [plan.condition]), input);
        return input;
      case 'withColumns':
        checkKnown(columnsIn(plan.columns.map(([, node]) => node)), input);
        return [...new Set([...input, ...plan.columns.map(([name]) => name)])];
      case 'aggregate':
        checkKnown([...plan.keys, ...columnsIn(plan.columns.map(([, node]) => node))], input);
        return distinct([...plan.keys, ...plan.columns.map(([name]) => name)]);
      case 'rename': {
        const renamed = new Map(plan.names);
        checkKnown(renamed.keys(), input);
        return distinct(input.map((name) => renamed.get(name) ?? name));
      }
      case 'join':
        checkKnown(plan.leftOn, input);
        checkKnown(plan.rightOn, this.of(plan.right));
        return distinct(
          [...input, ...addedByJoin(plan, input, this.of(plan.right)).map(([name]) => name)],
          'Choose another suffix.',
        );
      case 'describe':
        return DESCRIPTION_FIELDS.map(({ name }) => name);
      case 'limit':
        return input;
      default: {
        checkKnown(plan.names, input);
        const dropped = new Set(plan.op === 'drop' ? plan.names : []);
        return plan.op === 'select' ? distinct(plan.names) : input.filter((name) => !dropped.has(name));
      }
    }
  }
}
