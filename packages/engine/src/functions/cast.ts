import {
  bitsOf,
  dataType,
  FINE_TIME,
  formatCodeOf,
  hasClock,
  hasZone,
  isBigInteger,
  isBool,
  isDecimal,
  isDouble,
  isFloat,
  isInteger,
  isSigned,
  isString,
  isTime,
  isTypeName,
  MICROS_PER_DAY,
  misfitHint,
  spellingText,
  type ColumnType,
  type Spelling,
} from '@strida/columns';
import { castOptionsIn, checkCastOptions } from '../expr/cast-options.ts';
import { checkedIntegers, unchecked } from '../kernel/arithmetic.ts';
import { boolCol, constant, converted, newCol, textAt, valueText, type Col } from '../kernel/cols.ts';
import { both, compare, either, without } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { instantsAt, wallClocks } from '../kernel/time-zones.ts';
import { fromDecimal, toDecimal } from './cast-decimals.ts';
import { columnsCurrency, fromText, type Attempt } from './cast-from-text.ts';
import { bindCast, formattedTimes } from './cast-spelling.ts';
import { anyParam, type Evaluate, type FunctionCall, type FunctionDefinition } from './definition.ts';

const TOO_FINE =
  "It has digits past the microsecond, which a cast does not drop. Give the column this type in the reader's schema option, which rounds them down with a warning.";

const LONGEST_TEXT = 41;
// The years 0 to 9999, in days since 1970.
const FIRST_DAY = -719_528n;
const END_DAY = 2_932_897n;

function toInteger(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  const { length } = col;
  const bits = bitsOf(type);
  if (!isFloat(col.type) && bits === 64) {
    const result = converted(kernel, col, type);
    const changesSign = isSigned(type) ? isBigInteger(col.type) && !isSigned(col.type) : isSigned(col.type);
    return [result, changesSign ? compare(kernel, 'lt', { ...result, type: 'int64' }, 0n) : 0];
  }
  const floats = converted(kernel, col, 'float64');
  const above = 2 ** (bits - Number(isSigned(type)));
  // For 64 bits, the next double down; subtracting 1 would be lost.
  const below = isSigned(type) ? -above - (bits === 64 ? 2048 : 1) : -1;
  const valid = isFloat(col.type)
    ? both(kernel, col.valid, compare(kernel, 'eq', floats, floats), length)
    : col.valid;
  const inside = newCol(kernel, 'float64', length, valid);
  const faults = kernel.allocate(length);
  kernel.call.clearOutside(floats.values, inside.values, faults, length, below, above);
  return [converted(kernel, inside, type), both(kernel, faults, valid, length)];
}

function toNumber(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  if (isInteger(type)) return toInteger(kernel, col, type);
  if (isBool(type))
    return [boolCol(col.length, compare(kernel, 'ne', col, dataType(col.type).store(0)!), col.valid), 0];
  const result = converted(kernel, col, type);
  if (!isDouble(col.type)) return [result, 0];
  const [is, was] = [result, col].map((each) =>
    compare(kernel, 'eq', unchecked(kernel, 'abs', each), Infinity),
  );
  return [result, without(kernel, is, was, col.length)];
}

function betweenTimes(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  if (!hasClock(col.type)) {
    const perDay = constant(kernel, type, MICROS_PER_DAY, col.length);
    return checkedIntegers(kernel, 'mul', converted(kernel, col, type), perDay);
  }
  if (hasClock(type)) return [{ ...col, type }, 0];
  const days = newCol(kernel, type, col.length, col.valid);
  kernel.call.daysOfTimestamps(col.values, days.values, col.length);
  return [days, 0];
}

function toText(kernel: QueryKernel, col: Col): Attempt {
  const { type, length, valid } = col;
  const source = isInteger(type) ? converted(kernel, col, isSigned(type) ? 'int64' : 'uint64') : col;
  const result = newCol(kernel, 'string', length, valid);
  const text = kernel.allocate(LONGEST_TEXT * length);
  kernel.call.formatValues(formatCodeOf(source.type), source.values, result.values, text, length);
  return [result, 0];
}

