// Every buffer has 64 spare bytes after it, so loops may read and write a little past an end.

// @inline
export function writeVarint(out: usize, value: u32): usize {
  for (; value > 127; value >>= 7) store<u8>(out++, value | 128);
  store<u8>(out, value);
  return out + 1;
}

// @inline
export function hasBit(bitmap: usize, index: i32): i32 {
  return (i32(load<u8>(bitmap + (index >> 3))) >> (index & 7)) & 1;
}

/** The first `length` bytes, if that is under 8, or else 8. */
// @inline
export function headOf(text: usize, length: u32): u64 {
  return load<u64>(text) & select<u64>(-1, (u64(1) << (u64(length) << 3)) - 1, length >= 8);
}
