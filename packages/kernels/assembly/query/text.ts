import { lengthAt, setView, textAt } from './columns';

/** Where two runs of bytes first differ, or `length` or more. */
// @inline
function firstDifference(a: usize, b: usize, length: usize): usize {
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

function contains(text: usize, length: usize, part: usize, partLength: usize): bool {
  if (partLength == 0) return true;
  const firsts = v128.load8_splat(part);
  const lasts = v128.load8_splat(part + partLength - 1);
  const starts = length - partLength + 1;
  for (let at: usize = 0; at < starts; at += 16) {
    const ends = i8x16.eq(v128.load(text + at + partLength - 1), lasts);
    let found = i8x16.bitmask(v128.and(i8x16.eq(v128.load(text + at), firsts), ends));
    for (; found != 0; found &= found - 1) {
      const start = at + ctz(found);
      if (start < starts && firstDifference(text + start, part, partLength) >= partLength) return true;
    }
  }
  return false;
}

const CONTAINS = 0;
const STARTS_WITH = 1;

export function findParts(how: i32, views: usize, parts: usize, out: usize, count: i32): void {
  for (const end = out + count; out < end; out++, views += 8, parts += 8) {
    const length = lengthAt(views);
    const partLength = lengthAt(parts);
    let isFound = partLength <= length;
    if (isFound && how == CONTAINS) isFound = contains(textAt(views), length, textAt(parts), partLength);
    else if (isFound) {
      const start = textAt(views) + (how == STARTS_WITH ? 0 : length - partLength);
      isFound = firstDifference(start, textAt(parts), partLength) >= partLength;
    }
    store<u8>(out, u8(isFound));
  }
}

// @inline
function bitsWithin(bits: i32, left: usize): i32 {
  const count = i32(min<usize>(left, 16));
  return bits & ((1 << count) - 1);
}

export function countCodePoints(views: usize, out: usize, count: i32): void {
  const firstLead = i8x16.splat(-64);
  for (; count > 0; count--, views += 8, out += 4) {
    let points = 0;
    for (let at: usize = 0; at < lengthAt(views); at += 16) {
      const leads = i8x16.bitmask(i8x16.ge_s(v128.load(textAt(views) + at), firstLead));
      points += popcnt(bitsWithin(leads, lengthAt(views) - at));
    }
    store<i32>(out, points);
  }
}

// @inline
function isAsciiSpace(byte: u32): bool {
  return byte == 32 || byte - 9 < 5;
}

/** Drops ASCII white space, and marks the rows that then start or end outside ASCII. */
export function trimAscii(views: usize, out: usize, unsure: usize, count: i32): void {
  for (; count > 0; count--, views += 8, out += 8) {
    let start = textAt(views);
    let end = start + lengthAt(views);
    while (start < end && isAsciiSpace(load<u8>(start))) start++;
    while (start < end && isAsciiSpace(load<u8>(end - 1))) end--;
    setView(out, start, end - start);
    store<u8>(unsure++, u8(start < end && (load<u8>(start) | load<u8>(end - 1)) >= 128));
  }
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
