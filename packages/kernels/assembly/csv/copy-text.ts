import { endOf, markNull, markNulls, startOf } from './cells';
import { quote } from './dialect';
import { Quoting } from './report';
import { spansOf } from './strips';
import { copyUndoubled } from './undouble';

// These copies run up to 64 bytes past their end; the next cell overwrites them.
// @inline
function copyCell(from: usize, length: usize, out: usize): usize {
  v128.store(out, v128.load(from));
  v128.store(out, v128.load(from, 16), 16);
  for (let done: usize = 32; done < length; done += 32) {
    v128.store(out + done, v128.load(from + done));
    v128.store(out + done, v128.load(from + done, 16), 16);
  }
  return out + length;
}

function markEmptyCells(cell: usize, stride: usize, rows: i32, validity: usize): void {
  const ones = i32x4.splat(1);
  let row = 0;
  for (; row + 32 <= rows; row += 32) {
    let empties: u32 = 0;
    for (let bit = 0; bit < 32; bit += 4, cell += 4 * stride)
      empties |= i32x4.bitmask(i32x4.eq(spansOf(cell, stride), ones)) << bit;
    markNulls(validity, row, empties);
  }
  for (; row < rows; row++, cell += stride) if (startOf(cell) == endOf(cell)) markNull(validity, row);
}

// @inline
function copyAs(
  quoting: Quoting,
  cell: usize,
  stride: usize,
  rows: i32,
  offsets: usize,
  validity: usize,
  text: usize,
): usize {
  const quoteByte = quote;
  const quotes = i8x16.splat(i8(quoteByte));
  let out = text;
  // Its top bit is set by an empty cell. A branch on each would mispredict wherever they are common.
  let shortfall: usize = 0;
  store<u32>(offsets, 0);
  for (let at = cell, last = offsets + (rows << 2); offsets < last; offsets += 4, at += stride) {
    const start = startOf(at);
    const end = endOf(at);
    const quoted: usize = quoting == Quoting.None ? 0 : usize(load<u8>(start) == quoteByte);
    shortfall |= end - start - 1;
    if (quoting == Quoting.Doubled && quoted) out = copyUndoubled(start + 1, end - 1, out, quotes);
    else out = copyCell(start + quoted, end - start - 2 * quoted, out);
    store<u32>(offsets, u32(out - text), 4);
  }
  if (i32(shortfall) < 0) markEmptyCells(cell, stride, rows, validity);
  return out - text;
}

/** Fills the offsets and the text, and returns the text's length. */
export function copyText(
  cell: usize,
  stride: usize,
  rows: i32,
  offsets: usize,
  validity: usize,
  text: usize,
  quoting: Quoting,
): usize {
  if (quoting == Quoting.None) return copyAs(Quoting.None, cell, stride, rows, offsets, validity, text);
  if (quoting == Quoting.Plain) return copyAs(Quoting.Plain, cell, stride, rows, offsets, validity, text);
  return copyAs(Quoting.Doubled, cell, stride, rows, offsets, validity, text);
}
