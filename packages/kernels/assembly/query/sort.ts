// A stable sort by 64 bits at a time. Rows that tie go on to the next 7 bytes of a text, or to the next key.
import { lengthAt, textAt } from './columns';
import { allocate } from './host';
import { orderOfTexts } from './text';

// A key is four words: its order keys or views, its validity or 0, whether it is text, whether it descends.
const KEY_BYTES = 16;
// A run is its start and end, its key, and the bytes of text that tie. Two stages come before those:
const SPLIT_NULLS = -1;
/** The words are loaded, and their upper bits tie. */
const LOADED = 1 << 31;
const INSERTION_ROWS = 20;
const MAX_DIGIT_BITS = 11;
const COUNTS = memory.data(((1 << MAX_DIGIT_BITS) + 1) * 4, 16);

let keys: usize = 0;
let keyCount = 0;
let limit = 0;
let rows: usize = 0;
let words: usize = 0;
let spareRows: usize = 0;
let spareWords: usize = 0;
let stack: usize = 0;

// @inline
function push(from: i32, end: i32, key: i32, depth: i32): void {
  if (end - from < 2 || from >= limit || (key & ~LOADED) == keyCount) return;
  v128.store(stack, i32x4(from, end, key, depth));
  stack += 16;
}

/** Moves the run's nulls to its end, and returns where they begin. */
function splitNulls(from: i32, end: i32, valid: usize): i32 {
  let nulls = 0;
  for (let at = from; at < end; at++) {
    const row = load<i32>(rows + (at << 2));
    store<i32>(rows + ((at - nulls) << 2), row);
    store<i32>(spareRows + (nulls << 2), row);
    nulls += i32(load<u8>(valid + row)) ^ 1;
  }
  memory.copy(rows + ((end - nulls) << 2), spareRows, nulls << 2);
  return end - nulls;
}

function loadWords(from: i32, end: i32, key: usize, depth: usize): void {
  const values = usize(load<u32>(key));
  const isText = load<i32>(key, 8);
  const flip = -u64(load<u32>(key, 12));
  for (let at = from; at < end; at++) {
    const value = values + (load<i32>(rows + (at << 2)) << 3);
    let word = load<u64>(value) ^ (1 << 63);
    if (isText) {
      // Seven bytes, then how many are left, up to 8: a shorter text sorts first, and 8 means that more follow.
      const left = u64(min<usize>(lengthAt(value) - depth, 8));
      const bits = min<u64>(left, 7) * 8;
      word = (bswap<u64>(load<u64>(textAt(value) + depth) & ((u64(1) << bits) - 1)) | left) ^ flip;
    }
    store<u64>(words + (at << 3), word);
  }
}

// @inline
function pushTie(from: i32, end: i32, key: i32, depth: i32): void {
  if (end - from < 2) return;
  const info = keys + key * KEY_BYTES;
  const hasMore =
    load<i32>(info, 8) != 0 && u8(load<u64>(words + (from << 3)) ^ -u64(load<u32>(info, 12))) == 8;
  if (hasMore) push(from, end, key, depth + 7);
  else push(from, end, key + 1, SPLIT_NULLS);
}

function sortByInsertion(from: i32, end: i32, key: i32, depth: i32): void {
  for (let next = from + 1; next < end; next++) {
    const word = load<u64>(words + (next << 3));
    const row = load<i32>(rows + (next << 2));
    let at = next;
    for (; at > from && load<u64>(words + ((at - 1) << 3)) > word; at--) {
      store<u64>(words + (at << 3), load<u64>(words + ((at - 1) << 3)));
      store<i32>(rows + (at << 2), load<i32>(rows + ((at - 1) << 2)));
    }
    store<u64>(words + (at << 3), word);
    store<i32>(rows + (at << 2), row);
  }
  for (let at = from + 1; at <= end; at++) {
    if (at < end && load<u64>(words + (at << 3)) == load<u64>(words + (from << 3))) continue;
    pushTie(from, at, key, depth);
    from = at;
  }
}

