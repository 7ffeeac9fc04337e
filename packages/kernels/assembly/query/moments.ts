// Means and deviations of floats, over the whole range of a double.
//
// A sum is a total and an error. One that has overflowed is kept as the total Infinity, with the group's mean for an error.
// A sum of squares that has overflowed or underflowed is kept as the negative root of their mean.
import { addFloat, isSkipped, slotOf } from './aggregate';

// Powers of two, so that scaling is exact: 2^-64, 2^600 and 2^-600.
const SUM_SCALE: f64 = 5.421010862427522e-20;
const UP: f64 = 4.149515568880993e180;
const DOWN: f64 = 2.409919865102884e-181;
// Round a mean above the second, no distance but 0 is short enough for its square to be below the first.
const TINY_SQUARES: f64 = 1e-271;
const TINY_MEAN: f64 = 1e-119;

// @inline
function hasOverflowed(total: f64, error: f64): bool {
  return total == Infinity && isFinite(error);
}

/** The first 26 bits. Products of such halves are exact. */
// @inline
function upperHalf(value: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(value) & ~u64(0x7ffffff));
}

/** What the division rounds away is divided too, so the mean of a constant is that constant. */
// @inline
function quotient(total: f64, error: f64, count: f64): f64 {
  const rough = (total + error) / count;
  const high = upperHalf(rough);
  const low = rough - high;
  const many = upperHalf(count);
  const few = count - many;
  const rest = total - high * many - high * few - low * many - low * few + error;
  return isFinite(rest) ? rough + rest / count : total / count;
}

/**
 * Sums again, scaled down, the groups whose totals are not finite. With `lost` and `weights`, the values are the totals
 * of parts, and those are the parts' errors and counts. `scaled` is scratch, with 16 bytes for each group.
 */
export function rescaleSums(
  ids: usize,
  values: usize,
  lost: usize,
  weights: usize,
  valid: usize,
  counts: usize,
  totals: usize,
  errors: usize,
  scaled: usize,
  groups: i32,
  count: i32,
): void {
  let areAllInRange = true;
  for (let at = 0; at < groups << 3; at += 8) if (!isFinite(load<f64>(errors + at))) areAllInRange = false;
  if (areAllInRange) return;
  memory.fill(scaled, 0, groups << 4);
  const scaledErrors = scaled + (groups << 3);
  for (let row = 0; row < count; row++) {
    const id = load<i32>(ids + (row << 2));
    if (isSkipped(valid, row) || isFinite(load<f64>(errors + (id << 3)))) continue;
    const value = load<f64>(values + (row << 3));
    const error = lost ? load<f64>(lost + (row << 3)) : NaN;
    if (hasOverflowed(value, error)) {
      const mean = error * SUM_SCALE;
      const weight = f64(load<i64>(weights + (row << 3)));
      addFloat(scaled, scaledErrors, id, upperHalf(mean) * weight);
      addFloat(scaled, scaledErrors, id, (mean - upperHalf(mean)) * weight);
    } else {
      addFloat(scaled, scaledErrors, id, value * SUM_SCALE);
      if (isFinite(error)) addFloat(scaled, scaledErrors, id, error * SUM_SCALE);
    }
  }
  for (let at = 0; at < groups << 3; at += 8) {
    if (isFinite(load<f64>(errors + at))) continue;
    const total = load<f64>(scaled + at);
    const error = load<f64>(scaledErrors + at);
    const sum = (total + error) / SUM_SCALE;
    if (!isFinite(total)) {
      store<f64>(totals + at, total);
      store<f64>(errors + at, NaN);
    } else if (isFinite(sum)) {
      store<f64>(totals + at, sum);
      store<f64>(errors + at, (total - sum * SUM_SCALE + error) / SUM_SCALE);
    } else {
      store<f64>(totals + at, Infinity);
      store<f64>(errors + at, quotient(total, error, f64(load<i64>(counts + at))) / SUM_SCALE);
    }
  }
}

/** Where a value was infinite, the error is NaN and means nothing. */
export function addErrors(totals: usize, errors: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) {
    const total = load<f64>(totals + at);
    const error = load<f64>(errors + at);
    const sum = hasOverflowed(total, error)
      ? copysign(total, error)
      : isFinite(total)
        ? total + error
        : total;
    store<f64>(out + at, sum);
  }
}

export function meansOfSums(counts: usize, totals: usize, errors: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) {
    const total = load<f64>(totals + at);
    const error = load<f64>(errors + at);
    const mean = hasOverflowed(total, error) ? error : quotient(total, error, f64(load<i64>(counts + at)));
    store<f64>(out + at, mean);
  }
}

// @inline
function addSquares(
  ids: usize,
  values: usize,
  within: usize,
  weights: usize,
  valid: usize,
  means: usize,
  scales: usize,
  totals: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (isSkipped(valid, row)) continue;
    const at = slotOf(0, ids, row);
    const scale = scales ? load<f64>(scales + at) : 1;
    if (scale == 0) continue;
    const distance = load<f64>(values + (row << 3)) * scale - load<f64>(means + at) * scale;
    let squares = distance * distance;
    if (within) {
      const own = load<f64>(within + (row << 3));
      const weight = f64(load<i64>(weights + (row << 3)));
      squares = squares * weight + (own < 0 ? own * scale * (own * scale) * weight : own * scale * scale);
    }
    store<f64>(totals + at, load<f64>(totals + at) + squares);
  }
}

/**
 * Sums each value's squared distance from its group's mean. With `within` and `weights`, the values are the means of
 * parts, and those are the parts' own sums of squares and their counts. `scales` is scratch.
 */
export function sumSquares(
  ids: usize,
  values: usize,
  within: usize,
  weights: usize,
  valid: usize,
  counts: usize,
  means: usize,
  totals: usize,
  scales: usize,
  groups: i32,
  count: i32,
): void {
  if (within) addSquares(ids, values, within, weights, valid, means, 0, totals, count);
  else addSquares(ids, values, 0, 0, valid, means, 0, totals, count);
  let areAllInRange = true;
  for (let at = 0; at < groups << 3; at += 8) {
    const total = load<f64>(totals + at);
    const isTiny = total < TINY_SQUARES && abs(load<f64>(means + at)) < TINY_MEAN;
    const scale = total == Infinity ? DOWN : isTiny ? UP : 0;
    store<f64>(scales + at, scale);
    if (scale == 0) continue;
    store<f64>(totals + at, 0);
    areAllInRange = false;
  }
  if (areAllInRange) return;
  addSquares(ids, values, within, weights, valid, means, scales, totals, count);
  for (let at = 0; at < groups << 3; at += 8) {
    const scale = load<f64>(scales + at);
    if (scale == 0) continue;
    store<f64>(totals + at, 0 - sqrt(load<f64>(totals + at) / f64(load<i64>(counts + at))) / scale);
  }
}

/** The standard deviation of a sample. */
export function deviationsOfSquares(counts: usize, totals: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) {
    const total = load<f64>(totals + at);
    const rows = f64(load<i64>(counts + at));
    store<f64>(out + at, total < 0 ? -total * sqrt(rows / (rows - 1)) : sqrt(total / (rows - 1)));
  }
}

/** The variance of a sample. */
export function variancesOfSquares(counts: usize, totals: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) {
    const total = load<f64>(totals + at);
    const rows = f64(load<i64>(counts + at));
    store<f64>(out + at, total < 0 ? total * (total * (rows / (rows - 1))) : total / (rows - 1));
  }
}
