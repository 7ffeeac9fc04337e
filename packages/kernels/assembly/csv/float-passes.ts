import { MINUS, ZERO } from '../shared/ascii';
import { endOf, startOf } from './cells';
import { EXACT_POWERS } from './decimal-to-float';
import { eightsOf, nonDigits } from './digits';
import { decimalMark } from './number-style';
import { Evidence, note } from './report';
import { evenLanes, flag, isZero, PAIR_FAULTS, spansOf, pack } from './strips';

const SHORT_LENGTH: usize = 16;

// For each length up to 17 and each count of bytes after the last mark, up to 16, in rows of 32:
// a swizzle that gathers the digits, the divisor, and the least digits that have no leading zero.
const SHAPES = memory.data(18 * 32 * 32, 64);
let hasShapes: bool = false;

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
      const isValid = length >= 1 && length <= 16 && after > 0;
      const least = whole > 1 ? load<f64>(EXACT_POWERS + ((digits - 1) << 3)) : 0;
      store<f64>(shape, hasMark ? load<f64>(EXACT_POWERS + (after << 3)) : 1, 16);
      store<f64>(shape, isValid ? least : Infinity, 24);
    }
  }
  hasShapes = true;
}

// @inline
export function lows(first: v128, second: v128): v128 {
  return v128.shuffle<u64>(first, second, 0, 2);
}

// @inline
export function highs(first: v128, second: v128): v128 {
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
  const hasLeadingZero = f64x2.lt(digits, highs(factsA, factsB));
  // Below 10^15 the digits are exact, as the divisor is, so the one division rounds correctly.
  const isOutside = v128.or(hasLeadingZero, f64x2.ge(digits, v128.load64_splat(EXACT_POWERS, 120)));
  v128.store(faults, v128.or(pack(nonDigits(digitsA), nonDigits(digitsB)), isOutside));
  v128.store(values, v128.or(f64x2.div(digits, divisors), signBits(signA, signB)));
  return divisors;
}

// @inline
export function flagPairs(row: i32, cell: usize, stride: usize, ones: v128): void {
  const faults = pack(v128.load(PAIR_FAULTS), v128.load(PAIR_FAULTS, 16));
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
    const second = parseShortPair(cell + 2 * stride, stride, values + 16, marks, zeros, PAIR_FAULTS + 16);
    divisors = v128.or(divisors, second);
    flagPairs(row, cell, stride, ones);
  }
  if (v128.any_true(v128.xor(divisors, f64x2.splat(1)))) note(Evidence.Fraction);
}
