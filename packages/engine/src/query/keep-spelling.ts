// A value that is bound for a text column should arrive as its source spelt it: 1.50, not 1.5.
import { columnsIn } from '../expr/node.ts';
import { sourcesOf, type Plan } from './plan.ts';
import type { ColumnTest, QuerySource } from './source.ts';

/** Undefined where no column passes through untouched, or where the step looks at all of them. */
function namesUsedBy(step: Exclude<Plan<QuerySource>, { op: 'source' }>): Iterable<string> | undefined {
  switch (step.op) {
    case 'select':
    case 'drop':
    case 'rename':
    case 'limit':
      return [];
    case 'filter':
      return columnsIn([step.condition]);
    case 'sort':
      return columnsIn(step.by);
    case 'withColumns':
      return step.columns.flatMap(([name, node]) => [name, ...columnsIn([node])]);
    case 'dropNulls':
    case 'unique':
      return step.names.length > 0 ? step.names : undefined;
    case 'join':
      // A source on both sides is opened once, so it has one set of types.
      return sourcesOf(step.right).includes(sourcesOf(step.input)[0]) ? undefined : step.leftOn;
    case 'aggregate':
    case 'describe':
      return undefined;
  }
}

/**
 * The plan with those of its result's columns read as text that pass the test and come untouched from its
 * first source. A column that any step uses keeps its type, so that the query means what it meant.
 */
export function keepingSpelling(plan: Plan<QuerySource>, isWanted: ColumnTest): Plan<QuerySource> {
  if (plan.op === 'source') return { op: 'source', source: plan.source.withText?.(isWanted) ?? plan.source };
  const names = namesUsedBy(plan);
  if (!names) return plan;
  const used = new Set(names);
  const renamed = new Map(plan.op === 'rename' ? plan.names : []);
  const input = keepingSpelling(plan.input, (name) => !used.has(name) && isWanted(renamed.get(name) ?? name));
  return { ...plan, input };
}
