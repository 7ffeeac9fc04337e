// From a page's values to a vector's. Nothing here trusts a length or an index that a file gives.
import { copyOver } from '../shared/bytes';

// @inline
function gatherWith(width: i32, entries: usize, size: u32, indices: usize, count: i32, out: usize): bool {
  for (const end = indices + (count << 2); indices < end; indices += 4, out += width) {
    const index = load<u32>(indices);
    if (index >= size) return false;
    if (width == 4) store<u32>(out, load<u32>(entries + index * width));
    else if (width == 8) store<u64>(out, load<u64>(entries + index * width));
    else copyOver(out, entries + index * width, width);
  }
  return true;
}

/** Looks up each index. False if one is beyond the dictionary. */
export function gather(width: i32, entries: usize, size: u32, indices: usize, count: i32, out: usize): bool {
  if (width == 4) return gatherWith(4, entries, size, indices, count, out);
  if (width == 8) return gatherWith(8, entries, size, indices, count, out);
  return gatherWith(width, entries, size, indices, count, out);
}

const LOOK_AHEAD: usize = 4096;

/** Makes a view of each text that follows its length. Returns their end, or 0 if that is beyond `end`. */
export function viewTexts(at: usize, end: usize, count: i32, views: usize): usize {
  let ahead = at;
  for (const last = views + (count << 3); views < last; views += 8) {
    const length = load<u32>(at);
    at += 4;
    if (at > end || length > end - at) return 0;
    store<u32>(views, at);
    store<u32>(views, length, 4);
    at += length;
    // Each length waits for the one before, so in a page beyond the cache the bytes ahead are prefetched.
    if (length >= 64)
      for (ahead = max(ahead, at); ahead < min(at + LOOK_AHEAD, end); ahead += 64) load<u8>(ahead);
  }
  return at;
}

export function measureTexts(views: usize, count: i32): f64 {
  let bytes: u64 = 0;
  for (const end = views + (count << 3); views < end; views += 8) bytes += u64(load<u32>(views, 4));
  return f64(bytes);
}

/** Appends texts from `used` on, and stores where each ends. False if one starts inside a UTF-8 character. */
export function copyTexts(views: usize, count: i32, text: usize, used: usize, ends: usize): bool {
  let splits = 0;
  for (const end = views + (count << 3); views < end; views += 8, ends += 4) {
    const from = load<u32>(views);
    const length = load<u32>(views, 4);
    splits |= i32(load<i8>(from) < -64) & i32(length != 0);
    copyOver(text + used, from, length);
    store<u32>(ends, (used += length));
  }
  return !splits;
}

/** The length of the longest text, or -1 if one starts inside a UTF-8 character. */
export function longestText(views: usize, count: i32): i32 {
  let longest = 0;
  for (const end = views + (count << 3); views < end; views += 8) {
    const length = load<i32>(views, 4);
    if (length && load<i8>(load<u32>(views)) < -64) return -1;
    longest = max(longest, length);
  }
  return longest;
}

/** `gather` and `copyTexts` in one pass. Returns the new `used`, or -1 if an index is beyond the dictionary. */
export function copyEntries(
  entries: usize,
  size: u32,
  indices: usize,
  count: i32,
  text: usize,
  used: usize,
  ends: usize,
): i32 {
  for (const end = indices + (count << 2); indices < end; indices += 4, ends += 4) {
    const index = load<u32>(indices);
    if (index >= size) return -1;
    const from = load<u32>(entries + (index << 3));
    const length = load<u32>(entries + (index << 3), 4);
    const to = text + used;
    // Two vectors whatever the length, so that the branch is seldom in doubt.
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    if (length > 32) copyOver(to + 32, from + 32, length - 32);
    store<u32>(ends, (used += length));
  }
  return i32(used);
}

function spreadAs<T>(values: usize, levels: usize, rows: i32, count: i32, kept: T): void {
  for (let row = rows - 1; row >= count; row--) {
    const level = load<i32>(levels + (row << 2));
    store<T>(values + row * sizeof<T>(), load<T>(values + (count - 1) * sizeof<T>()) & (kept | -(<T>level)));
    count -= level;
  }
}

function spreadWide(values: usize, levels: usize, rows: i32, count: i32): void {
  for (let row = rows - 1; row >= count; row--) {
    const level = load<i32>(levels + (row << 2));
    v128.store(values + (row << 4), v128.and(v128.load(values + ((count - 1) << 4)), i32x4.splat(-level)));
    count -= level;
  }
}

/** Moves `count` values out to their rows, in place. A missing row gets 0, or with `repeats` the value before it. */
export function spread(width: i32, repeats: bool, values: usize, levels: usize, rows: i32, count: i32): void {
  if (width == 16) spreadWide(values, levels, rows, count);
  else if (width == 8) spreadAs<i64>(values, levels, rows, count, 0);
  else if (width == 4) spreadAs<i32>(values, levels, rows, count, -i32(repeats));
  else if (width == 2) spreadAs<i16>(values, levels, rows, count, 0);
  else spreadAs<i8>(values, levels, rows, count, 0);
}

function narrowAs<T>(values: usize, count: i32): bool {
  for (let row = 0; row < count; row++) {
    const value = load<i32>(values + (row << 2));
    if (i32(<T>value) != value) return false;
    store<T>(values + row * sizeof<T>(), <T>value);
  }
  return true;
}

/** Narrows words in place. False if one does not fit. */
export function narrow(width: i32, isSigned: bool, values: usize, count: i32): bool {
  if (width == 2) return isSigned ? narrowAs<i16>(values, count) : narrowAs<u16>(values, count);
  return isSigned ? narrowAs<i8>(values, count) : narrowAs<u8>(values, count);
}

/** In place. False if one does not fit. */
export function millisToMicros(values: usize, count: i32): bool {
  for (const end = values + (count << 3); values < end; values += 8) {
    const millis = load<i64>(values);
    if (millis > i64.MAX_VALUE / 1000 || millis < i64.MIN_VALUE / 1000) return false;
    store<i64>(values, millis * 1000);
  }
  return true;
}

/** In place, rounding down. False if that changes one. */
export function nanosToMicros(values: usize, count: i32): bool {
  let lost: i64 = 0;
  for (const end = values + (count << 3); values < end; values += 8) {
    const micros = load<i64>(values) / 1000;
    const rest = load<i64>(values) - micros * 1000;
    lost |= rest;
    store<i64>(values, micros + (rest >> 63));
  }
  return lost == 0;
}
