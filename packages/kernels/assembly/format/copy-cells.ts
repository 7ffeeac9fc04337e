// One value as its PostgreSQL column's type, exactly or not at all. The host has checked that the types can meet.
import { SPACE } from '../shared/ascii';
import { isInfiniteDay, isInfiniteTime, MICROS_PER_DAY } from '../shared/calendar';
import { narrowNumeric, writeNumeric } from './copy-numeric';
import { Refusal, refuse, RULE_LIMIT, Target } from './copy-rule';
import { writeCopyText } from './copy-text';
import { writeDouble, writeSingle } from './floats';
import { writeSigned } from './integers';
import { bitAt, PREFIX, TEXT, TYPE, VALUES, writeCell } from './rows';
import { Type } from './value-types';
import { writeInfinity, writeTimestamp } from './times';

const SCRATCH = memory.data(128, 16);
const TWO_TO_63: f64 = 9223372036854775808.0;
// The server counts from 2000, and its calendar runs from Julian day 0.
const DAYS_TO_2000: i64 = 10957;
const JULIAN_1970: i64 = 2440588;
const END_OF_JULIAN_DAYS: i64 = 2147483494;
const LAST_TIMESTAMP_DAY: i64 = 106751991;
const LETTER_J: u8 = 74;

// @inline
function integerAt(values: usize, type: Type, row: usize): i64 {
  if (type == Type.Int32) return load<i32>(values + (row << 2));
  switch (type) {
    case Type.Bool:
      return i64(bitAt(values + row));
    case Type.Int8:
      return load<i8>(values + row);
    case Type.Int16:
      return load<i16>(values + (row << 1));
    case Type.Uint8:
      return load<u8>(values + row);
    case Type.Uint16:
      return load<u16>(values + (row << 1));
    case Type.Uint32:
      return load<u32>(values + (row << 2));
  }
  return load<i64>(values + (row << 3));
}

// @inline
function writeWhole(out: usize, value: i64, bytes: i32, isBinary: bool): usize {
  const spareBits = i64(64 - 8 * bytes);
  if ((value << spareBits) >> spareBits != value) return refuse(Refusal.Range);
  if (!isBinary) return writeSigned(out, value);
  store<i64>(out, bswap<i64>(value << spareBits));
  return out + bytes;
}

/** A real holds 0.1 as well as a double does: it gives back the same digits. */
function keepsDigits(value: f64): bool {
  const length = writeDouble(SCRATCH, value) - SCRATCH;
  const other = SCRATCH + 64;
  return writeSingle(other, f32(value)) - other == length && memory.compare(SCRATCH, other, length) == 0;
}

// @inline
function writeFloat(out: usize, value: f64, target: Target, isBinary: bool): usize {
  if (target == Target.Double) {
    if (!isBinary) return writeDouble(out, value);
    store<u64>(out, bswap<u64>(reinterpret<u64>(value)));
    return out + 8;
  }
  if (f64(f32(value)) != value && !keepsDigits(value)) return refuse(Refusal.Rounded);
  if (!isBinary) return writeSingle(out, f32(value));
  store<u32>(out, bswap<u32>(reinterpret<u32>(f32(value))));
  return out + 4;
}

// @inline
function writeFromFloat(out: usize, value: f64, target: Target, limit: i32, isBinary: bool): usize {
  if (target != Target.Integer) return writeFloat(out, value, target, isBinary);
  if (!(value >= -TWO_TO_63 && value < TWO_TO_63)) return refuse(Refusal.Range);
  return trunc(value) == value ? writeWhole(out, i64(value), limit, isBinary) : refuse(Refusal.Rounded);
}

// @inline
function writeFromInteger(
  out: usize,
  value: i64,
  isUint64: bool,
  target: Target,
  limit: i32,
  isBinary: bool,
): usize {
  const isHuge = isUint64 && value < 0;
  if (target == Target.Integer)
    return isHuge ? refuse(Refusal.Range) : writeWhole(out, value, limit, isBinary);
  if (target == Target.Bool)
    return u64(value) > 1 ? refuse(Refusal.Range) : writeWhole(out, value, 1, isBinary);
  const size = isHuge ? value : abs(value);
  if (64 - clz(size) - ctz(size) > (target == Target.Real ? 24 : 53)) return refuse(Refusal.Rounded);
  return writeFloat(out, isHuge ? f64(u64(value)) : f64(value), target, isBinary);
}

