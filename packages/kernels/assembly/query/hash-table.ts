// Open addressing. A table is a header (slots' address, bits, ids given) and slots of a hash and its id plus 1.
import { allocate } from './host';

const SLOT: usize = 12;
const SLOTS = 0;
const BITS = 4;
const IDS = 8;
// A small table is kept sparse, since meeting another key is a mispredicted branch; a large one dense, for the cache.
const SPARSE_BITS = 16;

// @inline
function capacityOf(bits: i32): i32 {
  return bits < SPARSE_BITS ? 1 << (bits - 4) : 5 << (bits - 3);
}

// @inline
function findSlot(slots: usize, bits: i32, hash: u64): usize {
  let index = usize(hash >> u64(64 - bits));
  while (load<u64>(slots + index * SLOT) != hash && load<i32>(slots + index * SLOT, 8) != 0)
    index = (index + 1) & ((1 << bits) - 1);
  return slots + index * SLOT;
}

function resize(table: usize, ids: i32): void {
  let bits = 8;
  while (capacityOf(bits) < ids) bits++;
  const slots = allocate(SLOT << bits);
  memory.fill(slots, 0, SLOT << bits);
  let old = usize(load<u32>(table, SLOTS));
  for (let left = load<i32>(table, IDS); left > 0; old += SLOT) {
    if (load<i32>(old, 8) == 0) continue;
    const slot = findSlot(slots, bits, load<u64>(old));
    store<u64>(slot, load<u64>(old));
    store<i32>(slot, load<i32>(old, 8), 8);
    left--;
  }
  store<u32>(table, u32(slots), SLOTS);
  store<i32>(table, bits, BITS);
}

export function newTable(): usize {
  const table = allocate(12);
  store<i32>(table, 0, IDS);
  resize(table, 0);
  return table;
}

const STRIP = 256;
const UNSURE = memory.data(4 * STRIP, 16);

/**
 * Looks in each row's first slot alone, lists the rows that this does not settle, and returns the list's end.
 * No branch waits for a load, so the cache misses overlap. An empty slot settles a row unless it is to be added.
 */
// @inline
function probeOnce(
  slots: usize,
  bits: i32,
  hashes: usize,
  ids: usize,
  row: i32,
  end: i32,
  adds: bool,
): usize {
  const shift = u64(64 - bits);
  let unsure = UNSURE;
  for (; row < end; row++) {
    const hash = load<u64>(hashes + (row << 3));
    const slot = slots + usize(hash >> shift) * SLOT;
    const id = load<i32>(slot, 8) - 1;
    const differs = usize(load<u64>(slot) != hash);
    store<i32>(ids + (row << 2), id);
    store<i32>(unsure, row);
    unsure += (adds ? differs | (id >>> 31) : differs & (~id >>> 31)) << 2;
  }
  return unsure;
}

/** Numbers the hashes in order of first appearance, and lists each one's first row. Returns how many there are. */
export function assignIds(table: usize, hashes: usize, ids: usize, firstRows: usize, count: i32): i32 {
  let given = 0;
  for (let row = 0; row < count;) {
    const end = min(row + STRIP, count);
    if (given + end - row > capacityOf(load<i32>(table, BITS))) {
      store<i32>(table, given, IDS);
      // If nearly every row is new so far, the rest likely are too.
      const expected = given > 20000 && given > row - (row >> 6) ? count : 3 * given + STRIP;
      resize(table, min(expected, given + count - row));
    }
    const slots = usize(load<u32>(table, SLOTS));
    const bits = load<i32>(table, BITS);
    const last = probeOnce(slots, bits, hashes, ids, row, end, true);
    for (let unsure = UNSURE; unsure < last; unsure += 4) {
      row = load<i32>(unsure);
      const hash = load<u64>(hashes + (row << 3));
      const slot = findSlot(slots, bits, hash);
      if (load<i32>(slot, 8) == 0) {
        store<i32>(firstRows + (given << 2), row);
        store<u64>(slot, hash);
        store<i32>(slot, ++given, 8);
      }
      store<i32>(ids + (row << 2), load<i32>(slot, 8) - 1);
    }
    row = end;
  }
  return given;
}

/** Each hash's id, or -1; also -1 where `valid`, if there is one, is 0. */
export function findIds(table: usize, hashes: usize, valid: usize, ids: usize, count: i32): void {
  const slots = usize(load<u32>(table, SLOTS));
  const bits = load<i32>(table, BITS);
  for (let from = 0; from < count; from += STRIP) {
    const last = probeOnce(slots, bits, hashes, ids, from, min(from + STRIP, count), false);
    for (let unsure = UNSURE; unsure < last; unsure += 4) {
      const row = load<i32>(unsure);
      store<i32>(ids + (row << 2), load<i32>(findSlot(slots, bits, load<u64>(hashes + (row << 3))), 8) - 1);
    }
  }
  for (let row = 0; valid && row < count; row++)
    store<i32>(ids + (row << 2), load<i32>(ids + (row << 2)) | (i32(load<u8>(valid + row)) - 1));
}
