import { endOf, startOf } from './cells';
import { EXACT_POWERS } from './decimal-to-float';
import { digitValues, eightsOf, lastBytes, MINUS, nonDigits, ZERO } from './digits';
import { splitPowerOfTen } from './host';
import { decimalMark } from './number-style';
import { SAW_FRACTION, witness } from './report';
import { evenLanes, flag, isZero, spansOf, squeeze, STRIP_ROWS } from './strips';

const SHORT_LENGTH: usize = 16;
const LONG_LENGTH: usize = 24;

// For each length up to 17 and each count of bytes after the last mark, up to 16, in rows of 32:
// a swizzle that gathers the digits, the divisor, and the least digits that have no leading zero.
const SHAPES = memory.data(18 * 32 * 32, 64);
// For each count of digits after the mark: the worth of the three groups of eight digits, each split in two.
const WORTHS = memory.data(i32(LONG_LENGTH) * 64, 64);
// 2^-72
const MARGIN = memory.data<u64>([0x3b70000000000000]);
const PAIR_FAULTS = memory.data(32, 16);
let hasShapes: bool = false;
let hasWorths: bool = false;

function fillShapes(): void {
  for (let length = 0; length <= 17; length++) {
    for (let after = 0; after <= 16; after++) {
      const shape = SHAPES + ((length * 32 + after) << 5);
      const hasMark = after < length;
      const digits = length - i32(hasMark);
      const whole = hasMark ? digits - after : digits;
      for (let place = 0; place < 16; place++) {
        store<u8>(shape + 15 - place, place >= digits ? 128 : 15 - place - i32(hasMark && place >= after));
      }
      const isSound = length >= 1 && length <= 16 && after > 0;
      const least = whole > 1 ? load<f64>(EXACT_POWERS + ((digits - 1) << 3)) : 0;
      store<f64>(shape, hasMark ? load<f64>(EXACT_POWERS + (after << 3)) : 1, 16);
      store<f64>(shape, isSound ? least : Infinity, 24);
    }
  }
  hasShapes = true;
}

// @inline
function lows(first: v128, second: v128): v128 {
  return v128.shuffle<u64>(first, second, 0, 2);
}

// @inline
function highs(first: v128, second: v128): v128 {
  return v128.shuffle<u64>(first, second, 1, 3);
}

// @inline
function signBits(first: usize, second: usize): v128 {
  return i64x2.shl(i64x2.replace_lane(i64x2.splat(first), 1, second), 63);
}

// @inline
function shapeOf(length: usize, text: v128, marks: v128): usize {
  const after = usize(clz((i8x16.bitmask(i8x16.eq(text, marks)) << 16) | 0x8000));
  return (min<usize>(length, SHORT_LENGTH + 1) << 10) + (after << 5);
}

/** Two cells of up to 16 characters. Stores 8 bytes at `faults` for each, and returns their divisors. */
// @inline
function parseShortPair(
  cell: usize,
  stride: usize,
  values: usize,
  marks: v128,
  zeros: v128,
  faults: usize,
): v128 {
  const signA = usize(load<u8>(startOf(cell)) == MINUS);
  const textA = v128.load(endOf(cell) - 16);
  const shapeA = shapeOf(endOf(cell) - startOf(cell) - signA, textA, marks);
  const digitsA = i8x16.swizzle(v128.xor(textA, zeros), v128.load(shapeA, SHAPES));
  const signB = usize(load<u8>(startOf(cell + stride)) == MINUS);
  const textB = v128.load(endOf(cell + stride) - 16);
  const shapeB = shapeOf(endOf(cell + stride) - startOf(cell + stride) - signB, textB, marks);
  const digitsB = i8x16.swizzle(v128.xor(textB, zeros), v128.load(shapeB, SHAPES));

  const eights = eightsOf(digitsA, digitsB);
  const heads = f64x2.convert_low_i32x4_s(evenLanes(eights, eights));
  const tails = f64x2.convert_low_i32x4_s(v128.shuffle<u32>(eights, eights, 1, 3, 1, 3));
  const digits = f64x2.add(f64x2.mul(heads, v128.load64_splat(EXACT_POWERS, 64)), tails);
  const factsA = v128.load(shapeA, SHAPES + 16);
  const factsB = v128.load(shapeB, SHAPES + 16);
  const divisors = lows(factsA, factsB);
  // Below 10^15 the digits are exact, as the divisor is, so the one division rounds correctly.
  const isOutside = v128.or(
    f64x2.lt(digits, highs(factsA, factsB)),
    f64x2.ge(digits, v128.load64_splat(EXACT_POWERS, 120)),
  );
  v128.store(faults, v128.or(squeeze(nonDigits(digitsA), nonDigits(digitsB)), isOutside));
  v128.store(values, v128.or(f64x2.div(digits, divisors), signBits(signA, signB)));
  return divisors;
}

// @inline
function flagPairs(row: i32, cell: usize, stride: usize, ones: v128): void {
  const faults = squeeze(v128.load(PAIR_FAULTS), v128.load(PAIR_FAULTS, 16));
  flag(row, isZero(faults), i32x4.eq(spansOf(cell, stride), ones));
}

