import { MINUS } from '../shared/ascii';

export const ZEROS: u64 = 0x3030303030303030;

/** The eight digit values of a number below 10^8, the first in the lowest byte. Each step halves every lane. */
// @inline
export function eightDigits(value: u32): u64 {
  const high = (u64(value) * 109951163) >> 40;
  const fours = high | ((u64(value) - high * 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x7f0000007f;
  const twos = (fours << 16) - hundreds * ((100 << 16) - 1);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return (twos << 8) - tens * ((10 << 8) - 1);
}

/** Writes a number below 10^8, without a branch on its length. */
// @inline
export function writeShort(out: usize, value: u32): usize {
  const digits = eightDigits(value);
  const blankBits = ctz(digits | (u64(1) << 56)) & 56;
  store<u64>(out, (digits | ZEROS) >> blankBits);
  return out + 8 - usize(blankBits >> 3);
}

function writeLong(out: usize, value: u64): usize {
  const high = value / 100_000_000;
  if (high < 100_000_000) {
    out = writeShort(out, u32(high));
  } else {
    const top = high / 100_000_000;
    out = writeShort(out, u32(top));
    store<u64>(out, eightDigits(u32(high - top * 100_000_000)) | ZEROS);
    out += 8;
  }
  store<u64>(out, eightDigits(u32(value - high * 100_000_000)) | ZEROS);
  return out + 8;
}

// @inline
export function writeUnsigned(out: usize, value: u64): usize {
  return value < 100_000_000 ? writeShort(out, u32(value)) : writeLong(out, value);
}

// @inline
export function writeSigned(out: usize, value: i64): usize {
  const sign = value >> 63;
  store<u8>(out, MINUS);
  return writeUnsigned(out - usize(sign), u64((value ^ sign) - sign));
}
