// An open-addressed set of 64-bit keys: integers, or the bits of doubles. The caller keeps it sparse.

// A NaN, so no float is this key. As an integer it is kept in the slot after the last.
const EMPTY: u64 = 0xfff5555555555555;

// @inline
function keyAt(at: usize, isFloat: bool): u64 {
  // Adding zero makes -0 into 0.
  return isFloat ? reinterpret<u64>(load<f64>(at) + 0.0) : load<u64>(at);
}

// @inline
function findSlot(key: u64, table: usize, bits: i32): usize {
  let slot = usize(((key ^ (key >> 32)) * 0x9e3779b97f4a7c15) >> u64(64 - bits));
  // One test instead of two keeps hits and misses on one branch.
  while (min<u64>(load<u64>(table + (slot << 3)) ^ key, load<u64>(table + (slot << 3)) ^ EMPTY) != 0) {
    slot = (slot + 1) & ((1 << bits) - 1);
  }
  return table + (slot << 3);
}

export function clearKeys(table: usize, bits: i32): void {
  for (let slot = 0; slot < 1 << bits; slot++) store<u64>(table + (slot << 3), EMPTY);
  store<u64>(table + (8 << bits), 0);
}

export function addKeys(table: usize, bits: i32, keys: usize, count: i32, isFloat: bool): void {
  for (; count > 0; count--, keys += 8) {
    if (isFloat && isNaN(load<f64>(keys))) continue;
    const key = keyAt(keys, isFloat);
    store<u64>(key == EMPTY ? table + (8 << bits) : findSlot(key, table, bits), key);
  }
}

// @inline
function findWith(
  isFloat: bool,
  table: usize,
  bits: i32,
  keys: usize,
  out: usize,
  count: i32,
  inverts: bool,
): void {
  for (const end = out + count; out < end; out++, keys += 8) {
    const key = keyAt(keys, isFloat);
    const slot = key == EMPTY ? table + (8 << bits) : findSlot(key, table, bits);
    store<u8>(out, u8(load<u64>(slot) == key) ^ u8(inverts));
  }
}

export function findKeys(
  table: usize,
  bits: i32,
  keys: usize,
  out: usize,
  count: i32,
  isFloat: bool,
  inverts: bool,
): void {
  if (isFloat) return findWith(true, table, bits, keys, out, count, inverts);
  findWith(false, table, bits, keys, out, count, inverts);
}

/**
 * For integers that lie close together: `table` has a byte for each from `lowest`, and one more for all others.
 * Keys are 4 or 8 bytes wide, and their type holds every integer of the table.
 */
export function findInRange(
  table: usize,
  span: u32,
  lowest: u64,
  width: i32,
  keys: usize,
  out: usize,
  count: i32,
): void {
  const end = out + count;
  if (width == 8) {
    for (; out < end; out++, keys += 8)
      store<u8>(out, load<u8>(table + usize(min<u64>(load<u64>(keys) - lowest, span))));
    return;
  }
  const lowests = i32x4.splat(i32(lowest));
  const spans = i32x4.splat(span);
  const tables = i32x4.splat(i32(table));
  for (; out < end; out += 4, keys += 16) {
    const places = i32x4.add(i32x4.min_u(i32x4.sub(v128.load(keys), lowests), spans), tables);
    store<u8>(out, load<u8>(i32x4.extract_lane(places, 0)));
    store<u8>(out, load<u8>(i32x4.extract_lane(places, 1)), 1);
    store<u8>(out, load<u8>(i32x4.extract_lane(places, 2)), 2);
    store<u8>(out, load<u8>(i32x4.extract_lane(places, 3)), 3);
  }
}
