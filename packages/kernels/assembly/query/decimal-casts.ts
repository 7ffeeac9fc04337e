import { scale } from '../csv/decimal-to-float';
import { parseNumber } from '../csv/host';
import { writeDecimal } from '../format/decimals';
import { digitsOfDouble, digitsOfSingle } from '../format/floats';
import { writeSigned } from '../format/integers';
import { decimalExponent } from '../format/shortest-decimal';
import { LETTER_E } from '../shared/ascii';
import {
  addWide,
  divideByPowerOfTen,
  fitsDigits,
  loadSize,
  MOST_DIGITS,
  powerHigh,
  powerLow,
  shiftExactly,
  storeSigned,
  wideHigh,
  wideLow,
} from '../shared/int128';

// The ways to drop decimals; any other rounds towards zero. engine/kernel/decimals.ts names the same.
const ROUND = 0;
const FLOOR = 1;
const CEIL = 2;

/** Stores a size times 10^shift, and says whether that has at most `digits` digits. If not, it stores 10^38. */
// @inline
function storeShifted(
  out: usize,
  low: u64,
  high: u64,
  isNegative: bool,
  shift: i32,
  rounding: i32,
  digits: i32,
): bool {
  let fits: bool;
  if (shift >= 0) fits = shiftExactly(low, high, shift, digits);
  else {
    const half = u64(rounding == ROUND);
    addWide(
      low,
      high,
      half * ((powerLow(-shift) >> 1) | (powerHigh(-shift) << 63)),
      half * (powerHigh(-shift) >> 1),
    );
    const isWhole = divideByPowerOfTen(wideLow, wideHigh, -shift);
    addWide(wideLow, wideHigh, u64(!isWhole && rounding == (isNegative ? FLOOR : CEIL)), 0);
    fits = fitsDigits(wideLow, wideHigh, digits);
  }
  if (fits) storeSigned(out, wideLow, wideHigh, isNegative);
  else storeSigned(out, powerLow(MOST_DIGITS), powerHigh(MOST_DIGITS), isNegative);
  return fits;
}

/** Marks each row that does not fit. Its value then lies beyond every decimal, so it still compares rightly. */
export function rescaleDecimals(
  values: usize,
  shift: i32,
  rounding: i32,
  digits: i32,
  out: usize,
  faults: usize,
  count: i32,
): void {
  for (const end = faults + count; faults < end; faults++, values += 16, out += 16) {
    const isNegative = loadSize(values);
    store<u8>(faults, u8(!storeShifted(out, wideLow, wideHigh, isNegative, shift, rounding, digits)));
  }
}

/** From 64 bits to 128. */
export function widenIntegers(values: usize, signed: bool, out: usize, count: i32): void {
  for (; count > 0; count--, values += 8, out += 16) {
    store<i64>(out, load<i64>(values));
    store<i64>(out, (load<i64>(values) >> 63) & -i64(signed), 8);
  }
}

/** Rounds each float's shortest printing, and marks those that do not fit. `areSingles` says that they were float32. */
export function decimalsOfFloats(
  values: usize,
  areSingles: bool,
  decimals: i32,
  digits: i32,
  out: usize,
  faults: usize,
  count: i32,
): void {
  for (const end = faults + count; faults < end; faults++, values += 8, out += 16) {
    const value = load<f64>(values);
    let printed: u64 = 0;
    if (isFinite(value) && value != 0)
      printed = areSingles ? digitsOfSingle(f32(value)) : digitsOfDouble(value);
    const shift = max(decimalExponent + decimals, -MOST_DIGITS);
    const fits = storeShifted(out, printed, 0, value < 0, shift, ROUND, digits);
    store<u8>(faults, u8(!fits || !isFinite(value)));
  }
}

// A value, its text, and room for the writers to run past that.
const SPELT = memory.data(16 + 128, 16);

/** The double nearest to a size below 2^127, times 10^exponent. */
// @inline
export function nearestDouble(low: u64, high: u64, exponent: i32): f64 {
  const value = high == 0 ? scale(low, exponent) : NaN;
  return isNaN(value) ? nearestToLong(low, high, exponent) : value;
}

function nearestToLong(low: u64, high: u64, exponent: i32): f64 {
  // The first 64 bits nearly always settle it. 1233 / 4096 is log10(2).
  const cut = (((64 - i32(clz(high))) * 1233) >> 12) + 1;
  divideByPowerOfTen(low, high, cut);
  const below = scale(wideLow, exponent + cut);
  if (below == scale(wideLow + 1, exponent + cut)) return below;
  storeSigned(SPELT, low, high, false);
  const end = writeDecimal(SPELT + 16, SPELT, 0);
  store<u8>(end, LETTER_E);
  return parseNumber(SPELT + 16, writeSigned(end + 1, exponent));
}

export function doublesOfDecimals(values: usize, decimals: i32, out: usize, count: i32): void {
  for (; count > 0; count--, values += 16, out += 8) {
    const isNegative = loadSize(values);
    const size = nearestDouble(wideLow, wideHigh, -decimals);
    store<f64>(out, select<f64>(-size, size, isNegative));
  }
}
