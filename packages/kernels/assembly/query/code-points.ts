// Steps over UTF-8, which every text in the kernel is.
import { lengthAt, textAt } from './columns';

// @inline
function isContinuation(at: usize): bool {
  return load<i8>(at) < -64;
}

// @inline
export function nextPoint(at: usize): usize {
  return at + usize(max(1, clz(~(u32(load<u8>(at)) << 24))));
}

// @inline
export function previousPoint(at: usize): usize {
  do at--;
  while (isContinuation(at));
  return at;
}

/** For one that is not ASCII. */
export function widePointAt(at: usize): u32 {
  const end = nextPoint(at);
  let point = u32(load<u8>(at)) & (127 >> u32(end - at));
  while (++at < end) point = (point << 6) | (load<u8>(at) & 63);
  return point;
}

/** Returns the end. */
export function writePoint(out: usize, point: u32): usize {
  const length: usize = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  for (let at = length - 1; at > 0; at--, point >>= 6) store<u8>(out + at, 128 | (point & 63));
  store<u8>(out, length == 1 ? point : (0xff00 >> u32(length)) | point);
  return out + length;
}

/** Where a code point starts, counted from the end if `index` is negative; or the nearer end of the text. */
export function placeOfPoint(view: usize, index: i32): usize {
  const start = textAt(view);
  const end = start + lengthAt(view);
  let at = index < 0 ? end : start;
  for (; index < 0 && at > start; index++) at = previousPoint(at);
  for (; index > 0 && at < end; index--) at = nextPoint(at);
  return at;
}

/** The bits of a vector's mask that stand for the `left` bytes of a text. */
// @inline
export function bitsWithin(bits: i32, left: usize): i32 {
  const count = i32(min<usize>(left, 16));
  return bits & ((1 << count) - 1);
}

// @inline
export function pointsIn(view: usize): i32 {
  let points = 0;
  for (let at: usize = 0; at < lengthAt(view); at += 16) {
    const leads = i8x16.bitmask(i8x16.ge_s(v128.load(textAt(view) + at), i8x16.splat(-64)));
    points += popcnt(bitsWithin(leads, lengthAt(view) - at));
  }
  return points;
}
