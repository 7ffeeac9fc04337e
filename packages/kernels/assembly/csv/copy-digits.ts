import { makePlain } from './amounts';
import { contentEnd, contentStart, openCell } from './cells';
import { plainEnd, plainStart } from './number-style';

/** As `copyText`, for cells that have just been parsed as floats: each without its marks, but with all of its digits. */
export function copyDigits(
  cell: usize,
  stride: usize,
  rows: i32,
  offsets: usize,
  validity: usize,
  text: usize,
): usize {
  let out = text;
  store<u32>(offsets, 0);
  for (let row = 0; row < rows; row++, cell += stride) {
    if ((load<u8>(validity + (row >> 3)) >> u8(row & 7)) & 1) {
      openCell(cell);
      const isPlain = makePlain();
      const end = isPlain ? plainEnd : contentEnd;
      for (let at = isPlain ? plainStart : contentStart; at < end; at++) store<u8>(out++, load<u8>(at));
    }
    store<u32>(offsets + (row << 2), u32(out - text), 4);
  }
  return out - text;
}