/** As text a day is Julian, which needs no era and reads the same under every DateStyle. */
function writeTime(out: usize, days: i64, inDay: i64, target: Target, unit: i32, isBinary: bool): usize {
  const isDate = target == Target.Date;
  if (u64(days + JULIAN_1970) >= u64(END_OF_JULIAN_DAYS) || (!isDate && days > LAST_TIMESTAMP_DAY))
    return refuse(Refusal.Range);
  if (isDate ? inDay != 0 : unit > 1 && inDay % unit != 0) return refuse(Refusal.Rounded);
  if (isBinary) {
    if (isDate) return writeWhole(out, days - DAYS_TO_2000, 4, true);
    return writeWhole(out, (days - DAYS_TO_2000) * MICROS_PER_DAY + inDay, 8, true);
  }
  store<u8>(out, LETTER_J);
  out = writeSigned(out + 1, days + JULIAN_1970);
  if (isDate) return out;
  // What follows "1970-01-01T" is the time of day, with a Z that a column without a zone ignores.
  const time = SCRATCH + 11;
  const length = writeTimestamp(SCRATCH, inDay, true) - time;
  store<u8>(out, SPACE);
  memory.copy(out + 1, time, length);
  return out + 1 + length;
}

function writeInfiniteTime(out: usize, isNegative: bool, target: Target, isBinary: bool): usize {
  if (!isBinary) return writeInfinity(out, isNegative);
  if (target == Target.Date) return writeWhole(out, isNegative ? i32.MIN_VALUE : i32.MAX_VALUE, 4, true);
  return writeWhole(out, isNegative ? i64.MIN_VALUE : i64.MAX_VALUE, 8, true);
}

/** Returns the end of the value's text, which starts at SCRATCH. */
function formatCell(column: usize, row: usize, target: Target): usize {
  const values = usize(load<u32>(column, VALUES));
  const type = load<i32>(column, TYPE);
  if (target == Target.Numeric) {
    if (type == Type.Float64) return writeDouble(SCRATCH, load<f64>(values + (row << 3)));
    if (type == Type.Float32) return writeSingle(SCRATCH, load<f32>(values + (row << 2)));
  }
  return writeCell(SCRATCH, column, row, false);
}

/** Returns the end of the cell, or 0 if it is refused. */
// @inline
export function writeCopyCell(out: usize, column: usize, row: usize, isBinary: bool): usize {
  const values = usize(load<u32>(column, VALUES));
  const type = load<i32>(column, TYPE);
  const target = load<i32>(load<u32>(column, PREFIX));
  const limit = load<i32>(load<u32>(column, PREFIX), RULE_LIMIT);
  if (target == Target.Nulls) return refuse(Refusal.Type);

  if (target <= Target.Double && type != Type.Text && type < Type.Decimal) {
    if (type != Type.Float64 && type != Type.Float32) {
      const integer = integerAt(values, type, row);
      return writeFromInteger(out, integer, type == Type.Uint64, target, limit, isBinary);
    }
    const value = type == Type.Float64 ? load<f64>(values + (row << 3)) : f64(load<f32>(values + (row << 2)));
    return writeFromFloat(out, value, target, limit, isBinary);
  }
  if (target >= Target.Date) {
    if (type == Type.Date) {
      const day = load<i32>(values + (row << 2));
      if (isInfiniteDay(day)) return writeInfiniteTime(out, day < 0, target, isBinary);
      return writeTime(out, day, 0, target, limit, isBinary);
    }
    const micros = load<i64>(values + (row << 3));
    if (isInfiniteTime(micros)) return writeInfiniteTime(out, micros < 0, target, isBinary);
    const days = micros / MICROS_PER_DAY - i64(micros % MICROS_PER_DAY < 0);
    return writeTime(out, days, micros - days * MICROS_PER_DAY, target, limit, isBinary);
  }

  let text = SCRATCH;
  let length: usize;
  if (type == Type.Text) {
    const start = load<u32>(values + (row << 2));
    text = load<u32>(column, TEXT) + start;
    length = load<u32>(values + (row << 2), 4) - start;
  } else {
    length = formatCell(column, row, target) - SCRATCH;
  }
  if (target == Target.Integer) {
    if (writeNumeric(out, text, text + length, 0) == 0) return 0;
    return narrowNumeric(out) ? writeWhole(out, load<i64>(out), limit, isBinary) : refuse(Refusal.Range);
  }
  if (target != Target.Numeric) return writeCopyText(out, text, length, target, limit, isBinary);
  const end = writeNumeric(out, text, text + length, limit);
  if (isBinary || end == 0) return end;
  memory.copy(out, text, length);
  return out + length;
}
