import { CR, CRLF, LF } from '../shared/ascii';

/** The first `a`, `b` or `c` from `at`, or `end` if there is none before it. */
// @inline
export function findAny(at: usize, end: usize, a: u32, b: u32, c: u32): usize {
  const as = i8x16.splat(i8(a));
  const bs = i8x16.splat(i8(b));
  const cs = i8x16.splat(i8(c));
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const isAOrB = v128.or(i8x16.eq(bytes, as), i8x16.eq(bytes, bs));
    const found = i8x16.bitmask(v128.or(isAOrB, i8x16.eq(bytes, cs)));
    if (found != 0) return min(at + ctz(found), end);
  }
  return end;
}

// @inline
export function pastLineEnd(at: usize): usize {
  return at + 1 + usize(load<u16>(at) == CRLF);
}

/** The start of the line after the one that holds `at`, or `end`. */
export function nextLine(at: usize, end: usize): usize {
  return min(pastLineEnd(findAny(at, end, LF, CR, CR)), end);
}

/** LF, CRLF and a lone CR each end one line. */
export function countLines(at: usize, end: usize): i32 {
  const lfs = i8x16.splat(i8(LF));
  const crs = i8x16.splat(i8(CR));
  let lines = 0;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneCrs = v128.andnot(i8x16.eq(bytes, crs), i8x16.eq(v128.load(at, 1), lfs));
    let found = i8x16.bitmask(v128.or(i8x16.eq(bytes, lfs), loneCrs));
    if (end - at < 16) found &= (1 << i32(end - at)) - 1;
    lines += popcnt(found);
  }
  return lines;
}

/**
 * Lists the first row, and each that is not on the line after the row before it, with its line. Each entry holds a
 * row's start, and `at` is the start of `line`. Returns the end of the list.
 */
export function listLineJumps(
  at: usize,
  entry: usize,
  stride: usize,
  rows: i32,
  row: i32,
  line: i32,
  out: usize,
): usize {
  for (let expected = -1; rows > 0; rows--, row++, entry += stride) {
    const start = load<u32>(entry);
    line += countLines(at, start);
    store<i32>(out, row);
    store<i32>(out, line, 4);
    out += usize(line != expected) << 3;
    expected = line + 1;
    at = start;
  }
  return out;
}
