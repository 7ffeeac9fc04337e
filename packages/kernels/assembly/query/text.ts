import { bitsWithin, pointsIn } from './code-points';
import { lengthAt, setView, textAt } from './columns';

/** Where two runs of bytes first differ, or `length` or more. */
// @inline
export function firstDifference(a: usize, b: usize, length: usize): usize {
  let at: usize = 0;
  let same: usize;
  do {
    same = usize(ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + at), v128.load(b + at)))));
    at += same;
  } while (same == 16 && at < length);
  return at;
}

// @inline
export function sameText(a: usize, b: usize): bool {
  const length = lengthAt(a);
  return length == lengthAt(b) && firstDifference(textAt(a), textAt(b), length) >= length;
}

/** -1, 0 or 1. UTF-8's byte order is that of code points. */
// @inline
export function orderOfTexts(a: usize, b: usize): i32 {
  const shorter = min(lengthAt(a), lengthAt(b));
  const at = firstDifference(textAt(a), textAt(b), shorter);
  const x = select<usize>(usize(load<u8>(textAt(a) + at)), lengthAt(a), at < shorter);
  const y = select<usize>(usize(load<u8>(textAt(b) + at)), lengthAt(b), at < shorter);
  return i32(x > y) - i32(x < y);
}

export function orderTexts(a: usize, b: usize, out: usize, count: i32): void {
  for (let row = 0; row < count; row++) store<i8>(out + row, orderOfTexts(a + (row << 3), b + (row << 3)));
}

export function equalTexts(a: usize, b: usize, out: usize, count: i32): void {
  for (const end = out + count; out < end; out++, a += 8, b += 8) {
    const length = lengthAt(a);
    const same = usize(ctz(~i8x16.bitmask(i8x16.eq(v128.load(textAt(a)), v128.load(textAt(b))))));
    // Only a long text that begins alike needs a branch.
    if (same == 16 && length > 16) store<u8>(out, u8(sameText(a, b)));
    else store<u8>(out, u8(same >= length) & u8(length == lengthAt(b)));
  }
}

export function countCodePoints(views: usize, out: usize, count: i32): void {
  for (; count > 0; count--, views += 8, out += 4) store<i32>(out, pointsIn(views));
}

/** Changes the case of the 26 letters from `firstLetter`, and marks the rows that are not all ASCII. */
export function changeAsciiCase(
  views: usize,
  out: usize,
  text: usize,
  unsure: usize,
  count: i32,
  firstLetter: i32,
): void {
  const firsts = i8x16.splat(i8(firstLetter));
  const letters = i8x16.splat(26);
  const caseBit = i8x16.splat(32);
  for (; count > 0; count--, views += 8, out += 8) {
    const length = lengthAt(views);
    let high = 0;
    for (let at: usize = 0; at < length; at += 16) {
      const bytes = v128.load(textAt(views) + at);
      high |= bitsWithin(i8x16.bitmask(bytes), length - at);
      const isLetter = i8x16.lt_u(i8x16.sub(bytes, firsts), letters);
      v128.store(text + at, v128.xor(bytes, v128.and(isLetter, caseBit)));
    }
    setView(out, text, length);
    store<u8>(unsure++, u8(high != 0));
    text += length;
  }
}
