// Decimals with more digits than a double holds exactly, or with an exponent.
import { MINUS, PLUS, ZERO } from '../shared/ascii';
import { endOf, startOf } from './cells';
import { digitValues, eightsOf, lastBytes, nonDigits } from './digits';
import { flagPairs, highs, lows } from './float-passes';
import { splitPowerOfTen } from './host';
import { doubtDigits } from './lost-digits';
import { decimalMark } from './number-style';
import { Evidence, note } from './report';
import { evenLanes, PAIR_FAULTS, SAMPLE_STEP, pack, STRIP_ROWS } from './strips';

const LONG_LENGTH: usize = 24;
// Of a cell's last digit. The two higher groups of eight digits are worth 8 and 16 powers more.
const LEAST_POWER = -50;
// With 24 digits this is still a finite float32, which only the plain parser checks.
const MOST_POWER = 14;
// Each power of ten, split in two. Asking the host is slow, so only those that a pass can need are filled.
const POWERS = memory.data((MOST_POWER + 17 - LEAST_POWER) * 16, 16);
// 2^-72, and 2^-75: bounds on a sum's relative error, the first with room for two more roundings.
const MARGINS = memory.data<u64>([0x3b70000000000000, 0x3b40000000000000]);
// Of a cell's last place: a half, and the slack that the host's `isPrintingOf` gives, so that a tie raises no doubt.
const HALF = memory.data<f64>([0.5 + 1.0 / 256]);
let leastFilled = 0;

/** Each range that is asked for lies within the next wider one. */
function fillPowers(least: i32, most: i32): void {
  if (leastFilled <= least) return;
  for (let power = least; power <= most + 16; power++)
    splitPowerOfTen(power, POWERS + ((power - LEAST_POWER) << 4));
  leastFilled = least;
}

// What the long pass learns of each cell before it does the arithmetic: its last 16 digits, the 8
// before them, its sign, and where its powers of ten are.
const DIGITS = memory.data(STRIP_ROWS * 32, 64);

/** The 16 digits that end at `end`, with the bytes before the last `kept` moved up over the mark. */
// @inline
function withoutMark(end: usize, kept: usize, count: usize): v128 {
  return digitValues(v128.bitselect(v128.load(end - 16), v128.load(end - 17), lastBytes(kept)), count);
}

/** A bit for each e among the three bytes before a cell's last, the earliest lowest. */
// @inline
function exponentMarks(end: usize): u32 {
  const lowerCase = v128.or(v128.load32_zero(end - 4), i8x16.splat(32));
  return i8x16.bitmask(i8x16.eq(lowerCase, i8x16.splat(101))) & 7;
}

/** The exponent in the last `length` bytes: 0 for none, and out of range unless it has one or two digits. */
// @inline
function exponentOf(end: usize, length: usize): i32 {
  const sign = u32(load<u8>(end - length + 1));
  const digits = length - 1 - (usize(sign == MINUS) | usize(sign == PLUS));
  const ones = u32(load<u8>(end - 1)) - ZERO;
  const tens = (u32(load<u8>(end - 2)) - ZERO) * u32(digits == 2);
  const isValid = u32(digits - 1 < 2) & u32(max(ones, tens) <= 9);
  const size = select<i32>(10 * tens + ones, 1000, isValid) * i32(length != 0);
  return select<i32>(-size, size, sign == MINUS);
}

/** Returns zero if every cell is a whole number. `hasExponents` is a constant. */
// @inline
function gatherDigits(hasExponents: bool, cell: usize, stride: usize, rows: i32): usize {
  const marks = i8x16.splat(i8(decimalMark));
  let fractions: usize = 0;
  for (let out: usize = 0; out < usize(rows) << 5; out += 32, cell += stride) {
    const sign = usize(load<u8>(startOf(cell)) == MINUS);
    const start = startOf(cell) + sign;
    let suffix: usize = hasExponents ? 4 - ctz(exponentMarks(endOf(cell)) | 16) : 0;
    if (hasExponents) suffix *= usize(suffix < endOf(cell) - start);
    const end = endOf(cell) - suffix;
    const length = min<usize>(end - start, LONG_LENGTH);
    const whole = usize(ctz(i8x16.bitmask(i8x16.eq(v128.load(start), marks)) | (1 << i32(length))));
    const hasMark = usize(whole != length);
    const fraction = length - whole - hasMark;
    const kept = length - (whole + 1) * hasMark;
    const place = usize(-LEAST_POWER + (hasExponents ? exponentOf(endOf(cell), suffix) : 0)) - fraction;
    const isFar = hasExponents ? usize(place > usize(MOST_POWER - LEAST_POWER)) : 0;
    // Left over: 16 whole digits, a leading zero, a mark with no digit after it, too many digits or none.
    const isLeftOver =
      isFar |
      usize(whole > 15) |
      (usize(load<u8>(start) == ZERO) & usize(whole > 1)) |
      usize(kept == 0) |
      usize(end - start > LONG_LENGTH);
    const digits = length - hasMark;
    v128.store(out, withoutMark(end, kept, digits), DIGITS);
    v128.store64_lane(out, withoutMark(end - 16, kept - 16, digits - 16), 1, DIGITS + 16);
    const notes = (u64(sign) << 63) | (u64(isLeftOver) << 32) | u64((place * (1 - isFar)) << 4);
    store<u64>(out, notes, DIGITS + 24);
    fractions |= fraction | suffix;
  }
  return fractions;
}

