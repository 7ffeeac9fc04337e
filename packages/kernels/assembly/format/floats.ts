import { DOT, LETTER_E, MINUS, PLUS, ZERO } from '../shared/ascii';
import { eightDigits, writeShort, writeUnsigned, ZEROS } from './integers';
import { decimalExponent, shortestDigits } from './shortest-decimal';

const DOT_ZERO: u16 = 0x302e;
const NAN_TEXT: u32 = 0x4e614e;
const INFINITY_TEXT: u64 = 0x7974696e69666e49;
// Adding 2^52 leaves the nearest whole number in a double's low bits.
const ROUNDER: f64 = 4503599627370496;
// The one float32 whose shortest text, 7.038531e-26, becomes its neighbour when it is read through a double.
const TWICE_ROUNDED: u32 = 0x15ae43fd;

/** Lays out digits × 10^exponent as JavaScript does. */
function writeDecimal(out: usize, digits: u64, exponent: i32, marksWhole: bool): usize {
  // The digits go one place to the right, which leaves space for the point.
  let end = writeUnsigned(out + 1, digits);
  const point = i32(end - out) - 1 + exponent;
  while (load<u8>(end - 1) == ZERO) end--;
  const count = i32(end - out) - 1;

  if (point > 21 || point < -5) {
    store<u8>(out, load<u8>(out, 1));
    store<u8>(out, DOT, 1);
    if (count == 1) end--;
    store<u8>(end, LETTER_E);
    store<u8>(end, point > 0 ? PLUS : MINUS, 1);
    return writeShort(end + 2, abs(point - 1));
  }
  const first = v128.load(out, 1);
  const rest = load<u64>(out, 17);
  if (point <= 0) {
    store<u64>(out, ZEROS);
    store<u8>(out, DOT, 1);
    out += 2 - point;
    v128.store(out, first);
    store<u64>(out, rest, 16);
    return out + count;
  }
  if (point < count) {
    const fraction = v128.load(out + point, 1);
    v128.store(out, first);
    store<u8>(out + point, DOT);
    v128.store(out + point, fraction, 1);
    return end;
  }
  v128.store(out, first);
  store<u64>(out, rest, 16);
  for (let at = count; at < point; at += 8) store<u64>(out + at, ZEROS);
  store<u16>(out + point, DOT_ZERO);
  return out + point + (usize(marksWhole) << 1);
}

/** The shortest digits of any finite float above zero, from the two fields of its bits. */
// @inline
function digitsOfFields(fraction: u64, biased: i32, bits: i32, bias: i32): u64 {
  const mantissa = fraction | (u64(biased != 0) << u64(bits));
  return shortestDigits(mantissa, max(biased, 1) - bias - bits, fraction == 0 && biased > 1);
}

/** As `shortestDigits`, for a finite double other than zero. Its sign does not count. */
// @inline
export function digitsOfDouble(value: f64): u64 {
  const bits = reinterpret<u64>(value);
  return digitsOfFields(bits & 0xfffffffffffff, i32(bits >> 52) & 0x7ff, 52, 1023);
}

// @inline
export function digitsOfSingle(value: f32): u64 {
  const bits = reinterpret<u32>(abs(value));
  return digitsOfFields(u64(bits & 0x7fffff), i32(bits >> 23), 23, 127);
}

function writeAnyDouble(out: usize, value: f64, marksWhole: bool): usize {
  if (isNaN(value)) {
    store<u32>(out, NAN_TEXT);
    return out + 3;
  }
  store<u8>(out, MINUS);
  out += usize(value < 0);
  if (isFinite(value)) return writeDecimal(out, digitsOfDouble(value), decimalExponent, marksWhole);
  store<u64>(out, INFINITY_TEXT);
  return out + 8;
}

/** The shortest text that reads back as `value`. With `marksWhole`, 3 is `3.0`. */
// @inline
export function writeFloat64(out: usize, value: f64, marksWhole: bool): usize {
  const size = abs(value);
  const rounded = size * 1e8 + ROUNDER;
  // No two decimals of 15 digits share a double, so one that reads back is the shortest.
  if (!(size < 1e7 && (rounded - ROUNDER) / 1e8 == size && (size >= 1e-6 || size == 0)))
    return writeAnyDouble(out, value, marksWhole);
  const whole = u32(reinterpret<u64>(floor(size) + ROUNDER));
  const decimals = eightDigits(u32(reinterpret<u64>(rounded)) - whole * 100_000_000);
  store<u8>(out, MINUS);
  out = writeShort(out + usize(reinterpret<u64>(value) >> 63), whole);
  store<u8>(out, DOT);
  store<u64>(out, decimals | ZEROS, 1);
  if (!marksWhole && decimals == 0) return out;
  return out + 9 - usize(clz(decimals | 1) >> 3);
}

/** The shortest text that reads back as the same float32. */
export function writeFloat32(out: usize, value: f32, marksWhole: bool): usize {
  if (value == 0 || !isFinite(value)) return writeFloat64(out, f64(value), marksWhole);
  store<u8>(out, MINUS);
  out += usize(value < 0);
  if (reinterpret<u32>(abs(value)) == TWICE_ROUNDED) return writeDecimal(out, 70385307, -33, marksWhole);
  return writeDecimal(out, digitsOfSingle(value), decimalExponent, marksWhole);
}

/** As JavaScript's `String`, but -0 keeps its sign. */
export function writeDouble(out: usize, value: f64): usize {
  return writeFloat64(out, value, false);
}

export function writeSingle(out: usize, value: f32): usize {
  return writeFloat32(out, value, false);
}
