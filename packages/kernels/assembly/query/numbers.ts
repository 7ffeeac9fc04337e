import { F32, F64, I16, I32, I64, I8, U16, U32, U64, U8 } from '../array/number-types';
import { multiplyHigh, signedMultiplyHigh } from '../shared/wide-multiply';
import { ADD, MOD, MULTIPLY, SUBTRACT } from './operations';

// @inline
function overflowsWide<T>(op: i32, x: u64, y: u64, result: u64): bool {
  if (!isSigned<T>()) return op == ADD ? result < x : op == SUBTRACT ? y > x : multiplyHigh(x, y) != 0;
  if (op == ADD) return i64((x ^ result) & (y ^ result)) < 0;
  if (op == SUBTRACT) return i64((x ^ y) & (x ^ result)) < 0;
  return signedMultiplyHigh(x, y) != i64(result) >> 63;
}

// @inline
function calculateWith<T>(op: i32, a: usize, b: usize, out: usize, faults: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const x = i64(load<T>(a + row * sizeof<T>()));
    const y = i64(load<T>(b + row * sizeof<T>()));
    let result: i64;
    if (op != MOD) result = op == ADD ? x + y : op == SUBTRACT ? x - y : x * y;
    else result = y == 0 ? 0 : isSigned<T>() ? x % y : i64(u64(x) % u64(y));
    store<T>(out + row * sizeof<T>(), <T>result);
    const isFault =
      op == MOD ? y == 0 : sizeof<T>() == 8 ? overflowsWide<T>(op, x, y, result) : i64(<T>result) != result;
    store<u8>(faults + row, u8(isFault));
  }
}

function calculateAs<T>(op: i32, a: usize, b: usize, out: usize, faults: usize, count: i32): void {
  if (op == ADD) calculateWith<T>(ADD, a, b, out, faults, count);
  else if (op == SUBTRACT) calculateWith<T>(SUBTRACT, a, b, out, faults, count);
  else if (op == MULTIPLY) calculateWith<T>(MULTIPLY, a, b, out, faults, count);
  else calculateWith<T>(MOD, a, b, out, faults, count);
}

/** Marks each row that overflows, or whose modulus is zero. */
export function calculateIntegers(
  op: i32,
  type: i32,
  a: usize,
  b: usize,
  out: usize,
  faults: usize,
  count: i32,
): void {
  if (type == I8) calculateAs<i8>(op, a, b, out, faults, count);
  else if (type == I16) calculateAs<i16>(op, a, b, out, faults, count);
  else if (type == I32) calculateAs<i32>(op, a, b, out, faults, count);
  else if (type == I64) calculateAs<i64>(op, a, b, out, faults, count);
  else if (type == U8) calculateAs<u8>(op, a, b, out, faults, count);
  else if (type == U16) calculateAs<u16>(op, a, b, out, faults, count);
  else if (type == U32) calculateAs<u32>(op, a, b, out, faults, count);
  else calculateAs<u64>(op, a, b, out, faults, count);
}

export function floatRemainders(a: usize, b: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) store<f64>(out + at, load<f64>(a + at) % load<f64>(b + at));
}

/** To the nearest multiple of 1 / `scale`, halves away from zero. */
export function roundFloats(a: usize, out: usize, count: i32, scale: f64): void {
  for (let at = 0; at < count << 3; at += 8) {
    const value = load<f64>(a + at);
    const scaled = value * scale;
    const whole = trunc(scaled);
    const rounded = whole + copysign<f64>(f64(abs(scaled - whole) >= 0.5), value);
    store<f64>(out + at, abs(scaled) < 4503599627370496 ? rounded / scale : value);
  }
}

/** A double as an integer with the same order: -0 is 0, and every NaN is one value above infinity. */
// @inline
export function orderOf(value: f64): i64 {
  const bits = select<i64>(0x7ff8000000000000, reinterpret<i64>(value + 0.0), isNaN(value));
  return bits ^ i64(u64(bits >> 63) >> 1);
}

function orderAs<T>(values: usize, out: usize, count: i32, flip: i64): void {
  for (const end = out + (count << 3); out < end; out += 8, values += sizeof<T>()) {
    if (isFloat<T>()) store<i64>(out, orderOf(f64(load<T>(values))) ^ flip);
    else store<i64>(out, i64(load<T>(values)) ^ flip);
  }
}

/** Any fixed-width column as signed 64-bit keys that are equal and ordered as its values are. */
export function orderKeys(type: i32, values: usize, out: usize, count: i32, descending: bool): void {
  const flip: i64 = descending ? -1 : 0;
  if (type == F64) orderAs<f64>(values, out, count, flip);
  else if (type == F32) orderAs<f32>(values, out, count, flip);
  else if (type == I8) orderAs<i8>(values, out, count, flip);
  else if (type == I16) orderAs<i16>(values, out, count, flip);
  else if (type == I32) orderAs<i32>(values, out, count, flip);
  else if (type == I64) orderAs<i64>(values, out, count, flip);
  else if (type == U16) orderAs<u16>(values, out, count, flip);
  else if (type == U32) orderAs<u32>(values, out, count, flip);
  else if (type == U64) orderAs<u64>(values, out, count, flip ^ i64.MIN_VALUE);
  else orderAs<u8>(values, out, count, flip);
}

/** -1, 0 or 1 for each 64-bit integer against a double, exactly. */
export function orderAgainstFloats(
  integers: usize,
  signed: bool,
  floats: usize,
  out: usize,
  count: i32,
): void {
  const above = signed ? 9223372036854775808.0 : 18446744073709551616.0;
  for (let row = 0; row < count; row++) {
    const x = load<u64>(integers + (row << 3));
    const y = load<f64>(floats + (row << 3));
    const rounded = signed ? f64(i64(x)) : f64(x);
    let order = rounded > y ? 1 : -1;
    if (rounded == y && above > y) {
      const difference = i64(x - (signed ? u64(i64(y)) : u64(y)));
      order = i32(difference > 0) - i32(difference < 0);
    }
    store<i8>(out + row, order);
  }
}

/** Marks, and zeroes, each double that is not strictly between two bounds. */
export function clearOutside(
  values: usize,
  out: usize,
  faults: usize,
  count: i32,
  below: f64,
  above: f64,
): void {
  for (let row = 0; row < count; row++) {
    const value = load<f64>(values + (row << 3));
    const isInside = i32(value > below) & i32(value < above);
    store<u64>(out + (row << 3), select<u64>(reinterpret<u64>(value), 0, isInside));
    store<u8>(faults + row, isInside ^ 1);
  }
}
