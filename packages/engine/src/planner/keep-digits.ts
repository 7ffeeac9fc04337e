// A number that is bound for an exact type should arrive with all the digits of its cell, which a double may not hold.
// So such a column travels as text, and becomes a double only where a step computes with it.
import { columnsOf } from '../expr/node.ts';
import type { ColumnTest, QuerySource } from '../runner/source.ts';
import { verbOf } from '../verbs/registry.ts';
import { isScan, sourcesOf, withSources, type Plan } from './plan.ts';

/** Tests for the columns of a step's inputs that may leave it unchanged as wanted ones. It may pass too many. */
function wantedBelow(plan: Plan<QuerySource>, isWanted: ColumnTest): ColumnTest {
  if (isScan(plan)) return isWanted;
  const { renames = [], computes = [], suffix } = verbOf(plan).lineage(plan);
  const olds = columnsOf(computes.filter(([name]) => isWanted(name)));
  for (const [old, name] of renames) if (isWanted(name)) olds.add(old);
  const here: ColumnTest = (name) =>
    isWanted(name) || olds.has(name) || (suffix !== undefined && isWanted(name + suffix));
  return wantedBelow(plan.input, plan.right ? wantedBelow(plan.right, here) : here);
}

/** The plan with its sources asked to keep the digits of floats that may become these columns of its result. */
export function keepingDigits(plan: Plan<QuerySource>, isWanted: ColumnTest): Plan<QuerySource> {
  const test = wantedBelow(plan, isWanted);
  const sources = new Map(sourcesOf(plan).map((source) => [source, source.withDigits?.(test) ?? source]));
  return withSources(plan, (source) => sources.get(source)!);
}
