// Parquet stores a decimal as an integer of 4 or 8 bytes, or as any number of bytes with the highest first.

import { fitsDigits, loadSize, wideHigh, wideLow } from '../shared/int128';
import { hasBit } from './bytes';

// @inline
function hasDigits(value: usize, precision: i32): bool {
  loadSize(value);
  return fitsDigits(wideLow, wideHigh, precision);
}

/** Up to 8 bytes with the highest first, as a signed number. */
// @inline
function leadingBytes(at: usize, length: usize): i64 {
  return bswap<i64>(load<i64>(at)) >> i64(64 - 8 * length);
}

/** Makes 128 bits of each integer. False if one has more digits than the precision. */
export function widenIntegers(width: usize, values: usize, count: i32, precision: i32, out: usize): bool {
  for (; count > 0; count--, values += width, out += 16) {
    const value = width == 4 ? i64(load<i32>(values)) : load<i64>(values);
    store<i64>(out, value);
    store<i64>(out, value >> 63, 8);
    if (!hasDigits(out, precision)) return false;
  }
  return true;
}

/** The same for arrays of bytes. A width of 0 stands for views. */
export function widenBytes(width: usize, values: usize, count: i32, precision: i32, out: usize): bool {
  for (; count > 0; count--, values += width ? width : 8, out += 16) {
    let at = width ? values : usize(load<u32>(values));
    let length = width ? width : usize(load<u32>(values, 4));
    // Any bytes beyond 16 must only repeat the sign.
    for (; length > 16; length--, at++) if (load<i8>(at) != load<i8>(at, 1) >> 7) return false;
    const low = length > 8 ? leadingBytes(at + length - 8, 8) : leadingBytes(at, length);
    store<i64>(out, low);
    store<i64>(out, length > 8 ? leadingBytes(at, length - 8) : low >> 63, 8);
    if (length == 0 || !hasDigits(out, precision)) return false;
  }
  return true;
}

/** As `compact`, keeping `width` bytes of each value: as an integer if that is 4 or 8, else with the highest first. */
export function compactDecimals(width: usize, values: usize, validity: usize, rows: i32, out: usize): void {
  for (let row = 0; row < rows; row++, values += 16) {
    if (width <= 8) store<u64>(out, load<u64>(values));
    else {
      store<u64>(out, bswap<u64>(load<u64>(values, 8) << u64(128 - 8 * width)));
      store<u64>(out + width - 8, bswap<u64>(load<u64>(values)));
    }
    out += (validity ? hasBit(validity, row) : 1) * width;
  }
}

// @inline
function isLess(a: usize, b: usize, width: usize): bool {
  if (load<u64>(a) != load<u64>(b)) return leadingBytes(a, 8) < leadingBytes(b, 8);
  return u64(leadingBytes(a + width - 8, 8)) < u64(leadingBytes(b + width - 8, 8));
}

/** For values of 9 to 16 bytes, as `compactDecimals` left them. Stores the two bounds 16 bytes apart. */
export function findDecimalBounds(width: usize, values: usize, count: i32, out: usize): void {
  let least = values;
  let most = values;
  for (; count > 0; count--, values += width) {
    if (isLess(values, least, width)) least = values;
    else if (isLess(most, values, width)) most = values;
  }
  v128.store(out, v128.load(least));
  v128.store(out, v128.load(most), 16);
}
