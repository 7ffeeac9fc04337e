// A decimal is a signed integer of 128 bits. An operand's `shift` is the power of ten that brings it to the result's scale.
import {
  addWide,
  fitsDigits,
  isBelow,
  loadSize,
  MOST_DIGITS,
  multiplyWide,
  negateIf,
  orderOfSigned,
  powerHigh,
  powerLow,
  storeSigned,
  wideHigh,
  wideLow,
} from '../shared/int128';
import { signedMultiplyHigh } from '../shared/wide-multiply';
import { ADD, MOD, MULTIPLY, SUBTRACT } from './operations';

/** Multiplies the last result by a power of ten, and says whether that fits 128 bits. */
// @inline
function shiftUp(shift: i32): bool {
  return shift == 0 || multiplyWide(wideLow, wideHigh, powerLow(shift), powerHigh(shift));
}

/** The arithmetic of one row stores its result, and says whether that is a decimal. */
// @inline
function storeIfFits(out: usize, isNegative: bool): bool {
  const fits = fitsDigits(wideLow, wideHigh, MOST_DIGITS);
  storeSigned(out, wideLow, wideHigh, isNegative);
  return fits;
}

function add(a: usize, aShift: i32, b: usize, bShift: i32, subtracts: bool, out: usize): bool {
  const isNegative = loadSize(a);
  if (!shiftUp(aShift)) return false;
  const low = wideLow;
  const high = wideHigh;
  const differs = (loadSize(b) != subtracts) != isNegative;
  if (!shiftUp(bShift)) return false;
  const changesSign = differs && isBelow(low, high, wideLow, wideHigh);
  negateIf(wideLow, wideHigh, differs);
  if (!addWide(low, high, wideLow, wideHigh) && !differs) return false;
  negateIf(wideLow, wideHigh, changesSign);
  return storeIfFits(out, isNegative != changesSign);
}

function multiply(a: usize, b: usize, out: usize): bool {
  const isNegative = loadSize(a);
  const low = wideLow;
  const high = wideHigh;
  const differs = loadSize(b) != isNegative;
  return multiplyWide(low, high, wideLow, wideHigh) && storeIfFits(out, differs);
}

/** Adds to the last result, and takes the modulus away once if the sum has reached it. */
// @inline
function addModulo(low: u64, high: u64, modulusLow: u64, modulusHigh: u64): void {
  addWide(wideLow, wideHigh, low, high);
  if (isBelow(wideLow, wideHigh, modulusLow, modulusHigh)) return;
  wideHigh -= modulusHigh + u64(wideLow < modulusLow);
  wideLow -= modulusLow;
}

/** Long division: of the dividend's bits, and then of the zeros of its shift, so that it never has to be shifted. */
function remainder(a: usize, aShift: i32, b: usize, bShift: i32, out: usize): bool {
  loadSize(b);
  const modulusFits = shiftUp(bShift);
  const modulusLow = wideLow;
  const modulusHigh = modulusFits ? wideHigh : u64.MAX_VALUE;
  if ((modulusLow | modulusHigh) == 0) return false;
  const isNegative = loadSize(a);
  const low = wideLow;
  const high = wideHigh;
  wideLow = wideHigh = 0;
  for (let bit: i64 = 127; bit >= 0; bit--) {
    const next = ((bit < 64 ? low : high) >> u64(bit & 63)) & 1;
    wideHigh = (wideHigh << 1) | (wideLow >> 63);
    wideLow <<= 1;
    addModulo(next, 0, modulusLow, modulusHigh);
  }
  for (; aShift > 0; aShift--) {
    const onceLow = wideLow;
    const onceHigh = wideHigh;
    for (let times = 1; times < 10; times++) addModulo(onceLow, onceHigh, modulusLow, modulusHigh);
  }
  return storeIfFits(out, isNegative);
}

/** Whether the value at `at` is within 2^bits of zero. */
// @inline
function isShort(at: usize, bits: i32): bool {
  const low = load<i64>(at);
  return (((low >> bits) ^ (low >> 63)) | (load<i64>(at, 8) ^ (low >> 63))) == 0;
}

/** The bits that a value may have for its shifted form to keep within 62. 3.33 is above log2(10). */
// @inline
function bitsBefore(shift: i32): i32 {
  return 62 - (333 * shift + 99) / 100;
}

// @inline
function calculateWith(
  op: i32,
  a: usize,
  aShift: i32,
  b: usize,
  bShift: i32,
  out: usize,
  faults: usize,
  count: i32,
): void {
  const aBits = bitsBefore(aShift);
  const bBits = bitsBefore(bShift);
  for (const end = faults + count; faults < end; faults++, a += 16, b += 16, out += 16) {
    let fits = true;
    // Nearly all amounts need only their lower halves.
    if (min(aBits, bBits) > 0 && isShort(a, aBits) && isShort(b, bBits)) {
      const x = load<i64>(a) * powerLow(aShift);
      const y = load<i64>(b) * powerLow(bShift);
      if (op == MOD) fits = y != 0;
      const low = op == ADD ? x + y : op == SUBTRACT ? x - y : op == MULTIPLY ? x * y : fits ? x % y : 0;
      store<i64>(out, low);
      store<i64>(out, op == MULTIPLY ? signedMultiplyHigh(x, y) : low >> 63, 8);
    } else if (op == MULTIPLY) fits = multiply(a, b, out);
    else if (op == MOD) fits = remainder(a, aShift, b, bShift, out);
    else fits = add(a, aShift, b, bShift, op == SUBTRACT, out);
    store<u8>(faults, u8(!fits));
  }
}

/** Marks each row whose result has more than 38 digits, or whose modulus is zero. A product takes no shifts. */
export function calculateDecimals(
  op: i32,
  a: usize,
  aShift: i32,
  b: usize,
  bShift: i32,
  out: usize,
  faults: usize,
  count: i32,
): void {
  if (op == ADD) calculateWith(ADD, a, aShift, b, bShift, out, faults, count);
  else if (op == SUBTRACT) calculateWith(SUBTRACT, a, aShift, b, bShift, out, faults, count);
  else if (op == MULTIPLY) calculateWith(MULTIPLY, a, 0, b, 0, out, faults, count);
  else calculateWith(MOD, a, aShift, b, bShift, out, faults, count);
}

export function absDecimals(values: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 4; at += 16) {
    loadSize(values + at);
    storeSigned(out + at, wideLow, wideHigh, false);
  }
}

/** -1, 0 or 1 for each pair of one scale. */
export function orderDecimals(a: usize, b: usize, out: usize, count: i32): void {
  for (const end = out + count; out < end; out++, a += 16, b += 16) store<i8>(out, orderOfSigned(a, b));
}
