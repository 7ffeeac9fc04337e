// Finds the cells of a run of regular rows, 64 bytes at a time. It gives up on anything else
// (a stray quote, a blank or ragged row, mixed line ends), and index-rows.ts takes the block.
import { CR, delimiter, LF, NONE, quote } from './dialect';
import { countLines } from './lines';
import {
  DOUBLED_QUOTES,
  LINES,
  NEXT,
  NO_QUOTES,
  NON_ASCII,
  PLAIN_QUOTES,
  put,
  QUOTING,
  STRIDE,
} from './report';

const IRREGULAR = -1;

let entryCount: u32 = 0;
let breaksInQuotes: bool = false;

// @inline
function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

/** Sets every bit that has an odd number of set bits at or below it. */
// @inline
function prefixParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

// Stores four entries whether or not there are as many bits: a branch on the count would mispredict.
// @inline
function storeFour(out: usize, base: u32, bits: u64): u64 {
  store<u32>(out, base + u32(ctz(bits)));
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 4);
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 8);
  bits &= bits - 1;
  store<u32>(out, base + u32(ctz(bits)), 12);
  return bits & (bits - 1);
}

/** Lists every delimiter, CR and LF outside quotes. Returns how many are CR or LF. */
function listSeparators(start: usize, end: usize, entries: usize): i32 {
  const delimiters = i8x16.splat(i8(delimiter));
  const quotes = i8x16.splat(i8(quote));
  const lfs = i8x16.splat(i8(LF));
  const crs = i8x16.splat(i8(CR));
  const hasQuote = quote != NONE;
  let out = entries;
  let lineEndCount = 0;
  let allBytes = i8x16.splat(0);
  let quoting = NO_QUOTES;
  // What the last byte of the previous 64 was: in quotes (all ones), a separator, a closing quote.
  let wasInside: u64 = 0;
  let wasSeparator: u64 = 1;
  let wasClose: u64 = 0;
  breaksInQuotes = false;

  for (let at = start; at < end; at += 64) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    allBytes = v128.or(allBytes, v128.or(v128.or(a, b), v128.or(c, d)));
    let lineEnds = maskOf(
      v128.or(i8x16.eq(a, lfs), i8x16.eq(a, crs)),
      v128.or(i8x16.eq(b, lfs), i8x16.eq(b, crs)),
      v128.or(i8x16.eq(c, lfs), i8x16.eq(c, crs)),
      v128.or(i8x16.eq(d, lfs), i8x16.eq(d, crs)),
    );
    let separators =
      lineEnds |
      maskOf(
        i8x16.eq(a, delimiters),
        i8x16.eq(b, delimiters),
        i8x16.eq(c, delimiters),
        i8x16.eq(d, delimiters),
      );
    const quotesA = i8x16.eq(a, quotes);
    const quotesB = i8x16.eq(b, quotes);
    const quotesC = i8x16.eq(c, quotes);
    const quotesD = i8x16.eq(d, quotes);
    const anyQuote = v128.any_true(v128.or(v128.or(quotesA, quotesB), v128.or(quotesC, quotesD)));

    if ((u64(anyQuote) | wasInside | wasClose) != 0 && hasQuote) {
      const marks = maskOf(quotesA, quotesB, quotesC, quotesD);
      const inside = prefixParity(marks) ^ wasInside;
      const opens = marks & inside;
      const closes = marks & ~inside;
      const afterClose = (closes << 1) | wasClose;
      const afterSeparator = (separators << 1) | wasSeparator;
      // Parity is the truth only if each quote opens a cell, closes one, or is half of a doubled pair.
      if (((opens & ~(afterSeparator | afterClose)) | (afterClose & ~(separators | marks))) != 0)
        return IRREGULAR;
      quoting |= PLAIN_QUOTES | (i32((opens & afterClose) != 0) * DOUBLED_QUOTES);
      breaksInQuotes = bool(i32(breaksInQuotes) | i32((lineEnds & inside) != 0));
      separators &= ~inside;
      lineEnds &= ~inside;
      wasInside = u64(i64(inside) >> 63);
      wasClose = closes >> 63;
    }
    wasSeparator = separators >> 63;
    lineEndCount += i32(popcnt(lineEnds));

    const count = usize(popcnt(separators));
    separators = storeFour(out, u32(at), separators);
    separators = storeFour(out + 16, u32(at), separators);
    if (count > 8) {
      separators = storeFour(out + 32, u32(at), separators);
      for (let more = out + 48; separators != 0; more += 16)
        separators = storeFour(more, u32(at), separators);
    }
    out += count << 2;
  }
  entryCount = u32(out - entries) >> 2;
  put(NON_ASCII, i8x16.bitmask(allBytes));
  put(QUOTING, min(quoting, DOUBLED_QUOTES));
  return lineEndCount;
}

/**
 * Indexes the rows that begin before `stop`. The input ends with a line end, and 64 zeros follow it.
 * A cell lies between two neighbouring entries. `spare` is 1 if every row ends with a delimiter.
 * Returns the number of rows, or -1.
 */
export function indexRegular(
  start: usize,
  stop: usize,
  end: usize,
  columns: u32,
  spare: u32,
  maxRows: u32,
  index: usize,
): i32 {
  store<u32>(index, u32(start) - 1);
  const lineEndCount = listSeparators(start, end, index + 4);
  const cells = columns + spare;
  if (lineEndCount <= 0 || entryCount < cells) return IRREGULAR;

  // A CRLF is two entries, with an empty cell between them that the stride steps over.
  const crlf = CR | (LF << 8);
  const isCrlf = u32(load<u16>(load<u32>(index + (cells << 2))) == crlf);
  const stride = cells + isCrlf;
  const complete = u32(lineEndCount) >> isCrlf;
  if (complete << isCrlf != u32(lineEndCount) || u64(complete) * stride > entryCount) return IRREGULAR;

  // If a line end stands wherever one should, their count shows that none stands anywhere else.
  let rows: u32 = 0;
  let row = index;
  for (let left = complete; left > 0; left--, row += stride << 2) {
    const before = load<u32>(row);
    const lineEnd = load<u32>(row + (cells << 2));
    const found = u32(load<u16>(lineEnd));
    if (isCrlf ? found != crlf : (found & 255) == delimiter) return IRREGULAR;
    if (lineEnd - before == cells) return IRREGULAR;
    if (spare && lineEnd - load<u32>(row + (columns << 2)) != 1) return IRREGULAR;
    rows += u32(before + 1 < u32(stop));
  }
  rows = min(rows, maxRows);
  const next = load<u32>(index + ((rows * stride) << 2)) + 1;
  put(NEXT, next);
  put(STRIDE, stride << 2);
  put(LINES, breaksInQuotes ? countLines(start, next) : rows);
  return rows;
}
