import { MINUS, ZERO } from '../shared/ascii';
import { endOf, startOf } from './cells';
import { digitValues, eightsOf, nonDigits } from './digits';
import { digitsOf, faultsOf, lastEight, PLACES, signOf } from './number-lanes';
import { evenLanes, flag, flagBits, isZero, PAIR_FAULTS, spansOf, pack } from './strips';

let width: usize = 4;
let lowest: i64 = 0;
let highest: i64 = 0;

export function setIntegerRange(bytes: usize, low: i64, high: i64): void {
  width = bytes;
  lowest = low;
  highest = high;
}

// @inline
function storeNarrow(bytes: usize, values: usize, row: i32, numbers: v128): void {
  if (bytes == 4) v128.store(values + (row << 2), numbers);
  else if (bytes == 8) {
    v128.store(values + (row << 3), i64x2.extend_low_i32x4_s(numbers));
    v128.store(values + (row << 3), i64x2.extend_high_i32x4_s(numbers), 16);
  } else if (bytes == 2) {
    v128.store64_lane(values + (row << 1), v128.shuffle<u16>(numbers, numbers, 0, 2, 4, 6, 0, 2, 4, 6), 0);
  } else {
    const lowBytes = i8x16.shuffle(numbers, numbers, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store32_lane(values + row, lowBytes, 0);
  }
}

/** Cells of up to 8 characters. */
export function passShortIntegers(cell: usize, stride: usize, rows: i32, values: usize): void {
  const zeros = i8x16.splat(i8(ZERO));
  const minuses = i8x16.splat(i8(MINUS));
  const low = i32x4.splat(i32(max(lowest, i32.MIN_VALUE)));
  const high = i32x4.splat(i32(min(highest, i32.MAX_VALUE)));
  const ones = i32x4.splat(1);
  const longest = i32x4.splat(9);
  const bytes = width;
  for (let row = 0; row < rows; row += 4, cell += 4 * stride) {
    const spans = spansOf(cell, stride);
    const textA = lastEight(cell, stride);
    const spansA = i8x16.swizzle(spans, v128.load(PLACES, 64));
    const firstA = i8x16.eq(spansA, v128.load(PLACES, 16));
    const signA = signOf(textA, firstA, minuses);
    const digitsA = digitsOf(textA, i8x16.gt_s(spansA, v128.load(PLACES)), signA, zeros);
    const faultsA = faultsOf(textA, digitsA, v128.or(firstA, i64x2.shl(signA, 8)), zeros);

    const textB = lastEight(cell + 2 * stride, stride);
    const spansB = i8x16.swizzle(spans, v128.load(PLACES, 80));
    const firstB = i8x16.eq(spansB, v128.load(PLACES, 16));
    const signB = signOf(textB, firstB, minuses);
    const digitsB = digitsOf(textB, i8x16.gt_s(spansB, v128.load(PLACES)), signB, zeros);
    const faultsB = faultsOf(textB, digitsB, v128.or(firstB, i64x2.shl(signB, 8)), zeros);

    const isPositive = isZero(pack(signA, signB));
    const numbers = i32x4.sub(isPositive, v128.xor(eightsOf(digitsA, digitsB), isPositive));
    const isTooLong = i32x4.gt_s(spans, longest);
    const isOutside = v128.or(isTooLong, v128.or(i32x4.gt_s(low, numbers), i32x4.gt_s(numbers, high)));
    flag(row, isZero(v128.or(pack(faultsA, faultsB), isOutside)), i32x4.eq(spans, ones));
    storeNarrow(bytes, values, row, numbers);
  }
}

/** Two cells of up to 16 characters. Stores 8 bytes at `faults` for each, which are zero if it is valid. */
// @inline
function parsePair(cell: usize, stride: usize, zeros: v128, minuses: v128, faults: usize): v128 {
  const textA = v128.load(endOf(cell) - 16);
  const spanA = i8x16.splat(i8(endOf(cell) - load<u32>(cell)));
  const firstA = i8x16.eq(spanA, v128.load(PLACES, 48));
  const signA = signOf(textA, firstA, minuses);
  const digitsA = digitsOf(textA, i8x16.gt_s(spanA, v128.load(PLACES, 32)), signA, zeros);
  const faultsA = faultsOf(textA, digitsA, v128.or(firstA, movedUp(signA)), zeros);

  const textB = v128.load(endOf(cell + stride) - 16);
  const spanB = i8x16.splat(i8(endOf(cell + stride) - load<u32>(cell + stride)));
  const firstB = i8x16.eq(spanB, v128.load(PLACES, 48));
  const signB = signOf(textB, firstB, minuses);
  const digitsB = digitsOf(textB, i8x16.gt_s(spanB, v128.load(PLACES, 32)), signB, zeros);
  const faultsB = faultsOf(textB, digitsB, v128.or(firstB, movedUp(signB)), zeros);

  const eights = eightsOf(digitsA, digitsB);
  const heads = i64x2.extmul_low_i32x4_u(evenLanes(eights, eights), i32x4.splat(100000000));
  const magnitudes = i64x2.add(heads, i64x2.shr_u(eights, 32));
  const isPositive = i64x2.eq(pack(signA, signB), i64x2.splat(0));
  const numbers = i64x2.sub(isPositive, v128.xor(magnitudes, isPositive));
  const isTooLow = i64x2.gt_s(i64x2.splat(lowest), numbers);
  const isOutside = v128.or(isTooLow, i64x2.gt_s(numbers, i64x2.splat(highest)));
  v128.store(faults, v128.or(pack(faultsA, faultsB), isOutside));
  return numbers;
}

/** Each byte moved to the next place; the last, which is never a sign, comes round. */
// @inline
function movedUp(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
}

/** Cells of up to 16 characters, for types of 4 or 8 bytes. */
export function passLongIntegers(cell: usize, stride: usize, rows: i32, values: usize): void {
  const zeros = i8x16.splat(i8(ZERO));
  const minuses = i8x16.splat(i8(MINUS));
  const ones = i32x4.splat(1);
  const longest = i32x4.splat(17);
  for (let row = 0; row < rows; row += 4, cell += 4 * stride) {
    const first = parsePair(cell, stride, zeros, minuses, PAIR_FAULTS);
    const second = parsePair(cell + 2 * stride, stride, zeros, minuses, PAIR_FAULTS + 16);
    const spans = spansOf(cell, stride);
    const faults = pack(v128.load(PAIR_FAULTS), v128.load(PAIR_FAULTS, 16));
    flag(row, isZero(v128.or(faults, i32x4.gt_s(spans, longest))), i32x4.eq(spans, ones));
    if (width == 4) v128.store(values + (row << 2), evenLanes(first, second));
    else {
      v128.store(values + (row << 3), first);
      v128.store(values + (row << 3), second, 16);
    }
  }
}

/** Cells of up to 19 digits and no sign, as ids and nanoseconds are, for types of 8 bytes. */
export function passHugeIntegers(cell: usize, stride: usize, rows: i32, values: usize): void {
  const most = u64(highest);
  let left: u32 = 0;
  let empty: u32 = 0;
  for (let row = 0; row < rows; row++, cell += stride) {
    const length = endOf(cell) - startOf(cell);
    const count = min<usize>(length, 19);
    const head = digitValues(v128.load(endOf(cell) - 32), count - 16);
    const tail = digitValues(v128.load(endOf(cell) - 16), count);
    const eights = eightsOf(head, tail);
    const upper = u64(i32x4.extract_lane(eights, 1)) * 100000000 + u64(i32x4.extract_lane(eights, 2));
    const number = upper * 100000000 + u64(i32x4.extract_lane(eights, 3));
    const isCode = u32(load<u8>(startOf(cell)) == ZERO) & u32(length > 1);
    const hasOthers = u32(v128.any_true(v128.or(nonDigits(head), nonDigits(tail))));
    store<u64>(values + (row << 3), number);
    left = (left >> 1) | ((isCode | hasOthers | u32(length > 19) | u32(number > most)) << 3);
    empty = (empty >> 1) | (u32(length == 0) << 3);
    flagBits(row, left, empty);
  }
}