/** One counting pass on the highest bits in which the run's words differ. */
function sortByDigit(from: i32, end: i32, key: i32, depth: i32): void {
  const first = words + (from << 3);
  const last = words + (end << 3);
  let least = u64.MAX_VALUE;
  let greatest: u64 = 0;
  for (let at = first; at < last; at += 8) {
    least = min(least, load<u64>(at));
    greatest = max(greatest, load<u64>(at));
  }
  if (least == greatest) return pushTie(from, end, key, depth);
  const shift = u64(max(64 - i32(clz(greatest - least)) - min(31 - clz(end - from), MAX_DIGIT_BITS), 0));
  const digits = i32((greatest - least) >> shift) + 1;

  memory.fill(COUNTS, 0, (digits + 1) << 2);
  for (let at = first; at < last; at += 8) {
    const count = usize((load<u64>(at) - least) >> shift) << 2;
    store<i32>(count, load<i32>(count, COUNTS + 4) + 1, COUNTS + 4);
  }
  for (let at = 0; at < digits << 2; at += 4)
    store<i32>(at, load<i32>(at, COUNTS + 4) + load<i32>(at, COUNTS), COUNTS + 4);
  for (let at = from; at < end; at++) {
    const word = load<u64>(words + (at << 3));
    const count = usize((word - least) >> shift) << 2;
    const place = load<i32>(count, COUNTS);
    store<i32>(count, place + 1, COUNTS);
    store<u64>(spareWords + (place << 3), word);
    store<i32>(spareRows + (place << 2), load<i32>(rows + (at << 2)));
  }
  memory.copy(first, spareWords, last - first);
  memory.copy(rows + (from << 2), spareRows, (end - from) << 2);

  // Neighbouring small runs are finished together, by insertion.
  let pending = from;
  let start = from;
  for (let digit = 0; digit < digits && pending < limit; digit++) {
    const stop = from + load<i32>(digit << 2, COUNTS);
    if (stop - start > INSERTION_ROWS) {
      sortByInsertion(pending, start, key, depth);
      push(start, stop, key | LOADED, depth);
      pending = stop;
    } else if (stop >= limit || stop == end) {
      sortByInsertion(pending, stop, key, depth);
      pending = stop;
    }
    start = stop;
  }
}

/** Sorts `order`, which holds row numbers, at least as far as its first `wanted`. Nulls go last. */
export function sortRows(sortKeys: usize, sortKeyCount: i32, order: usize, count: i32, wanted: i32): void {
  keys = sortKeys;
  keyCount = sortKeyCount;
  limit = wanted;
  rows = order;
  words = allocate(count << 3);
  spareRows = allocate(count << 2);
  spareWords = allocate(count << 3);
  // Waiting runs never overlap, and each has two rows or more.
  const bottom = allocate((count << 3) + 16);
  stack = bottom;
  push(0, count, 0, SPLIT_NULLS);
  while (stack > bottom) {
    stack -= 16;
    const from = load<i32>(stack);
    const end = load<i32>(stack, 4);
    const key = load<i32>(stack, 8) & ~LOADED;
    const isLoaded = load<i32>(stack, 8) < 0;
    const depth = load<i32>(stack, 12);
    if (depth == SPLIT_NULLS) {
      const valid = usize(load<u32>(keys + key * KEY_BYTES, 4));
      const nulls = valid ? splitNulls(from, end, valid) : end;
      push(nulls, end, key + 1, SPLIT_NULLS);
      push(from, nulls, key, 0);
      continue;
    }
    if (!isLoaded) loadWords(from, end, keys + key * KEY_BYTES, depth);
    if (end - from <= INSERTION_ROWS) sortByInsertion(from, end, key, depth);
    else sortByDigit(from, end, key, depth);
  }
}

/** -1, 0 or 1 for a row of one set of keys against a row of another. */
// @inline
function orderOfRows(a: usize, aRow: i32, b: usize, bRow: i32, count: i32): i32 {
  let order = 0;
  for (; count > 0 && order == 0; count--, a += KEY_BYTES, b += KEY_BYTES) {
    const aHas = load<u32>(a, 4) ? i32(load<u8>(load<u32>(a, 4) + aRow)) : 1;
    const bHas = load<u32>(b, 4) ? i32(load<u8>(load<u32>(b, 4) + bRow)) : 1;
    const x = usize(load<u32>(a)) + (aRow << 3);
    const y = usize(load<u32>(b)) + (bRow << 3);
    if ((aHas & bHas) == 0) order = bHas - aHas;
    else if (load<i32>(a, 8)) order = orderOfTexts(x, y) * (1 - 2 * load<i32>(a, 12));
    else order = i32(load<i64>(x) > load<i64>(y)) - i32(load<i64>(x) < load<i64>(y));
  }
  return order;
}

/** For each row, how many of the sorted splitters come before it. */
export function rankRows(
  rowKeys: usize,
  splitterKeys: usize,
  count: i32,
  rowCount: i32,
  splitters: i32,
  out: usize,
): void {
  for (let row = 0; row < rowCount; row++) {
    let rank = 0;
    for (let span = splitters + 1; span > 1; span -= span >> 1) {
      rank += (span >> 1) & -i32(orderOfRows(rowKeys, row, splitterKeys, rank + (span >> 1) - 1, count) > 0);
    }
    store<i32>(out + (row << 2), rank);
  }
}
