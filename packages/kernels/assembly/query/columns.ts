// In the kernel every column has a fixed width: a boolean and a validity flag are a byte each, and
// text is a view of 8 bytes, its address and its length. Every area has 64 spare bytes after it.

// @inline
export function textAt(view: usize): usize {
  return load<u32>(view);
}

// @inline
export function lengthAt(view: usize): usize {
  return load<u32>(view, 4);
}

// @inline
export function setView(view: usize, text: usize, length: usize): void {
  store<u32>(view, u32(text));
  store<u32>(view, u32(length), 4);
}

export function spreadBits(bits: usize, out: usize, count: i32): void {
  for (const end = out + count; out < end; out += 8, bits++) {
    const byte = u64(load<u8>(bits));
    store<u64>(out, (((byte & 127) * 0x0002040810204081) & 0x0101010101010101) | ((byte >> 7) << 56));
  }
}

/** Returns how many bits are set. Spare bits are cleared. */
export function packBits(bytes: usize, out: usize, count: i32): i32 {
  let set = 0;
  for (; count > 0; count -= 16, bytes += 16, out += 2) {
    const bits = i8x16.bitmask(i16x8.shl(v128.load(bytes), 7)) & ((1 << min(count, 16)) - 1);
    store<u16>(out, bits);
    set += popcnt(bits);
  }
  return set;
}

/** `base` is the address that offset 0 stands for. */
export function viewsFromOffsets(offsets: usize, base: usize, out: usize, count: i32): void {
  const bases = i32x4.splat(u32(base));
  for (const end = offsets + (count << 2); offsets < end; offsets += 16, out += 32) {
    const starts = v128.load(offsets);
    const lengths = i32x4.sub(v128.load(offsets, 4), starts);
    const texts = i32x4.add(starts, bases);
    v128.store(out, v128.shuffle<u32>(texts, lengths, 0, 4, 1, 5));
    v128.store(out, v128.shuffle<u32>(texts, lengths, 2, 6, 3, 7), 16);
  }
}

export function textBytes(views: usize, count: i32): f64 {
  let totals = i64x2.splat(0);
  for (; count >= 4; count -= 4, views += 32) {
    const lengths = i64x2.add(i64x2.shr_u(v128.load(views), 32), i64x2.shr_u(v128.load(views, 16), 32));
    totals = i64x2.add(totals, lengths);
  }
  let total = i64x2.extract_lane(totals, 0) + i64x2.extract_lane(totals, 1);
  for (; count > 0; count--, views += 8) total += i64(lengthAt(views));
  return f64(total);
}

/** Copies the texts side by side, and writes their offsets. */
export function packText(views: usize, offsets: usize, text: usize, count: i32): void {
  let out = text;
  store<u32>(offsets, 0);
  for (const end = views + (count << 3); views < end; views += 8, offsets += 4) {
    const from = textAt(views);
    const length = lengthAt(views);
    v128.store(out, v128.load(from));
    for (let done: usize = 16; done < length; done += 32) {
      v128.store(out + done, v128.load(from + done));
      v128.store(out + done, v128.load(from + done, 16), 16);
    }
    out += length;
    store<u32>(offsets, u32(out - text), 4);
  }
}

// @inline
function valueAt<T>(values: usize, row: i32): T {
  return load<T>(values + (row & ~(row >> 31)) * sizeof<T>());
}

function gatherAs<T>(values: usize, rows: usize, out: usize, count: i32): void {
  for (; count >= 4; count -= 4, rows += 16, out += 4 * sizeof<T>()) {
    store<T>(out, valueAt<T>(values, load<i32>(rows)));
    store<T>(out, valueAt<T>(values, load<i32>(rows, 4)), sizeof<T>());
    store<T>(out, valueAt<T>(values, load<i32>(rows, 8)), 2 * sizeof<T>());
    store<T>(out, valueAt<T>(values, load<i32>(rows, 12)), 3 * sizeof<T>());
  }
  for (; count > 0; count--, rows += 4, out += sizeof<T>())
    store<T>(out, valueAt<T>(values, load<i32>(rows)));
}

/** A row of -1 takes the first value, and is for the caller to mark as missing. */
export function gather(width: i32, values: usize, rows: usize, out: usize, count: i32): void {
  if (width == 8) gatherAs<u64>(values, rows, out, count);
  else if (width == 4) gatherAs<u32>(values, rows, out, count);
  else if (width == 16) gatherAs<v128>(values, rows, out, count);
  else if (width == 2) gatherAs<u16>(values, rows, out, count);
  else gatherAs<u8>(values, rows, out, count);
}

function scatterAs<T>(values: usize, places: usize, out: usize, count: i32): void {
  for (const end = places + (count << 2); places < end; places += 4, values += sizeof<T>())
    store<T>(out + load<i32>(places) * sizeof<T>(), load<T>(values));
}

export function scatter(width: i32, values: usize, places: usize, out: usize, count: i32): void {
  if (width == 8) scatterAs<u64>(values, places, out, count);
  else if (width == 4) scatterAs<u32>(values, places, out, count);
  else if (width == 16) scatterAs<v128>(values, places, out, count);
  else if (width == 2) scatterAs<u16>(values, places, out, count);
  else scatterAs<u8>(values, places, out, count);
}

/** Lists the rows whose byte is 1, and returns how many. */
export function listRows(mask: usize, out: usize, count: i32): i32 {
  const first = out;
  for (let row = 0; row < count; row += 32) {
    let bits =
      i8x16.bitmask(i16x8.shl(v128.load(mask + row), 7)) |
      (i8x16.bitmask(i16x8.shl(v128.load(mask + row, 16), 7)) << 16);
    if (count - row < 32) bits &= (1 << (count - row)) - 1;
    let at = out;
    out += popcnt(bits) << 2;
    for (; bits != 0; at += 16) {
      store<i32>(at, row + ctz(bits));
      bits &= bits - 1;
      store<i32>(at, row + ctz(bits), 4);
      bits &= bits - 1;
      store<i32>(at, row + ctz(bits), 8);
      bits &= bits - 1;
      store<i32>(at, row + ctz(bits), 12);
      bits &= bits - 1;
    }
  }
  return i32((out - first) >> 2);
}

export function countUp(out: usize, count: i32): void {
  for (let row = 0; row < count; row++) store<i32>(out + (row << 2), row);
}

const AND = 0;
const OR = 1;

/** a and b, a or b, or a and not b. */
export function combineMasks(op: i32, a: usize, b: usize, out: usize, count: i32): void {
  for (let at = 0; at < count; at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    v128.store(out + at, op == AND ? v128.and(x, y) : op == OR ? v128.or(x, y) : v128.andnot(x, y));
  }
}
