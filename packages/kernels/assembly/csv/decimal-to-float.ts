import { multiplyHigh } from '../shared/wide-multiply';
import { powerOfTen } from './host';

export const MAX_EXACT: u64 = 1 << 53;

// prettier-ignore
export const EXACT_POWERS = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

// Within these, any 19 digits give a normal, finite double.
const MIN_EXPONENT = -307;
const MAX_EXPONENT = 288;
// Each is asked of the host at its first use.
const LEADING_BITS = memory.data((MAX_EXPONENT - MIN_EXPONENT + 1) * 8, 8);

// @inline
function leadingBits(exponent: i32): u64 {
  const entry = LEADING_BITS + ((exponent - MIN_EXPONENT) << 3);
  if (load<u64>(entry) == 0) store<u64>(entry, powerOfTen(exponent));
  return load<u64>(entry);
}

/** Whether 64 bits of the power show a double within half a unit of up to 18 digits × 10^exponent. */
export function isNearDouble(digits: u64, exponent: i32): bool {
  if (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) return false;
  const product = multiplyHigh(digits << clz(digits), leadingBits(exponent));
  const step = u64(1024) << (product >> 63);
  const rest = product & (step - 1);
  return min(rest, step - rest) + 2 <= leadingBits(exponent) >> (65 - clz(digits));
}

/**
 * The double nearest to digits × 10^exponent, or NaN where 64 bits of the power cannot tell.
 * This is Eisel and Lemire's method, with the undecided case, about 1 in 500, left to the caller.
 */
function scaleInexactly(digits: u64, exponent: i32): f64 {
  const shift = clz(digits);
  const product = multiplyHigh(digits << shift, leadingBits(exponent));
  const dropped = 10 + (product >> 63);
  const half = u64(1) << (dropped - 1);
  // The true product is less than 2 above this one, so only these two remainders can round either way.
  if (half - (product & (2 * half - 1)) <= 1) return NaN;
  const rounded = ((product >> (dropped - 1)) + 1) >> 1;
  // 217706 / 65536 is log2(10). The mantissa's top bit adds the last 1 to the biased exponent.
  const biased = u64(i64((217706 * exponent) >> 16) + 1075) + dropped - shift;
  return reinterpret<f64>((biased << 52) + rounded);
}

/** The double nearest to digits × 10^exponent, or NaN if the host must decide. */
export function scale(digits: u64, exponent: i32): f64 {
  if (digits == 0) return 0;
  // Both operands are exact, so the one operation rounds correctly.
  if (digits <= MAX_EXACT && abs(exponent) <= 22) {
    const power = load<f64>(EXACT_POWERS + (abs(exponent) << 3));
    return exponent < 0 ? f64(i64(digits)) / power : f64(i64(digits)) * power;
  }
  return exponent < MIN_EXPONENT || exponent > MAX_EXPONENT ? NaN : scaleInexactly(digits, exponent);
}