export function passShortFloats(cell: usize, stride: usize, rows: i32, values: usize): void {
  if (!hasShapes) fillShapes();
  const marks = i8x16.splat(i8(decimalMark));
  const zeros = i8x16.splat(i8(ZERO));
  const ones = i32x4.splat(1);
  let divisors = f64x2.splat(1);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride, values += 32) {
    divisors = v128.or(divisors, parseShortPair(cell, stride, values, marks, zeros, PAIR_FAULTS));
    divisors = v128.or(
      divisors,
      parseShortPair(cell + 2 * stride, stride, values + 16, marks, zeros, PAIR_FAULTS + 16),
    );
    flagPairs(row, cell, stride, ones);
  }
  if (v128.any_true(v128.xor(divisors, f64x2.splat(1)))) witness(SAW_FRACTION);
}

function fillWorths(): void {
  for (let fraction = 0; fraction < i32(LONG_LENGTH); fraction++) {
    for (let group = 0; group < 3; group++)
      splitPowerOfTen(8 * group - fraction, WORTHS + fraction * 64 + group * 16);
  }
  hasWorths = true;
}

// What the long pass learns of each cell before it does the arithmetic: its last 16 digits, the 8
// before them, its sign, and where its worths are.
const DIGITS = memory.data(STRIP_ROWS * 32, 64);

/** The 16 digits that end at `end`, with the bytes before the last `kept` moved up over the mark. */
// @inline
function withoutMark(end: usize, kept: usize, count: usize): v128 {
  return digitValues(v128.bitselect(v128.load(end - 16), v128.load(end - 17), lastBytes(kept)), count);
}

/** Returns every count of digits after a mark, or-ed together. */
function gatherDigits(cell: usize, stride: usize, rows: i32): usize {
  const marks = i8x16.splat(i8(decimalMark));
  let fractions: usize = 0;
  for (let out: usize = 0; out < usize(rows) << 5; out += 32, cell += stride) {
    const sign = usize(load<u8>(startOf(cell)) == MINUS);
    const start = startOf(cell) + sign;
    const end = endOf(cell);
    const length = min<usize>(end - start, LONG_LENGTH);
    const whole = usize(ctz(i8x16.bitmask(i8x16.eq(v128.load(start), marks)) | (1 << i32(length))));
    const hasMark = usize(whole != length);
    const fraction = length - whole - hasMark;
    const kept = length - (whole + 1) * hasMark;
    // Left over: 16 whole digits, a leading zero, a mark with no digit after it, too many digits or none.
    const isOdd =
      usize(whole > 15) |
      (usize(load<u8>(start) == ZERO) & usize(whole > 1)) |
      usize(kept == 0) |
      usize(end - start > LONG_LENGTH);
    const digits = length - hasMark;
    v128.store(out, withoutMark(end, kept, digits), DIGITS);
    v128.store64_lane(out, withoutMark(end - 16, kept - 16, digits - 16), 1, DIGITS + 16);
    store<u64>(out, (u64(sign) << 63) | (u64(isOdd) << 32) | u64(fraction << 6), DIGITS + 24);
    fractions |= fraction;
  }
  return fractions;
}

/**
 * A group of eight digits has 27 bits and the first part of its worth 26, so their product is exact.
 * The sum is carried in two doubles to about 2^-77, and stands unless it is that near a rounding border.
 */
// @inline
function scaleLongPair(at: usize, values: usize, faults: usize): void {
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

  const worthsA = usize(load<u32>(at, DIGITS + 24));
  const worthsB = usize(load<u32>(at, DIGITS + 56));
  const bottomA = v128.load(worthsA, WORTHS);
  const bottomB = v128.load(worthsB, WORTHS);
  const middleA = v128.load(worthsA, WORTHS + 16);
  const middleB = v128.load(worthsB, WORTHS + 16);
  const topA = v128.load(worthsA, WORTHS + 32);
  const topB = v128.load(worthsB, WORTHS + 32);
  const large = f64x2.mul(top, lows(topA, topB));
  const medium = f64x2.mul(middle, lows(middleA, middleB));
  const small = f64x2.mul(bottom, lows(bottomA, bottomB));
  let rest = f64x2.add(
    f64x2.mul(bottom, highs(bottomA, bottomB)),
    f64x2.mul(middle, highs(middleA, middleB)),
  );
  rest = f64x2.add(rest, f64x2.mul(top, highs(topA, topB)));

  const partial = f64x2.add(large, medium);
  const sum = f64x2.add(partial, small);
  const lost = f64x2.add(
    f64x2.sub(medium, f64x2.sub(partial, large)),
    f64x2.sub(small, f64x2.sub(sum, partial)),
  );
  rest = f64x2.add(rest, lost);
  const margin = f64x2.mul(sum, v128.load64_splat(MARGIN));
  const above = f64x2.add(sum, f64x2.add(rest, margin));
  const below = f64x2.add(sum, f64x2.sub(rest, margin));

  const notDigits = v128.or(squeeze(nonDigits(lowA), nonDigits(lowB)), nonDigits(high));
  const isOdd = i64x2.shr_u(i64x2.shl(notes, 1), 33);
  v128.store(faults, v128.or(v128.or(notDigits, isOdd), v128.xor(above, below)));
  v128.store(values, v128.or(above, i64x2.shl(i64x2.shr_u(notes, 63), 63)));
}

export function passLongFloats(cell: usize, stride: usize, rows: i32, values: usize): void {
  if (!hasWorths) fillWorths();
  if (gatherDigits(cell, stride, rows) != 0) witness(SAW_FRACTION);
  const ones = i32x4.splat(1);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride, values += 32) {
    scaleLongPair(row << 5, values, PAIR_FAULTS);
    scaleLongPair((row << 5) + 64, values + 16, PAIR_FAULTS + 16);
    flagPairs(row, cell, stride, ones);
  }
}
