import { asNumbers } from '../expr/coerce.ts';
import { columnTerm } from '../expr/term.ts';
import type { ColumnTest } from '../runner/source.ts';
import { projected, type Flow } from './flow.ts';

/** The flow of a plan that keeps digits, with doubles again in all but the wanted columns. */
export function withDigitsOnlyIn(flow: Flow, isWanted: ColumnTest): Flow {
  if (!flow.fields.some(({ name, isDigits }) => isDigits && !isWanted(name))) return flow;
  const terms = flow.fields.map(columnTerm);
  return projected(
    flow,
    terms.map((term) => [term.name!, isWanted(term.name!) ? term : asNumbers(term)]),
  );
}
