import { endOf, markNull, startOf } from './cells';
import { quote } from './dialect';
import { DOUBLED_QUOTES, NO_QUOTES, PLAIN_QUOTES } from './report';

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

// @inline
function copyFindingQuotes(from: usize, out: usize, quotes: v128): u32 {
  const first = v128.load(from);
  const second = v128.load(from, 16);
  v128.store(out, first);
  v128.store(out, second, 16);
  return i8x16.bitmask(i8x16.eq(first, quotes)) | (i8x16.bitmask(i8x16.eq(second, quotes)) << 16);
}

/** `close` is the closing quote, so every search ends there at the latest. */
// @inline
function copyUndoubled(from: usize, close: usize, out: usize, quotes: v128): usize {
  while (true) {
    const low = copyFindingQuotes(from, out, quotes);
    const found = u64(low) | (u64(copyFindingQuotes(from + 32, out + 32, quotes)) << 32);
    const length = usize(ctz(found));
    from += length;
    out += length;
    if (found == 0) continue;
    if (from >= close) break;
    from += 2;
    out++;
  }
  return out;
}

// @inline
function copyAs(
  quoting: i32,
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
  store<u32>(offsets, 0);
  for (let row = 0; row < rows; row++, cell += stride) {
    const start = startOf(cell);
    const end = endOf(cell);
    const quoted: usize = quoting == NO_QUOTES ? 0 : usize(load<u8>(start) == quoteByte);
    if (start == end) markNull(validity, row);
    else if (quoting == DOUBLED_QUOTES && quoted) out = copyUndoubled(start + 1, end - 1, out, quotes);
    else out = copyCell(start + quoted, end - start - 2 * quoted, out);
    store<u32>(offsets + (row << 2), u32(out - text), 4);
  }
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
  quoting: i32,
): usize {
  if (quoting == NO_QUOTES) return copyAs(NO_QUOTES, cell, stride, rows, offsets, validity, text);
  if (quoting == PLAIN_QUOTES) return copyAs(PLAIN_QUOTES, cell, stride, rows, offsets, validity, text);
  return copyAs(DOUBLED_QUOTES, cell, stride, rows, offsets, validity, text);
}
