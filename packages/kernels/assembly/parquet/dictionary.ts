// One pass finds a column's distinct values and each row's index among them. A slot holds a key's
// 64 bits, then its index plus one, then a text's length.
import { headOf } from './bytes';

const FACTOR: u64 = 0x9e3779b97f4a7c15;
const FIRST_BITS = 10;
const TEXT = 0;

/** A text of up to 8 bytes is its own key. */
// @inline
function keyOfText(text: usize, length: u32): u64 {
  if (length <= 8) return headOf(text, length);
  const last = text + length - 8;
  let key: u64 = 0;
  for (; text < last; text += 8) key = rotl<u64>((key ^ load<u64>(text)) * FACTOR, 29);
  return key ^ load<u64>(last);
}

/** Where the keys are equal, so are the last 8 bytes if all before them are. */
// @inline
function startsAlike(a: usize, b: usize, length: u32): bool {
  let difference: u64 = 0;
  for (let at: u32 = 0; at + 8 < length; at += 8) difference |= load<u64>(a + at) ^ load<u64>(b + at);
  return difference == 0;
}

// @inline
function placeOf(key: u64, bits: i32): usize {
  return usize(((key ^ (key >> 32)) * FACTOR) >> u64(64 - bits)) << 4;
}

/** Builds a table of four times the size just after this one. */
function enlarge(table: usize, bits: i32): usize {
  const larger = table + (16 << bits);
  const mask = usize(64 << bits) - 1;
  memory.fill(larger, 0, mask + 1);
  for (let slot = table; slot < larger; slot += 16) {
    if (!load<u32>(slot, 8)) continue;
    let place = placeOf(load<u64>(slot), bits + 2);
    while (load<u32>(larger + place, 8)) place = (place + 16) & mask;
    v128.store(larger + place, v128.load(slot));
  }
  return larger;
}

// The loop makes no calls, so what it must hand back between stretches lives here.
let distinct = 0;
let probesLeft = 0;

/** Goes on until `end`, or until the table is a quarter full. Returns the next row. */
// @inline
function indexWith(
  width: i32,
  values: usize,
  row: i32,
  end: i32,
  table: usize,
  bits: i32,
  entries: usize,
  indices: usize,
): i32 {
  const step = width == 4 ? 4 : 8;
  const mask = usize(16 << bits) - 1;
  for (; row < end; row++) {
    const at = values + row * step;
    const length = width == TEXT ? load<u32>(at, 4) : 0;
    const key =
      width == TEXT ? keyOfText(load<u32>(at), length) : width == 4 ? u64(load<u32>(at)) : load<u64>(at);
    let place = placeOf(key, bits);
    let found: i32;
    while (true) {
      const slot = table + place;
      found = load<i32>(slot, 8);
      if (!found) {
        if (distinct << 2 >= 1 << bits) return row;
        store<u64>(entries + distinct * step, load<u64>(at));
        found = ++distinct;
        store<u64>(slot, key);
        store<u64>(slot, u64(found) | (u64(length) << 32), 8);
        break;
      }
      if (load<u64>(slot) == key) {
        if (width != TEXT) break;
        if (
          load<u32>(slot, 12) == length &&
          (length <= 8 || startsAlike(load<u32>(at), load<u32>(entries + ((found - 1) << 3)), length))
        )
          break;
      }
      if (--probesLeft < 0) return row;
      place = (place + 16) & mask;
    }
    store<i32>(indices + (row << 2), found - 1);
  }
  return row;
}

function indexRows(
  width: i32,
  values: usize,
  row: i32,
  end: i32,
  table: usize,
  bits: i32,
  entries: usize,
  indices: usize,
): i32 {
  if (width == TEXT) return indexWith(TEXT, values, row, end, table, bits, entries, indices);
  if (width == 4) return indexWith(4, values, row, end, table, bits, entries, indices);
  return indexWith(8, values, row, end, table, bits, entries, indices);
}

/** The bytes that `buildDictionary` needs for its tables. */
export function tableBytes(most: i32): usize {
  let bytes: usize = 16 << FIRST_BITS;
  for (let bits = FIRST_BITS; 1 << bits < most << 2; bits += 2) bytes += 64 << bits;
  return bytes;
}

/** Returns how many entries there are, or -1 if values repeat too seldom. A width of 0 is text. */
export function buildDictionary(
  width: i32,
  values: usize,
  count: i32,
  most: i32,
  table: usize,
  entries: usize,
  indices: usize,
): i32 {
  let bits = FIRST_BITS;
  memory.fill(table, 0, 16 << bits);
  distinct = 0;
  // Values that all collide cost a bounded time, and are then written plain.
  probesLeft = count << 3;
  // If the values were drawn from as many as there are rows, a sixteenth of the first eighth would be repeats.
  const trial = count < 8192 ? 0 : count >> 3;
  let row = 0;
  let end = trial;
  while (true) {
    row = indexRows(width, values, row, end, table, bits, entries, indices);
    if (probesLeft < 0 || distinct > most) return -1;
    if (row == count) return distinct;
    if (row == end) {
      if (distinct > trial - (trial >> 4)) return -1;
      end = count;
    } else {
      if (distinct == most) return -1;
      table = enlarge(table, bits);
      bits += 2;
    }
  }
}
