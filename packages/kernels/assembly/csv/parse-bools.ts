import { contentEnd, contentStart, markNull, openCell } from './cells';
import { isGiven } from './number-style';

const NEITHER = -1;

// @inline
function truthOf(start: usize, length: usize): i32 {
  const word = load<u64>(start) | 0x2020202020202020;
  const isTrue = i32(length == 4) & i32(u32(word) == 0x65757274);
  const isFalse = i32(length == 5) & i32((word & 0xffffffffff) == 0x65736c6166);
  if (isTrue | isFalse) return isTrue;
  if (!isGiven || length != 1) return NEITHER;
  // As databases export them.
  const byte = load<u8>(start);
  if (byte == 49 || (byte | 32) == 116) return 1;
  return byte == 48 || (byte | 32) == 102 ? 0 : NEITHER;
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
  for (; row < rows; row++, cell += stride) {
    if (!openCell(cell)) {
      markNull(validity, row);
      continue;
    }
    const truth = truthOf(contentStart, contentEnd - contentStart);
    if (truth == NEITHER) break;
    store<u8>(values + (row >> 3), i32(load<u8>(values + (row >> 3))) | (truth << (row & 7)));
  }
  return row;
}
