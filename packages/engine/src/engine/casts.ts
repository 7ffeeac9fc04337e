import {
  bitsOf,
  isBool,
  isFloat,
  isInteger,
  isSigned,
  isString,
  isTime,
  MICROS_PER_DAY,
  type ColumnType,
} from '@strida/columns';
import { NUMBER_CODES, TIME_CODES } from '@strida/kernels';
import { codeOf, constant, converted, newCol, valueText, type Col } from './cols.ts';
import type { Call, ColFunction } from './evaluate.ts';
import { both, either, relation, without } from './masks.ts';
import { checkedIntegers, unchecked } from './number-functions.ts';
import { fromText, type Attempt } from './parse-text.ts';
import type { Workbench } from './workbench.ts';

const LONGEST_TEXT = 40;
// The years 0 to 9999, in days since 1970.
const FIRST_DAY = -719_528n;
const END_DAY = 2_932_897n;

function toInteger(bench: Workbench, col: Col, type: ColumnType): Attempt {
  const { length } = col;
  const bits = bitsOf(type);
  if (!isFloat(col.type) && bits === 64) {
    const result = converted(bench, col, type);
    const changesSign = !isBool(col.type) && (type === 'uint64' ? isSigned(col.type) : col.type === 'uint64');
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
  if (isBool(type))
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
  const code = isBool(type)
    ? NUMBER_CODES.b1
    : isTime(type)
      ? TIME_CODES[type as 'date']
      : codeOf(source.type);
  const result = newCol(bench, 'string', length, valid);
  bench.call.formatValues(code, source.values, result.values, bench.allocate(LONGEST_TEXT * length), length);
  return [result, 0];
}

/** An integer such as 20240304 is no count of days, and its year shows that. */
function fromCount(bench: Workbench, col: Col, type: ColumnType): Attempt {
  const [counts, faults] = toInteger(bench, col, 'int64');
  const perDay = type === 'date' ? 1n : BigInt(MICROS_PER_DAY);
  const early = relation(bench, 'lt', counts, FIRST_DAY * perDay);
  const outside = either(bench, early, relation(bench, 'ge', counts, END_DAY * perDay), col.length);
  return [converted(bench, counts, type), faults ? either(bench, faults, outside, col.length) : outside];
}

function attempt(call: Call, col: Col): Attempt {
  const {
    bench,
    term: { type },
  } = call;
  if (isString(type)) return toText(bench, col);
  if (isString(col.type)) return fromText(call, col);
  if (isTime(type)) return isTime(col.type) ? betweenTimes(bench, col, type) : fromCount(bench, col, type);
  // A time and an integer meet as the time's count of days or microseconds.
  const count = col.type === 'date' ? 'int32' : 'int64';
  return toNumber(bench, isTime(col.type) ? { ...col, type: count } : col, type);
}

export const castCol: ColFunction = (call, col) => {
  const { bench, term, length } = call;
  const [result, faults] = attempt(call, col);
  if (!faults) return result;
  if (term.isLenient) return { ...result, valid: without(bench, result.valid, faults, length) };
  const unit = term.type === 'date' ? 'days' : 'microseconds';
  const reason =
    isInteger(col.type) && isTime(term.type)
      ? `: as ${unit} since 1970, it is outside the years 0 to 9999`
      : '';
  const remedy = "Choose another type, or make such values null with cast's onError: 'null'.";
  call.check(
    faults,
    'TYPE_MISMATCH',
    (row) => `${valueText(bench, col, row)} does not fit ${term.type}${reason}. ${remedy}`,
  );
  return result;
};
