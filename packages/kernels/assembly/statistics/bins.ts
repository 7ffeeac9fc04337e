// A bin holds its left edge, and the last one its right edge too. An item outside them all gets the number `bins`.
import { F32, F64, I64 } from '../array/number-types';
import { searchSorted } from './search';

/** The bins of doubles, where the edges are evenly spaced. */
export function findEqualBins(at: usize, count: i32, edges: usize, bins: i32, out: usize): void {
  const first = load<f64>(edges);
  const last = load<f64>(edges + bins * 8);
  const scale = min(f64(bins) / (last - first), f64.MAX_VALUE);
  for (; count > 0; count--, at += 8, out += 4) {
    const value = load<f64>(at);
    let bin = bins;
    if (value >= first && value <= last) {
      // The edges were rounded, so this is only a guess.
      bin = min(i32((value - first) * scale), bins - 1);
      while (value < load<f64>(edges + bin * 8)) bin--;
      while (value >= load<f64>(edges + bin * 8, 8) && bin < bins - 1) bin++;
    }
    store<i32>(out, bin);
  }
}

function markOutside<T>(at: usize, count: i32, edges: usize, bins: i32, out: usize): void {
  const first = load<T>(edges);
  const last = load<T>(edges + bins * 8);
  for (; count > 0; count--, at += 8, out += 4)
    if (!(load<T>(at) >= first && load<T>(at) <= last)) store<i32>(out, bins);
}

/** The bins of 64-bit items, among any edges of their type. */
export function findBins(type: i32, at: usize, count: i32, edges: usize, bins: i32, out: usize): void {
  searchSorted(type, at, count, edges + 8, bins - 1, true, out);
  if (type == F64) markOutside<f64>(at, count, edges, bins, out);
  else if (type == I64) markOutside<i64>(at, count, edges, bins, out);
  else markOutside<u64>(at, count, edges, bins, out);
}

// @inline
function tallyAs<T>(bins: usize, count: i32, weights: usize, sums: usize): void {
  for (let i = 0; i < count; i++) {
    const sum = sums + load<u32>(bins + i * 4) * 8;
    store<T>(sum, load<T>(sum) + (weights ? load<T>(weights + i * 8) : <T>1));
  }
}

/** Adds each item's 64-bit weight to the sum of its bin. Where `weights` is 0, each weighs 1. */
export function tally(type: i32, bins: usize, count: i32, weights: usize, sums: usize): void {
  if (type == F64) tallyAs<f64>(bins, count, weights, sums);
  else tallyAs<i64>(bins, count, weights, sums);
}

/** Moves sums of doubles into totals, which are doubles too but are rounded as `type` would be. */
export function addSums(type: i32, sums: usize, count: i32, totals: usize): void {
  for (; count > 0; count--, sums += 8, totals += 8) {
    const sum = load<f64>(sums);
    const total = load<f64>(totals);
    store<f64>(totals, type == F32 ? f64(f32(total) + f32(sum)) : total + sum);
    store<f64>(sums, 0);
  }
}
