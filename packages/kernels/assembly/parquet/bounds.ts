// The least and the greatest of some values, for a column's statistics.
import { headOf } from './bytes';

function boundsAs<T>(values: usize, count: i32, least: T, most: T, out: usize): i32 {
  let nans = 0;
  for (const end = values + count * sizeof<T>(); values < end; values += sizeof<T>()) {
    const value = load<T>(values);
    if (value < least) least = value;
    if (value > most) most = value;
    if (isFloat<T>()) nans += i32(value != value);
  }
  // The format asks that a bound of zero takes in both zeros.
  if (isFloat<T>() && least == 0) least = <T>-0.0;
  if (isFloat<T>() && most == 0) most = <T>0;
  store<T>(out, least);
  store<T>(out, most, 16);
  return nans;
}

/** Stores the two bounds 16 bytes apart, and returns how many values are NaN. */
export function findBounds(
  width: i32,
  isFloating: bool,
  isSigned: bool,
  values: usize,
  count: i32,
  out: usize,
): i32 {
  if (isFloating && width == 4) return boundsAs<f32>(values, count, Infinity, -Infinity, out);
  if (isFloating) return boundsAs<f64>(values, count, Infinity, -Infinity, out);
  if (isSigned && width == 4) return boundsAs<i32>(values, count, i32.MAX_VALUE, i32.MIN_VALUE, out);
  if (isSigned) return boundsAs<i64>(values, count, i64.MAX_VALUE, i64.MIN_VALUE, out);
  if (width == 4) return boundsAs<u32>(values, count, u32.MAX_VALUE, 0, out);
  return boundsAs<u64>(values, count, u64.MAX_VALUE, 0, out);
}

// @inline
function isBefore(a: usize, b: usize): bool {
  const shared = min(load<u32>(a, 4), load<u32>(b, 4));
  for (let at: u32 = 0; at < shared; at += 8) {
    const x = headOf(load<u32>(a) + at, shared - at);
    const y = headOf(load<u32>(b) + at, shared - at);
    if (x == y) continue;
    const shift = ctz(x ^ y) & 56;
    return ((x >> shift) & 255) < ((y >> shift) & 255);
  }
  return load<u32>(a, 4) < load<u32>(b, 4);
}

/** Stores the views of the two bounds. There must be a value. */
export function findTextBounds(views: usize, count: i32, out: usize): void {
  let least = views;
  let most = views;
  for (const end = views + (count << 3); views < end; views += 8) {
    if (isBefore(views, least)) least = views;
    else if (isBefore(most, views)) most = views;
  }
  store<u64>(out, load<u64>(least));
  store<u64>(out, load<u64>(most), 8);
}