/**
 * A group of eight digits has 27 bits and the first part of its power 26, so their product is exact.
 * The sum is carried in two doubles to about 2^-77, and stands unless it is that near a rounding border.
 * Returns ones for a cell that stands, but whose digits may not come back from the double.
 */
// @inline
function scaleLongPair(at: usize, values: usize, faults: usize): v128 {
  const lowA = v128.load(at, DIGITS);
  const lowB = v128.load(at, DIGITS + 32);
  const restA = v128.load(at, DIGITS + 16);
  const restB = v128.load(at, DIGITS + 48);
  const high = lows(restA, restB);
  const notes = highs(restA, restB);
  const eights = eightsOf(lowA, lowB);
  const top = f64x2.convert_low_i32x4_s(eightsOf(high, high));
  const middle = f64x2.convert_low_i32x4_s(evenLanes(eights, eights));
  const bottom = f64x2.convert_low_i32x4_s(v128.shuffle<u32>(eights, eights, 1, 3, 1, 3));

  const powersA = usize(load<u32>(at, DIGITS + 24));
  const powersB = usize(load<u32>(at, DIGITS + 56));
  const bottomA = v128.load(powersA, POWERS);
  const bottomB = v128.load(powersB, POWERS);
  const middleA = v128.load(powersA, POWERS + 128);
  const middleB = v128.load(powersB, POWERS + 128);
  const topA = v128.load(powersA, POWERS + 256);
  const topB = v128.load(powersB, POWERS + 256);
  const large = f64x2.mul(top, lows(topA, topB));
  const medium = f64x2.mul(middle, lows(middleA, middleB));
  const small = f64x2.mul(bottom, lows(bottomA, bottomB));
  let rest = f64x2.mul(bottom, highs(bottomA, bottomB));
  rest = f64x2.add(rest, f64x2.mul(middle, highs(middleA, middleB)));
  rest = f64x2.add(rest, f64x2.mul(top, highs(topA, topB)));

  const partial = f64x2.add(large, medium);
  const sum = f64x2.add(partial, small);
  const lostOfMedium = f64x2.sub(medium, f64x2.sub(partial, large));
  const lostOfSmall = f64x2.sub(small, f64x2.sub(sum, partial));
  rest = f64x2.add(rest, f64x2.add(lostOfMedium, lostOfSmall));
  const margin = f64x2.mul(sum, v128.load64_splat(MARGINS));
  const above = f64x2.add(sum, f64x2.add(rest, margin));
  const below = f64x2.add(sum, f64x2.sub(rest, margin));

  const notDigits = v128.or(pack(nonDigits(lowA), nonDigits(lowB)), nonDigits(high));
  const isLeftOver = i64x2.shr_u(i64x2.shl(notes, 1), 33);
  const flaws = v128.or(v128.or(notDigits, isLeftOver), v128.xor(above, below));
  v128.store(faults, flaws);
  v128.store(values, v128.or(above, i64x2.shl(i64x2.shr_u(notes, 63), 63)));

  // Eight zeros at the end are padding, so the last place that counts is above them.
  const none = i64x2.splat(0);
  const place = v128.bitselect(lows(middleA, middleB), lows(bottomA, bottomB), f64x2.eq(bottom, none));
  const error = f64x2.abs(f64x2.add(f64x2.sub(sum, above), rest));
  const most = f64x2.add(error, f64x2.mul(sum, v128.load64_splat(MARGINS, 8)));
  return v128.and(f64x2.gt(most, f64x2.mul(place, v128.load64_splat(HALF))), i64x2.eq(flaws, none));
}

function scaleAll(cell: usize, stride: usize, rows: i32, values: usize): void {
  const ones = i32x4.splat(1);
  let doubts = i64x2.splat(0);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride, values += 32) {
    doubts = v128.or(doubts, scaleLongPair(row << 5, values, PAIR_FAULTS));
    doubts = v128.or(doubts, scaleLongPair((row << 5) + 64, values + 16, PAIR_FAULTS + 16));
    flagPairs(row, cell, stride, ones);
  }
  if (v128.any_true(doubts)) doubtDigits();
}

export function passLongFloats(cell: usize, stride: usize, rows: i32, values: usize): void {
  fillPowers(-i32(LONG_LENGTH), 0);
  if (gatherDigits(false, cell, stride, rows) != 0) note(Evidence.Fraction);
  scaleAll(cell, stride, rows, values);
}

/** For cells that may have an exponent, such as 1.5e-07. */
export function passScientificFloats(cell: usize, stride: usize, rows: i32, values: usize): void {
  fillPowers(LEAST_POWER, MOST_POWER);
  if (gatherDigits(true, cell, stride, rows) != 0) note(Evidence.Fraction);
  scaleAll(cell, stride, rows, values);
}

/** Whether one of a few cells spread over a strip seems to have an exponent. */
export function samplesExponent(cell: usize, stride: usize, rows: i32): bool {
  let found: u32 = 0;
  for (let row = 0; row < rows; row += SAMPLE_STEP) {
    const at = cell + row * stride;
    found |= exponentMarks(endOf(at)) * u32(endOf(at) - startOf(at) > 3);
  }
  return found != 0;
}