/** An integer such as 20240304 is no count of days, and its year shows that. */
function fromCount(kernel: QueryKernel, col: Col, type: ColumnType): Attempt {
  const [counts, faults] = toInteger(kernel, col, 'int64');
  const perDay = hasClock(type) ? MICROS_PER_DAY : 1n;
  const early = compare(kernel, 'lt', counts, FIRST_DAY * perDay);
  const outside = either(kernel, early, compare(kernel, 'ge', counts, END_DAY * perDay), col.length);
  return [converted(kernel, counts, type), faults ? either(kernel, faults, outside, col.length) : outside];
}

/** For a cast with a format, marks or a zone. */
function withSpelling(call: FunctionCall, col: Col, { format, timeZone }: Spelling): Attempt {
  const { kernel, length } = call;
  if (!isTime(col.type)) {
    if (isString(col.type)) return fromText(call, col);
    const valid = isFloat(col.type)
      ? both(kernel, col.valid, compare(kernel, 'eq', col, col), length)
      : col.valid;
    return fromText(call, toText(kernel, { ...col, valid })[0]);
  }
  if (format !== undefined) return [formattedTimes(kernel, col, format, timeZone), 0];
  if (hasZone(col.type)) return attempt(call, wallClocks(kernel, col, timeZone));
  const [times, tooFar] = betweenTimes(kernel, col, 'timestamp');
  const [instants, skipped] = instantsAt(kernel, times, timeZone!);
  return [instants, tooFar ? either(kernel, tooFar, skipped, length) : skipped];
}

function attempt(call: FunctionCall, col: Col): Attempt {
  const { kernel } = call;
  const { type } = call.term;
  if (isString(type)) return toText(kernel, col);
  if (isString(col.type)) return fromText(call, col);
  if (isDecimal(type)) return toDecimal(kernel, col, type);
  if (isDecimal(col.type)) return fromDecimal(kernel, col, type);
  if (isTime(type)) return isTime(col.type) ? betweenTimes(kernel, col, type) : fromCount(kernel, col, type);
  // A time and an integer meet as the time's count of days or microseconds.
  const count = hasClock(col.type) ? 'int64' : 'int32';
  return toNumber(kernel, isTime(col.type) ? { ...col, type: count } : col, type);
}

const evaluateCast: Evaluate = (call, col) => {
  const { kernel, term, length } = call;
  const { spelling } = term;
  const [result, faults] = spelling ? withSpelling(call, col, spelling) : attempt(call, col);
  if (!faults || term.saturates) return result;
  if (term.isLenient) return { ...result, valid: without(kernel, result.valid, faults, length) };
  const unit = hasClock(term.type) ? 'microseconds' : 'days';
  const reason =
    isInteger(col.type) && isTime(term.type) && !spelling
      ? `: as ${unit} since 1970, it is outside the years 0 to 9999`
      : spellingText(spelling ?? {}, columnsCurrency(call));
  const mend = spelling?.format ? 'Mend the format' : 'Choose another type';
  const remedy = `${spelling ? misfitHint(term.type, spelling, columnsCurrency(call)) : ''}${mend}, or make such values null with cast's onError: 'null'.`;
  const isTooFine = (row: number): boolean =>
    isString(col.type) && hasClock(term.type) && FINE_TIME.test(textAt(kernel, col, row));
  call.check(
    faults,
    'TYPE_MISMATCH',
    (row) =>
      `${valueText(kernel, col, row)} does not fit ${term.type}${reason}. ${isTooFine(row) ? TOO_FINE : remedy}`,
  );
  return result;
};

export const CAST: FunctionDefinition = {
  params: [anyParam],
  accepts(node) {
    if (isTypeName(node.type)) checkCastOptions(node.type, castOptionsIn(node));
    return isTypeName(node.type) && (node.currency === undefined || typeof node.currency === 'string');
  },
  bind: bindCast,
  evaluate: evaluateCast,
};
