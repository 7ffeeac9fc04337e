import { copyOver } from '../shared/bytes';
import { writeVarint } from './bytes';

// Positions within a block fit 16 bits, so the table stays in L1.
const BLOCK_BYTES: usize = 65536;
const TABLE_BITS = 13;
const TABLE = memory.data(2 << TABLE_BITS, 16);
// Shorter matches save a byte or two, and cost both sides a mispredicted branch.
const HASHED_BYTES: u64 = 5;

// @inline
function slotOf(word: u64): usize {
  return TABLE + (usize(((word << (64 - 8 * HASHED_BYTES)) * 0x9e3779b97f4a7c15) >> (64 - TABLE_BITS)) << 1);
}

// @inline
function writeLiteral(out: usize, from: usize, length: usize): usize {
  if (length <= 60) {
    store<u8>(out++, (length - 1) << 2);
  } else {
    store<u32>(out, (61 << 2) | ((length - 1) << 8));
    out += 3;
  }
  copyOver(out, from, length);
  return out + length;
}

// @inline
function writeCopy(out: usize, distance: usize, length: usize): usize {
  for (; length > 64; length -= 60, out += 3) store<u32>(out, 2 | (59 << 2) | (distance << 8));
  const isShort = i32(length < 12) & i32(distance < 2048);
  const short = 1 | ((length - 4) << 2) | ((distance >> 8) << 5);
  store<u32>(out, select<usize>(short, 2 | ((length - 1) << 2), isShort) | (distance << 8));
  return out + 3 - isShort;
}

function compressBlock(start: usize, end: usize, out: usize): usize {
  let pending = start;
  let misses: usize = 32;
  for (let at = start + 1; at + 8 <= end;) {
    const word = load<u64>(at);
    const slot = slotOf(word);
    const known = start + load<u16>(slot);
    store<u16>(slot, at - start);
    let difference = word ^ load<u64>(known);
    if (u32(difference) != 0) {
      // Strides grow through bytes that do not compress.
      at += misses >> 5;
      misses += misses >> 5;
      continue;
    }
    let length: usize = 0;
    while (difference == 0 && at + length < end) {
      length += 8;
      difference = load<u64>(at + length) ^ load<u64>(known + length);
    }
    length = min<usize>(length + usize(ctz(difference) >> 3), end - at);
    if (at > pending) out = writeLiteral(out, pending, at - pending);
    out = writeCopy(out, at - known, length);
    pending = at += length;
    store<u16>(slotOf(load<u64>(at - 1)), at - 1 - start);
    misses = 32;
  }
  return pending < end ? writeLiteral(out, pending, end - pending) : out;
}

/** Returns the end of the output, which needs space for a sixth more than the input. */
export function compressSnappy(from: usize, length: usize, out: usize): usize {
  out = writeVarint(out, length);
  for (const end = from + length; from < end; from += BLOCK_BYTES) {
    memory.fill(TABLE, 0, 2 << TABLE_BITS);
    out = compressBlock(from, min<usize>(from + BLOCK_BYTES, end), out);
  }
  return out;
}

/** Whether the input is valid and gives just `size` bytes. */
export function expandSnappy(at: usize, length: usize, start: usize, size: usize): bool {
  const end = at + length;
  const outEnd = start + size;
  let claimed: u64 = 0;
  for (let shift: u64 = 0; ; shift += 7) {
    if (at >= end || shift > 28) return false;
    claimed |= u64(load<u8>(at) & 127) << shift;
    if (load<u8>(at++) < 128) break;
  }
  if (claimed != u64(size)) return false;
  let out = start;
  while (at < end) {
    const tag = usize(load<u8>(at));
    const next = usize(load<u32>(at, 1));
    const kind = tag & 3;
    let count = (tag >> 2) + 1;
    if (kind == 0) {
      at++;
      if (count > 60) {
        at += count - 60;
        count = (next & (u32(-1) >> ((64 - count) << 3))) + 1;
        if (count == 0 || at > end) return false;
      }
      if (count > end - at || count > outEnd - out) return false;
      if (count > 256) memory.copy(out, at, count);
      else copyOver(out, at, count);
      at += count;
    } else {
      let distance = select<usize>(((tag >> 5) << 8) | (next & 255), next & 65535, kind == 1);
      count = select<usize>(((tag >> 2) & 7) + 4, count, kind == 1);
      at += kind + 1;
      if (kind == 3) {
        distance = next;
        at++;
      }
      if (distance - 1 >= out - start || count > outEnd - out) return false;
      const from = out - distance;
      let to = out;
      // Each step doubles the stretch that holds a short pattern, until whole vectors can be copied.
      for (; to - from < 16 && to - from < out + count - to; to += to - from) v128.store(to, v128.load(from));
      copyOver(to, from, out + count - to);
    }
    out += count;
  }
  return at == end && out == outEnd;
}
