// A number that is bound for an exact type should arrive with all the digits of its cell, which a double may not hold.
// So such a column travels as text, and becomes a double only where a step computes with it.
import { asNumbers } from '../expr/coerce.ts';
import { columnsIn } from '../expr/node.ts';
import { columnTerm } from '../expr/term.ts';
import { projected, type Flow } from './flow.ts';
import { sourcesOf, withSources, type Plan } from './plan.ts';
import type { ColumnTest, QuerySource } from './source.ts';

/** Tests for the columns of a step's inputs that may leave it unchanged as wanted ones. It may pass too many. */
function wantedBelow(plan: Plan<QuerySource>, isWanted: ColumnTest): ColumnTest {
  if (plan.op === 'source') return isWanted;
  const olds = new Set<string>();
  if (plan.op === 'rename') for (const [old, name] of plan.names) if (isWanted(name)) olds.add(old);
  if ('columns' in plan)
    for (const [name, node] of plan.columns)
      if (isWanted(name)) for (const old of columnsIn([node])) olds.add(old);
  const here: ColumnTest = (name) =>
    isWanted(name) || olds.has(name) || (plan.op === 'join' && isWanted(name + plan.suffix));
  return wantedBelow(plan.input, plan.op === 'join' ? wantedBelow(plan.right, here) : here);
}

/** The plan with its sources asked to keep the digits of floats that may become these columns of its result. */
export function keepingDigits(plan: Plan<QuerySource>, isWanted: ColumnTest): Plan<QuerySource> {
  const test = wantedBelow(plan, isWanted);
  const sources = new Map(sourcesOf(plan).map((source) => [source, source.withDigits?.(test) ?? source]));
  return withSources(plan, (source) => sources.get(source)!);
}

/** The flow of such a plan, with doubles again in all the other columns. */
export function withDigitsOnlyIn(flow: Flow, isWanted: ColumnTest): Flow {
  if (!flow.fields.some(({ name, isDigits }) => isDigits && !isWanted(name))) return flow;
  const terms = flow.fields.map(columnTerm);
  return projected(
    flow,
    terms.map((term) => [term.name!, isWanted(term.name!) ? term : asNumbers(term)]),
  );
}
