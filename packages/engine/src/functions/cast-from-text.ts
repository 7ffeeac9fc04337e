// Casts from text, by the CSV reader's parsers, so that a cast and a `schema` agree.
import { bitmapBytes, dataType, isBool, isTime, type ColumnType } from '@strida/columns';
import { Evidence, NO_BYTE, Report } from '@strida/kernels';
import type { DateOrder } from '../expr/node.ts';
import { valueText, type Col } from '../kernel/cols.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { both, compare, either, without } from '../kernel/masks.ts';
import type { FunctionCall } from './definition.ts';

/** The result, and a mask of the rows that do not fit, or 0 if all do. */
export type Attempt = [result: Col, faults: number];

const NEEDS_ORDER = Evidence.ambiguous | Evidence.dayFirst | Evidence.monthFirst;
const ORDER_WORDS = { dmy: 'the day first', mdy: 'the month first' };
const GIVE_ORDER = "Give the order, as in col(name).cast('date', { dateOrder: 'dmy' }).";

function parsed(kernel: QueryKernel, col: Col, type: ColumnType, order?: DateOrder): Attempt {
  const { call } = kernel;
  const { length } = col;
  const [cells, validity, faults, parsed] = [
    kernel.allocate(8 * length),
    kernel.allocate(bitmapBytes(length)),
    kernel.filled(length, 0),
    kernel.filled(8 * length, 0),
  ];
  call.cellsOfViews(col.values, cells, length);
  call.setQuote(NO_BYTE, NO_BYTE);
  call.setNumberStyle('.'.charCodeAt(0), 0, true);
  call.setDateOrder(order === 'dmy', order !== undefined);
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
  const readings = { dmy: parsed(kernel, col, term.type, 'dmy'), mdy: parsed(kernel, col, term.type, 'mdy') };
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
  const attempt = parsed(kernel, col, term.type, term.dateOrder);
  const evidence = kernel.words[kernel.call.reportAddress() / 4 + Report.evidence];
  const needsOrder = isTime(term.type) && !term.dateOrder && (evidence & NEEDS_ORDER) !== 0;
  return needsOrder ? inColumnsOrder(call, col, attempt) : attempt;
}
