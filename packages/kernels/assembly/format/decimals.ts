import { DOT, MINUS } from '../shared/ascii';
import { copyOver } from '../shared/bytes';
import { divideWide, loadSize, wideHigh, wideLow } from '../shared/int128';
import { eightDigits, ZEROS } from './integers';

// Forty digits with zeros before them, and room to read past their end.
const DIGITS = memory.data(96, 16);
const DIGITS_END = DIGITS + 40;

/** Writes the 128-bit value at `value` with `scale` decimals: at most 41 bytes. */
export function writeDecimal(out: usize, value: usize, scale: i32): usize {
  store<u8>(out, MINUS);
  out += usize(loadSize(value));
  let low = wideLow;
  let high = wideHigh;
  const point = DIGITS_END - scale;
  let at = DIGITS_END;
  let digits: u64;
  do {
    if (high == 0) {
      digits = eightDigits(u32(low % 100_000_000));
      low /= 100_000_000;
    } else {
      digits = eightDigits(divideWide(low, high, 100_000_000));
      low = wideLow;
      high = wideHigh;
    }
    at -= 8;
    store<u64>(at, digits | ZEROS);
  } while ((low | high) != 0 || at >= point);
  const first = min(at + usize(ctz(digits) >> 3), point - 1);
  copyOver(out, first, point - first);
  out += point - first;
  if (scale == 0) return out;
  store<u8>(out, DOT);
  copyOver(out + 1, point, scale);
  return out + 1 + scale;
}
