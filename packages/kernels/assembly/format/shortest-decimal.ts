// Giulietti's Schubfach method: scale the rounding interval so that it holds one to ten whole numbers.
import { multiplyHigh } from '../shared/wide-multiply';
import { storeWidePowerOfTen } from './host';

const MIN_POWER = -292;
const MAX_POWER = 324;
// Each is asked of the host at its first use.
const POWERS = memory.data((MAX_POWER - MIN_POWER + 1) * 16, 16);

/** The power of ten that goes with the last result of `shortestDigits`. */
export let decimalExponent: i32 = 0;

/** The top 64 bits of a 192-bit product, made odd if the product is not whole. */
// @inline
function scaleToOdd(high: u64, low: u64, value: u64): u64 {
  const carried = multiplyHigh(low, value);
  const middle = high * value + carried;
  return (multiplyHigh(high, value) + u64(middle < carried)) | u64(middle > 1);
}

/**
 * The shortest digits that round to mantissa × 2^exponent, and the nearest of those; they may end in zeros.
 * `isAsymmetric` is for a power of two, where the float below is half as far away as the one above.
 */
export function shortestDigits(mantissa: u64, exponent: i32, isAsymmetric: bool): u64 {
  // The constants are log10(2), log10(4/3) and log2(10) in fixed point.
  const power = -((exponent * 1262611 - (isAsymmetric ? 524031 : 0)) >> 22);
  const shift = u64(exponent + ((power * 1741647) >> 19) + 1);
  const entry = POWERS + ((power - MIN_POWER) << 4);
  if (load<u64>(entry, 8) == 0) storeWidePowerOfTen(power, entry);
  const low = load<u64>(entry);
  const high = load<u64>(entry, 8);

  // All three are in quarters. A tie rounds to even, so an odd mantissa does not own its interval's ends.
  const quarters = mantissa << 2;
  const from = scaleToOdd(high, low, (quarters - 2 + u64(isAsymmetric)) << shift) + (mantissa & 1);
  const exact = scaleToOdd(high, low, quarters << shift);
  const to = scaleToOdd(high, low, (quarters + 2) << shift) - (mantissa & 1);

  const below = exact >> 2;
  const tens = below / 10;
  const fitsTenAbove = tens * 40 + 40 <= to;
  if (tens > 0 && from <= tens * 40 != fitsTenAbove) {
    decimalExponent = 1 - power;
    return tens + u64(fitsTenAbove);
  }
  decimalExponent = -power;
  const fitsAbove = below * 4 + 4 <= to;
  if (from <= below * 4 != fitsAbove) return below + u64(fitsAbove);
  return below + u64((exact & 3) + (below & 1) > 2);
}
