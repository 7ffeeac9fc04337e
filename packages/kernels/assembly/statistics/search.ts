import { F64, I64 } from '../array/number-types';

// So many searches take each step together. Their loads then overlap, where one search would wait for each.
const BATCH = 256;

/** NaN sorts last. */
// @inline
function isBefore<T>(item: T, value: T, isRight: bool): i32 {
  if (isRight) return i32(item <= value) | i32(value != value);
  return i32(!(item >= value)) & i32(item == item);
}

// @inline
function searchAs<T>(at: usize, count: i32, sorted: usize, length: i32, isRight: bool, out: usize): void {
  memory.fill(out, 0, count * 4);
  for (let from = 0; from < count; from += BATCH) {
    const to = min(from + BATCH, count);
    for (let left = length; left > 0; left >>= 1) {
      const middle = sorted + (left >> 1) * 8;
      const step = left - (left >> 1);
      for (let i = from; i < to; i++) {
        const low = load<i32>(out + i * 4);
        const moves = isBefore<T>(load<T>(middle + low * 8), load<T>(at + i * 8), isRight);
        store<i32>(out + i * 4, low + (step & -moves));
      }
    }
  }
}

function searchOnSide<T>(at: usize, count: i32, sorted: usize, length: i32, isRight: bool, out: usize): void {
  if (isRight) searchAs<T>(at, count, sorted, length, true, out);
  else searchAs<T>(at, count, sorted, length, false, out);
}

/** For each 64-bit value, how many of the sorted items come before it. On the right side, its equals do too. */
export function searchSorted(
  type: i32,
  at: usize,
  count: i32,
  sorted: usize,
  length: i32,
  isRight: bool,
  out: usize,
): void {
  if (type == F64) searchOnSide<f64>(at, count, sorted, length, isRight, out);
  else if (type == I64) searchOnSide<i64>(at, count, sorted, length, isRight, out);
  else searchOnSide<u64>(at, count, sorted, length, isRight, out);
}
