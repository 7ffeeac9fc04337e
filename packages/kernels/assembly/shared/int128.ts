// Integers of 128 bits, as two halves. They are unsigned, unless a function says otherwise: work on a value's
// size, and put its sign back when it is stored. A function leaves its result in `wideLow` and `wideHigh`.

import { multiplyHigh } from './wide-multiply';

export let wideLow: u64 = 0;
export let wideHigh: u64 = 0;

export const MOST_DIGITS = 38;

/** 10^0 to 10^38, 16 bytes each. */
export const WIDE_POWERS = memory.data(16 * (MOST_DIGITS + 1), 16);

store<u64>(WIDE_POWERS, 1);
for (let exponent = 1; exponent <= MOST_DIGITS; exponent++) {
  multiplyWide(powerLow(exponent - 1), powerHigh(exponent - 1), 10, 0);
  storeSigned(WIDE_POWERS + (exponent << 4), wideLow, wideHigh, false);
}

// @inline
export function powerLow(exponent: i32): u64 {
  return load<u64>(exponent << 4, WIDE_POWERS);
}

// @inline
export function powerHigh(exponent: i32): u64 {
  return load<u64>(exponent << 4, WIDE_POWERS + 8);
}

// @inline
export function isBelow(aLow: u64, aHigh: u64, bLow: u64, bHigh: u64): bool {
  return select<bool>(aLow < bLow, aHigh < bHigh, aHigh == bHigh);
}

/** Whether a size is below 10^digits. */
// @inline
export function fitsDigits(low: u64, high: u64, digits: i32): bool {
  return isBelow(low, high, powerLow(digits), powerHigh(digits));
}

// @inline
export function negateIf(low: u64, high: u64, isNegative: bool): void {
  const sign = 0 - u64(isNegative);
  wideLow = (low ^ sign) - sign;
  wideHigh = (high ^ sign) + (sign & u64(low == 0));
}

/** Gives the size of the signed value at `at`, and says whether it is negative. */
// @inline
export function loadSize(at: usize): bool {
  const isNegative = load<i64>(at, 8) < 0;
  negateIf(load<u64>(at), load<u64>(at, 8), isNegative);
  return isNegative;
}

// @inline
export function storeSigned(at: usize, low: u64, high: u64, isNegative: bool): void {
  negateIf(low, high, isNegative);
  store<u64>(at, wideLow);
  store<u64>(at, wideHigh, 8);
}

/** -1, 0 or 1 for the signed values at two addresses. */
// @inline
export function orderOfSigned(a: usize, b: usize): i32 {
  const lower = i32(load<u64>(a) > load<u64>(b)) - i32(load<u64>(a) < load<u64>(b));
  const upper = i32(load<i64>(a, 8) > load<i64>(b, 8)) - i32(load<i64>(a, 8) < load<i64>(b, 8));
  return select<i32>(upper, lower, upper);
}

/** Says whether the sum fits 128 bits. */
// @inline
export function addWide(aLow: u64, aHigh: u64, bLow: u64, bHigh: u64): bool {
  const low = aLow + bLow;
  const high = aHigh + bHigh + u64(low < bLow);
  const fits = !isBelow(low, high, bLow, bHigh);
  wideLow = low;
  wideHigh = high;
  return fits;
}

/** Says whether the product fits 128 bits. */
export function multiplyWide(aLow: u64, aHigh: u64, bLow: u64, bHigh: u64): bool {
  const upper = aHigh | bHigh;
  const other = select<u64>(bLow, aLow, aHigh != 0);
  const carry = multiplyHigh(aLow, bLow);
  wideLow = aLow * bLow;
  wideHigh = carry + upper * other;
  return upper == 0 || ((aHigh == 0 || bHigh == 0) && multiplyHigh(upper, other) == 0 && wideHigh >= carry);
}

/** Rounds down, and returns the remainder. */
export function divideWide(low: u64, high: u64, divisor: u32): u32 {
  const upper = ((high % divisor) << 32) | (low >> 32);
  const lower = ((upper % divisor) << 32) | u64(u32(low));
  wideHigh = high / divisor;
  wideLow = ((upper / divisor) << 32) | (lower / divisor);
  return u32(lower % divisor);
}

/** Rounds down, and says whether nothing was lost. The exponent is at most 38. */
export function divideByPowerOfTen(low: u64, high: u64, exponent: i32): bool {
  wideLow = low;
  wideHigh = high;
  if (high == 0 && exponent < 20) {
    wideLow = low / powerLow(exponent);
    return wideLow * powerLow(exponent) == low;
  }
  let lost: u32 = 0;
  for (; exponent > 0; exponent -= 9) lost |= divideWide(wideLow, wideHigh, u32(powerLow(min(exponent, 9))));
  return lost == 0;
}

/** Multiplies by ten to any power, and says whether the result is whole and has at most `digits` digits. */
// @inline
export function shiftExactly(low: u64, high: u64, exponent: i32, digits: i32): bool {
  wideLow = low;
  wideHigh = high;
  if (exponent == 0) return fitsDigits(low, high, digits);
  if (exponent > digits || exponent < -MOST_DIGITS) return (low | high) == 0;
  if (exponent < 0) return divideByPowerOfTen(low, high, -exponent) && fitsDigits(wideLow, wideHigh, digits);
  multiplyWide(low, high, powerLow(exponent), powerHigh(exponent));
  return fitsDigits(low, high, digits - exponent);
}
