import { F32, F64 } from '../array/number-types';

function accumulateAs<T>(
  multiplies: bool,
  at: usize,
  length: i32,
  width: i32,
  groups: i32,
  isContinued: bool,
  totals: usize,
): void {
  const pitch = width * sizeof<T>();
  for (; groups > 0; groups--, at += length * pitch, totals += pitch) {
    const end = at + length * pitch;
    const first = isContinued ? at : at + pitch;
    for (let side: usize = 0; side < <usize>pitch; side += sizeof<T>()) {
      let total = load<T>((isContinued ? totals : at) + side);
      let item = first + side;
      if (multiplies) for (; item < end; item += pitch) store<T>(item, (total *= load<T>(item)));
      else for (; item < end; item += pitch) store<T>(item, (total += load<T>(item)));
      store<T>(totals + side, total);
    }
  }
}

/**
 * Replaces each item by the sum or product of its line so far, and puts the last in `totals`.
 * A group is `width` lines side by side. Integers come as 64 bits.
 */
export function accumulate(
  type: i32,
  multiplies: bool,
  at: usize,
  length: i32,
  width: i32,
  groups: i32,
  isContinued: bool,
  totals: usize,
): void {
  if (type == F64) accumulateAs<f64>(multiplies, at, length, width, groups, isContinued, totals);
  else if (type == F32) accumulateAs<f32>(multiplies, at, length, width, groups, isContinued, totals);
  else accumulateAs<i64>(multiplies, at, length, width, groups, isContinued, totals);
}
