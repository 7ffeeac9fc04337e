import { Evidence, NO_BYTE, NUMBER_CODES, Report, TIME_CODES } from '@strida/kernels';
import { bitmapBytes } from '../bitmap.ts';
import { bitsOf, isFloat, isInteger, isSigned, isTime, type ColumnType } from '../column-types.ts';
import { MICROS_PER_DAY } from '../time.ts';
import { codeOf, constant, converted, newCol, valueText, widthOf, type Col } from './cols.ts';
import type { ColFunction } from './evaluate.ts';
import { both, either, relation, without } from './masks.ts';
import { checkedIntegers, unchecked } from './number-functions.ts';
import type { Workbench } from './workbench.ts';

/** The result, and a mask of the rows that do not fit, or 0 if all do. */
type Attempt = [result: Col, faults: number];

const LONGEST_TEXT = 40;

function toInteger(bench: Workbench, col: Col, type: ColumnType): Attempt {
  const { length } = col;
  const bits = bitsOf(type);
  if (!isFloat(col.type) && bits === 64) {
    const result = converted(bench, col, type);
    const changesSign =
      col.type !== 'bool' && (type === 'uint64' ? isSigned(col.type) : col.type === 'uint64');
    return [result, changesSign ? relation(bench, 'lt', { ...result, type: 'int64' }, 0n) : 0];
  }
  const floats = converted(bench, col, 'float64');
  const above = 2 ** (bits - Number(isSigned(type)));
  // For 64 bits, the next double down; subtracting 1 would be lost.
  const below = isSigned(type) ? -above - (bits === 64 ? 2048 : 1) : -1;
  const valid = isFloat(col.type)
    ? both(bench, col.valid, relation(bench, 'eq', floats, floats), length)
    : col.valid;
  const inside = newCol(bench, 'float64', length, valid);
  const faults = bench.allocate(length);
  bench.call.clearOutside(floats.values, inside.values, faults, length, below, above);
  return [converted(bench, inside, type), both(bench, faults, valid, length)];
}

function toNumber(bench: Workbench, col: Col, type: ColumnType): Attempt {
  if (isInteger(type)) return toInteger(bench, col, type);
  if (type === 'bool')
    return [
      {
        ...col,
        type,
        values: relation(bench, 'ne', col, bitsOf(col.type) === 64 && !isFloat(col.type) ? 0n : 0),
      },
      0,
    ];
  const result = converted(bench, col, type);
  if (col.type !== 'float64') return [result, 0];
  const [is, was] = [result, col].map((each) =>
    relation(bench, 'eq', unchecked(bench, 'abs', each), Infinity),
  );
  return [result, without(bench, is, was, col.length)];
}

function betweenTimes(bench: Workbench, col: Col, type: ColumnType): Attempt {
  if (col.type === 'date') {
    return checkedIntegers(
      bench,
      'mul',
      converted(bench, col, type),
      constant(bench, type, MICROS_PER_DAY, col.length),
    );
  }
  if (type !== 'date') return [{ ...col, type }, 0];
  const days = newCol(bench, type, col.length, col.valid);
  bench.call.daysOfTimestamps(col.values, days.values, col.length);
  return [days, 0];
}

function toText(bench: Workbench, col: Col): Attempt {
  const { type, length, valid } = col;
  const source = isInteger(type) ? converted(bench, col, isSigned(type) ? 'int64' : 'uint64') : col;
  const code =
    type === 'bool' ? NUMBER_CODES.b1 : isTime(type) ? TIME_CODES[type as 'date'] : codeOf(source.type);
  const result = newCol(bench, 'string', length, valid);
  bench.call.formatValues(code, source.values, result.values, bench.allocate(LONGEST_TEXT * length), length);
  return [result, 0];
}

/** By the CSV reader's parsers, so that a cast and a `schema` agree. */
function fromText(bench: Workbench, col: Col, type: ColumnType, dayFirst: boolean = false): Attempt {
  const { call } = bench;
  const { length } = col;
  const width = widthOf(type);
  const [cells, validity, faults, parsed] = [
    bench.allocate(8 * length),
    bench.allocate(bitmapBytes(length)),
    bench.filled(length, 0),
    bench.filled(8 * length, 0),
  ];
  call.cellsOfViews(col.values, cells, length);
  call.setQuote(NO_BYTE, NO_BYTE);
  call.setNumberStyle('.'.charCodeAt(0), 0, true);
  call.setDateOrder(dayFirst, false);
  call.beginColumn(validity, length);
  for (let row = 0; row < length; row++) {
    const range = [cells + 8 * row, 8, row, length, parsed, validity] as const;
    if (type === 'bool') row = call.parseBools(...range);
    else if (type === 'date') row = call.parseDates(...range);
    else if (isTime(type)) row = call.parseTimestamps(...range, type === 'timestamptz');
    else
      row = isFloat(type)
        ? call.parseFloats(...range, width)
        : call.parseIntegers(...range, width, isSigned(type));
    bench.bytes[faults + row] = 1;
  }
  const hasDoubt =
    isTime(type) && bench.kernel.words[call.reportAddress() / 4 + Report.evidence] & Evidence.doubt;
  const present = bench.allocate(length);
  call.spreadBits(validity, present, length);
  const values = type === 'bool' ? bench.allocate(length) : parsed;
  if (type === 'bool') call.spreadBits(parsed, values, length);
  const result = { type, length, values, valid: both(bench, col.valid, present, length) };
  if (!hasDoubt || dayFirst) return [result, faults];
  // A cell such as 3/4/2024 has no column to settle it here, so it does not fit.
  const differs = relation(bench, 'ne', result, fromText(bench, col, type, true)[0]);
  return [result, either(bench, faults, both(bench, differs, present, length), length)];
}

function attempt(bench: Workbench, col: Col, type: ColumnType): Attempt {
  if (type === 'string') return toText(bench, col);
  if (col.type === 'string') return fromText(bench, col, type);
  if (isTime(col.type) && isTime(type)) return betweenTimes(bench, col, type);
  // A time and an integer meet as the time's count of days or microseconds.
  const asCount = (each: ColumnType): ColumnType =>
    !isTime(each) ? each : each === 'date' ? 'int32' : 'int64';
  const [result, faults] = toNumber(bench, { ...col, type: asCount(col.type) }, asCount(type));
  return [{ ...result, type }, faults];
}

export const castCol: ColFunction = (call, col) => {
  const { bench, term, length } = call;
  const [result, faults] = attempt(bench, col, term.type);
  if (!faults) return result;
  if (term.isLenient) return { ...result, valid: without(bench, result.valid, faults, length) };
  const remedy = "Choose another type, or make such values null with cast's onError: 'null'.";
  call.check(
    faults,
    'TYPE_MISMATCH',
    (row) => `${valueText(bench, col, row)} does not fit ${term.type}. ${remedy}`,
  );
  return result;
};
