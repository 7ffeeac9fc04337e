// The steps of means and variances that are not sums. A group is `width` lines side by side.
import { F64 } from '../array/number-types';

function replaceAs<T>(at: usize, count: i32, fill: T): void {
  const fills = v128.splat<T>(fill);
  for (const end = at + count * sizeof<T>(); at < end; at += 16) {
    const values = v128.load(at);
    v128.store(at, v128.bitselect(values, fills, v128.eq<T>(values, values)));
  }
}

/** May run into the padding after the block. */
export function replaceNaN(type: i32, at: usize, count: i32, fill: f64): void {
  if (type == F64) replaceAs<f64>(at, count, fill);
  else replaceAs<f32>(at, count, <f32>fill);
}

function countAs<T>(at: usize, length: i32, width: i32, groups: i32, isContinued: bool, counts: usize): void {
  const pitch = width * sizeof<T>();
  for (; groups > 0; groups--, at += length * pitch) {
    const end = at + length * pitch;
    for (let side = 0; side < width; side++, counts += 8) {
      let count = 0;
      for (let item = at + side * sizeof<T>(); item < end; item += pitch)
        count += i32(!isNaN<T>(load<T>(item)));
      store<f64>(counts, f64(count) + (isContinued ? load<f64>(counts) : 0));
    }
  }
}

/** Counts the items of each line that are not NaN, as doubles. */
export function countNumbers(
  type: i32,
  at: usize,
  length: i32,
  width: i32,
  groups: i32,
  isContinued: bool,
  counts: usize,
): void {
  if (type == F64) countAs<f64>(at, length, width, groups, isContinued, counts);
  else countAs<f32>(at, length, width, groups, isContinued, counts);
}

function squareAs<T>(
  at: usize,
  length: i32,
  width: i32,
  groups: i32,
  means: usize,
  skipsNaN: bool,
  asSingles: bool,
): void {
  const pitch = width * sizeof<T>();
  for (; groups > 0; groups--, at += length * pitch) {
    const end = at + length * pitch;
    for (let side = 0; side < width; side++, means += sizeof<T>()) {
      const mean = load<T>(means);
      for (let item = at + side * sizeof<T>(); item < end; item += pitch) {
        const gap = load<T>(item) - mean;
        if (skipsNaN && isNaN<T>(load<T>(item))) store<T>(item, 0);
        else if (asSingles) store<T>(item, <T>(f32(gap) * f32(gap)));
        else store<T>(item, gap * gap);
      }
    }
  }
}

/** Replaces each item by the square of its distance from its line's mean, and a skipped NaN by 0. */
export function squareDeviations(
  type: i32,
  at: usize,
  length: i32,
  width: i32,
  groups: i32,
  means: usize,
  skipsNaN: bool,
  asSingles: bool,
): void {
  if (type == F64) squareAs<f64>(at, length, width, groups, means, skipsNaN, asSingles);
  else squareAs<f32>(at, length, width, groups, means, skipsNaN, false);
}
