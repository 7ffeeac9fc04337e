// The format's mix of repeated and bit-packed runs, for levels, booleans and dictionary indices.
import { writeVarint } from './bytes';

/** Packs words into `width` bits each, in whole groups of 8, and returns the end. */
export function packBits(words: usize, count: i32, width: i32, out: usize): usize {
  const end = out + ((count + 7) >> 3) * width;
  let held: u64 = 0;
  let bits: u64 = 0;
  for (const last = words + (count << 2); words < last; words += 4) {
    held |= u64(load<u32>(words)) << bits;
    bits += u64(width);
    store<u64>(out, held);
    out += usize(bits >> 3);
    held >>= bits & 56;
    bits &= 7;
  }
  for (; out < end; held = 0) store<u8>(out++, u8(held));
  return end;
}

function writePacked(words: usize, count: i32, width: i32, out: usize): usize {
  return count ? packBits(words, count, width, writeVarint(out, (((count + 7) >> 3) << 1) | 1)) : out;
}

/** Returns the end. Repeats are looked for where a packed run may end: at every eighth value. */
export function writeRuns(words: usize, count: i32, width: i32, out: usize): usize {
  let pending = 0;
  for (let row = 0; row + 16 <= count;) {
    const at = words + (row << 2);
    const value = load<u32>(at);
    let end = row + 1;
    if (value == load<u32>(at, 60) && value == load<u32>(at, 28))
      while (end < count && load<u32>(words + (end << 2)) == value) end++;
    if (end - row < 16) {
      row += 8;
      continue;
    }
    out = writeVarint(writePacked(words + (pending << 2), row - pending, width, out), (end - row) << 1);
    store<u32>(out, value);
    out += (width + 7) >> 3;
    pending = row = end;
  }
  return writePacked(words + (pending << 2), count - pending, width, out);
}

// The words of a reader's state, which lasts from one batch to the next.
const NEXT = 0;
const END = 4;
const WIDTH = 8;
const LEFT = 12;
/** The repeated value, or the address of the next packed one. */
const VALUE = 16;
/** The next packed value's first bit, or -1 in a repeated run. */
const BIT = 20;

/** With `isBare`, the bytes are one packed run with no header. */
export function openRuns(state: usize, at: usize, end: usize, width: i32, isBare: bool): void {
  store<u32>(state, isBare ? end : at, NEXT);
  store<u32>(state, end, END);
  store<u32>(state, width, WIDTH);
  store<u32>(state, isBare ? u32(min<u64>(u64(end - at) << 3, u64(i32.MAX_VALUE))) : 0, LEFT);
  store<u32>(state, at, VALUE);
  store<u32>(state, 0, BIT);
}

function nextRun(state: usize): bool {
  let at = usize(load<u32>(state, NEXT));
  const end = usize(load<u32>(state, END));
  const width = u64(load<u32>(state, WIDTH));
  let header: u64 = 0;
  for (let shift: u64 = 0; ; shift += 7) {
    if (at >= end || shift > 28) return false;
    header |= u64(load<u8>(at) & 127) << shift;
    if (load<u8>(at++) < 128) break;
  }
  let count = header >> 1;
  let bytes = (width + 7) >> 3;
  if (header & 1) {
    // Some writers leave out the padding of the last group.
    bytes = min<u64>(count * width, u64(end - at));
    count = width ? (bytes << 3) / width : count << 3;
    store<u32>(state, at, VALUE);
  } else {
    const value = load<u64>(at) & ((u64(1) << (bytes << 3)) - 1);
    if (bytes > u64(end - at) || value >> width) return false;
    store<u32>(state, u32(value), VALUE);
  }
  store<i32>(state, i32(header & 1) - 1, BIT);
  store<u32>(state, u32(min<u64>(count, u64(i32.MAX_VALUE))), LEFT);
  store<u32>(state, at + usize(bytes), NEXT);
  return true;
}

/** Reads `count` values as words. False if the runs are damaged or end too soon. */
export function readRuns(state: usize, out: usize, count: i32): bool {
  const width = load<u32>(state, WIDTH);
  const mask = (u64(1) << u64(width)) - 1;
  while (count > 0) {
    if (!load<i32>(state, LEFT) && !nextRun(state)) return false;
    const taken = min(load<i32>(state, LEFT), count);
    const end = out + (taken << 2);
    const value = load<u32>(state, VALUE);
    let bit = load<u32>(state, BIT);
    if (i32(bit) < 0) {
      for (const copies = i32x4.splat(value); out < end; out += 16) v128.store(out, copies);
    } else {
      // One load holds four values, if they are narrow enough.
      for (const step = u64(width); width <= 14 && out + 16 <= end; out += 16, bit += width << 2) {
        const word = load<u64>(value + (bit >> 3)) >> u64(bit & 7);
        store<u32>(out, u32(word & mask));
        store<u32>(out, u32((word >> step) & mask), 4);
        store<u32>(out, u32((word >> (2 * step)) & mask), 8);
        store<u32>(out, u32((word >> (3 * step)) & mask), 12);
      }
      for (; out < end; out += 4, bit += width)
        store<u32>(out, u32((load<u64>(value + (bit >> 3)) >> u64(bit & 7)) & mask));
      store<u32>(state, value + (bit >> 3), VALUE);
      store<u32>(state, bit & 7, BIT);
    }
    store<i32>(state, load<i32>(state, LEFT) - taken, LEFT);
    out = end;
    count -= taken;
  }
  return true;
}

/** Reads levels of one bit, and returns how many are set, or -1. Where all are, `out` may be left unwritten. */
export function readLevels(state: usize, out: usize, count: i32): i32 {
  if (!load<i32>(state, LEFT) && !nextRun(state)) return -1;
  if (load<i32>(state, BIT) < 0 && load<i32>(state, VALUE) == 1 && load<i32>(state, LEFT) >= count) {
    store<i32>(state, load<i32>(state, LEFT) - count, LEFT);
    return count;
  }
  if (!readRuns(state, out, count)) return -1;
  let present = 0;
  for (const end = out + (count << 2); out < end; out += 4) present += load<i32>(out);
  return present;
}
