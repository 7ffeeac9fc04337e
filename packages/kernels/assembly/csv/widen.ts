// Turns text with a byte for each character into UTF-8, and finds the way back from a place in the result.

// For each byte from 0x80: its UTF-8, and in the top byte the length of that. The host fills it.
const SPELLINGS = memory.data(128 * 4, 4);

export function spellingsAddress(): usize {
  return SPELLINGS;
}

/** Returns the end of the result. It may write 16 bytes past that. */
export function widen(from: usize, end: usize, out: usize): usize {
  while (true) {
    const bytes = v128.load(from);
    v128.store(out, bytes);
    const plain = usize(ctz(i8x16.bitmask(bytes) | 0x10000));
    if (from + plain >= end) break;
    from += plain;
    out += plain;
    if (plain == 16) continue;
    const spelling = load<u32>(usize(load<u8>(from++) - 128) << 2, SPELLINGS);
    store<u32>(out, spelling);
    out += spelling >> 24;
  }
  return out + (end - from);
}

/** In UTF-8. */
export function countCharacters(from: usize, end: usize): i32 {
  const lastTrailingByte = i8x16.splat(-65);
  let count = 0;
  for (; from < end; from += 16) {
    const length = min<usize>(end - from, 16);
    const inRange = (1 << i32(length)) - 1;
    count += popcnt(i8x16.bitmask(i8x16.gt_s(v128.load(from), lastTrailingByte)) & inRange);
  }
  return count;
}

/** Where the last `count` characters before `end` begin. */
export function lastCharacters(end: usize, count: i32): usize {
  while (count > 0) count -= i32(load<i8>(--end) > -65);
  return end;
}
