import { contentEnd, contentStart, markNull, markNulls, openCell, startOf } from './cells';
import { isGiven } from './number-style';
import { spansOf, usesPasses } from './strips';

const NEITHER = -1;

const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;
const ALSE: u32 = 0x65736c61;
const LOWER_CASE: u32 = 0x20202020;

// @inline
function truthOf(start: usize, length: usize): i32 {
  const head = load<u32>(start) | LOWER_CASE;
  const isTrue = i32(length == 4) & i32(head == TRUE);
  const isFalse = i32(length == 5) & i32(head == FALS) & i32((load<u32>(start, 1) | LOWER_CASE) == ALSE);
  if (isTrue | isFalse) return isTrue;
  if (!isGiven || length != 1) return NEITHER;
  // As databases export them.
  const byte = load<u8>(start);
  if (byte == 49 || (byte | 32) == 116) return 1;
  return byte == 48 || (byte | 32) == 102 ? 0 : NEITHER;
}

function parseBool(cell: usize, row: i32, values: usize, validity: usize): bool {
  if (!openCell(cell)) {
    markNull(validity, row);
    return true;
  }
  const truth = truthOf(contentStart, contentEnd - contentStart);
  if (truth == NEITHER) return false;
  store<u8>(values + (row >> 3), i32(load<u8>(values + (row >> 3))) | (truth << (row & 7)));
  return true;
}

/** Four bytes from each of four cells, in lower case, beginning `skipped` bytes in. */
// @inline
function wordsOf(cell: usize, stride: usize, skipped: usize): v128 {
  let words = v128.load32_zero(startOf(cell) + skipped);
  words = v128.load32_lane(startOf(cell + stride) + skipped, words, 1);
  words = v128.load32_lane(startOf(cell + 2 * stride) + skipped, words, 2);
  words = v128.load32_lane(startOf(cell + 3 * stride) + skipped, words, 3);
  return v128.or(words, i32x4.splat(LOWER_CASE));
}

// @inline
function lanesEqual(lanes: v128, value: u32): v128 {
  return i32x4.eq(lanes, i32x4.splat(value));
}

/** Takes 32 rows without a branch. Returns a bit for each that is left to the plain parser. */
// @inline
function passBools(cell: usize, stride: usize, row: i32, values: usize, validity: usize): u32 {
  let trues: u32 = 0;
  let falses: u32 = 0;
  let empties: u32 = 0;
  for (let bit = 0; bit < 32; bit += 4, cell += 4 * stride) {
    const spans = spansOf(cell, stride);
    const heads = wordsOf(cell, stride, 0);
    const isFalse = v128.and(lanesEqual(heads, FALS), lanesEqual(wordsOf(cell, stride, 1), ALSE));
    trues |= i32x4.bitmask(v128.and(lanesEqual(heads, TRUE), lanesEqual(spans, 5))) << bit;
    falses |= i32x4.bitmask(v128.and(isFalse, lanesEqual(spans, 6))) << bit;
    empties |= i32x4.bitmask(lanesEqual(spans, 1)) << bit;
  }
  store<u32>(values + (row >> 3), trues);
  markNulls(validity, row, empties);
  return ~(trues | falses | empties);
}

/** `values` starts as zeros. */
export function parseBools(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
): i32 {
  while (row < rows) {
    // The first cells alone rule out most columns.
    const count = usesPasses && row > 0 && (row & 7) == 0 && rows - row >= 32 ? 32 : 1;
    let left = count > 1 ? passBools(cell, stride, row, values, validity) : 1;
    for (; left != 0; left &= left - 1) {
      const at = i32(ctz(left));
      if (!parseBool(cell + at * stride, row + at, values, validity)) return row + at;
    }
    row += count;
    cell += count * stride;
  }
  return rows;
}
