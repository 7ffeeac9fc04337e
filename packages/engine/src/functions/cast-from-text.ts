// Casts from text, by the CSV reader's parsers, so that a cast and a `schema` agree.
import {
  bitmapBytes,
  currencyIn,
  dataType,
  hasZone,
  isBool,
  isTime,
  NEEDS_ORDER,
  setSpelling,
} from '@strida/columns';
import { NO_BYTE, Report } from '@strida/kernels';
import type { DateOrder } from '../expr/node.ts';
import { textAt, valueText, widthOf, type Col } from '../kernel/cols.ts';
import { both, compare, either, without } from '../kernel/masks.ts';
import type { FunctionCall } from './definition.ts';

/** The result, and a mask of the rows that do not fit, or 0 if all do. */
export type Attempt = [result: Col, faults: number];

// As in assembly/shared/time-zone.ts.
const SKIPPED_TIME = 2n - 2n ** 63n;
export const ORDER_WORDS = { dmy: 'the day first', mdy: 'the month first' };
const GIVE_ORDER = "Give the order, as in col(name).cast('date', { dateOrder: 'dmy' }).";

/** Of a cast from accounting: what the run or else this task has seen first. */
export function columnsCurrency({ kernel, term }: FunctionCall): string | undefined {
  return term.currency ?? kernel.currencies.find(({ cast }) => cast === term.search?.cast)?.currency;
}

/** A task that had to choose the currency tells the run, which knows what the rows before it have. */
function noteCurrency(call: FunctionCall, col: Col): void {
  const { kernel, term } = call;
  const currency = currencyIn(kernel);
  if (currency === undefined || columnsCurrency(call) !== undefined) return;
  const marked = both(kernel, col.valid, call.wanted, col.length);
  let row = 0;
  while ((marked && !kernel.bytes[marked + row]) || !textAt(kernel, col, row).includes(currency)) row++;
  const problem = `${valueText(kernel, col, row)} is in a second currency. Cast each currency apart, with when or filter.`;
  const fault = { code: 'TYPE_MISMATCH', column: term.shownAs, row: call.sourceRow(row), problem } as const;
  kernel.currencies.push({ cast: term.search!.cast, currency, fault });
}

function parsed(cast: FunctionCall, col: Col, order?: DateOrder): Attempt {
  const { kernel, term } = cast;
  const { call } = kernel;
  const { type } = term;
  const { length } = col;
  const [cells, validity, faults, parsed] = [
    kernel.allocate(8 * length),
    kernel.allocate(bitmapBytes(length)),
    kernel.filled(length, 0),
    kernel.filled(Math.max(widthOf(type), 8) * length, 0),
  ];
  // A row that is not wanted must not settle the column's currency.
  call.cellsOfViews(col.values, both(kernel, col.valid, cast.wanted, length), cells, length);
  call.setQuote(NO_BYTE, NO_BYTE);
  // A time that never was must not seem to show the order of day and month.
  const rules = {
    isGiven: true,
    keepsSkipped: true,
    dayFirst: order === 'dmy',
    isCertain: order !== undefined,
  };
  setSpelling(kernel, { ...term.spelling, ...rules }, columnsCurrency(cast));
  call.beginColumn(validity, length);
  for (let row = 0; row < length; row++) {
    row = dataType(type).parse!(call, cells + 8 * row, 8, row, length, parsed, validity);
    kernel.bytes[faults + row] = 1;
  }
  const present = kernel.allocate(length);
  call.spreadBits(validity, present, length);
  const values = isBool(type) ? kernel.allocate(length) : parsed;
  if (isBool(type)) call.spreadBits(parsed, values, length);
  return [{ type, length, values, valid: both(kernel, col.valid, present, length) }, faults];
}

/** For times such as 3/4/2024, where the user has not said which comes first. */
function inColumnsOrder(call: FunctionCall, col: Col, unordered: Attempt): Attempt {
  const { kernel, term, length } = call;
  const { search } = term;
  const readings = { dmy: parsed(call, col, 'dmy'), mdy: parsed(call, col, 'mdy') };
  const [[dmy, notDmy], [mdy, notMdy]] = [readings.dmy, readings.mdy];
  const only = { dmy: without(kernel, notMdy, notDmy, length), mdy: without(kernel, notDmy, notMdy, length) };
  const shown = (row: number): string => valueText(kernel, col, row);

  if (search?.state === 'dmy' || search?.state === 'mdy') {
    const [own, other] = search.state === 'dmy' ? (['dmy', 'mdy'] as const) : (['mdy', 'dmy'] as const);
    const problem = `has ${ORDER_WORDS[other]}, but other dates have ${ORDER_WORDS[own]}. ${GIVE_ORDER}`;
    call.check(only[other], 'AMBIGUOUS_VALUE', (row) => `${shown(row)} ${problem}`);
    return readings[own];
  }
  const settles = either(kernel, only.dmy, only.mdy, length);
  const fitsBoth = without(kernel, dmy.valid, either(kernel, notDmy, notMdy, length), length);
  const inDoubt = both(kernel, compare(kernel, 'ne', dmy, mdy), fitsBoth, length);
  if (search && search.state !== 'none') {
    const { cast } = search;
    const problem = (row: number): string =>
      `${shown(row)} needs the column's order of day and month, which this run cannot read ahead to find. ${GIVE_ORDER}`;
    const orderAt = (row: number): DateOrder => (kernel.bytes[only.dmy + row] ? 'dmy' : 'mdy');
    call.check(settles, 'AMBIGUOUS_VALUE', problem, (row) => ({ cast, found: orderAt(row) }));
    if (search.state === 'searching') return unordered;
    call.check(inDoubt, 'AMBIGUOUS_VALUE', problem, () => ({ cast }));
  }
  if (!term.isLenient)
    call.check(
      inDoubt,
      'TYPE_MISMATCH',
      (row) => `${shown(row)} could have the day or the month first. ${GIVE_ORDER}`,
    );
  return [unordered[0], either(kernel, unordered[1], inDoubt, length)];
}

export function fromText(call: FunctionCall, col: Col): Attempt {
  const { kernel, term } = call;
  const attempt = parsed(call, col, term.dateOrder);
  const evidence = kernel.words[kernel.call.reportAddress() / 4 + Report.evidence];
  const needsOrder = isTime(term.type) && !term.dateOrder && (evidence & NEEDS_ORDER) !== 0;
  noteCurrency(call, col);
  const [result, faults] =
    needsOrder && !term.spelling?.format ? inColumnsOrder(call, col, attempt) : attempt;
  if (term.spelling?.timeZone === undefined || !hasZone(term.type)) return [result, faults];
  return [result, either(kernel, faults, compare(kernel, 'eq', result, SKIPPED_TIME), col.length)];
}
