// A value that is bound for a text column should arrive as its source spelt it: 1.50, not 1.5.
import type { ColumnTest, QuerySource } from '../runner/source.ts';
import { verbOf } from '../verbs/registry.ts';
import { isScan, sourcesOf, type Plan } from './plan.ts';

/**
 * The plan with those of its result's columns read as text that pass the test and come untouched from its
 * first source. A column that any step uses keeps its type, so that the query means what it meant.
 */
export function keepingSpelling(plan: Plan<QuerySource>, isWanted: ColumnTest): Plan<QuerySource> {
  if (isScan(plan)) return { op: 'source', source: plan.source.withText?.(isWanted) ?? plan.source };
  const { uses, renames } = verbOf(plan).lineage(plan);
  // A source on both sides is opened once, so it has one set of types.
  if (uses === 'all' || (plan.right && sourcesOf(plan.right).includes(sourcesOf(plan.input)[0]))) return plan;
  const [used, renamed] = [new Set(uses), new Map(renames)];
  const input = keepingSpelling(plan.input, (name) => !used.has(name) && isWanted(renamed.get(name) ?? name));
  return { ...plan, input };
}
