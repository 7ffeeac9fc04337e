// Each takes the rows' group ids, and a validity mask or 0. Totals start as zeros.
// Where `ids` may be 0, that stands for one group, whose total then stays in a register.
import { orderOfSigned } from '../shared/int128';
import { orderOf } from './numbers';
import { orderOfTexts } from './text';

// @inline
export function isSkipped(valid: usize, row: i32): bool {
  return valid != 0 && load<u8>(valid + row) == 0;
}

// @inline
export function slotOf(totals: usize, ids: usize, row: i32): usize {
  return totals + (load<i32>(ids + (row << 2)) << 3);
}

// @inline
function addTo(totals: usize, id: i32, value: i64): void {
  const total = totals + (id << 3);
  store<i64>(total, load<i64>(total) + value);
}

export function countRows(ids: usize, valid: usize, totals: usize, count: i32): void {
  let row = 0;
  for (; !valid && row + 4 <= count; row += 4, ids += 16) {
    addTo(totals, load<i32>(ids), 1);
    addTo(totals, load<i32>(ids, 4), 1);
    addTo(totals, load<i32>(ids, 8), 1);
    addTo(totals, load<i32>(ids, 12), 1);
  }
  for (; row < count; row++, ids += 4) addTo(totals, load<i32>(ids), valid ? i64(load<u8>(valid + row)) : 1);
}

// @inline
function presentValue<T>(values: usize, valid: usize, row: i32): i64 {
  return valid ? i64(load<T>(values)) & -i64(load<u8>(valid + row)) : i64(load<T>(values));
}

function totalAs<T>(values: usize, step: usize, valid: usize, count: i32): i64 {
  let row = 0;
  let lanes = i64x2.splat(0);
  for (; isSigned<T>() && sizeof<T>() == 4 && step == 4 && !valid && row + 4 <= count; row += 4, values += 16)
    lanes = i64x2.add(lanes, i64x2.add(v128.load32x2_s(values), v128.load32x2_s(values, 8)));
  let total = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
  for (; row < count; row++, values += step) total += presentValue<T>(values, valid, row);
  return total;
}

function sumAs<T>(ids: usize, values: usize, step: usize, valid: usize, totals: usize, count: i32): void {
  if (!ids) return store<i64>(totals, totalAs<T>(values, step, valid, count));
  let row = 0;
  for (; !valid && step == sizeof<T>() && row + 4 <= count; row += 4, ids += 16, values += 4 * sizeof<T>()) {
    addTo(totals, load<i32>(ids), i64(load<T>(values)));
    addTo(totals, load<i32>(ids, 4), i64(load<T>(values, sizeof<T>())));
    addTo(totals, load<i32>(ids, 8), i64(load<T>(values, 2 * sizeof<T>())));
    addTo(totals, load<i32>(ids, 12), i64(load<T>(values, 3 * sizeof<T>())));
  }
  for (; row < count; row++, ids += 4, values += step)
    addTo(totals, load<i32>(ids), presentValue<T>(values, valid, row));
}

/** Sums values of 4 or 8 bytes that lie `step` apart, which lets the halves of 64-bit ones be summed apart. */
export function sumIntegers(
  width: i32,
  signed: bool,
  ids: usize,
  values: usize,
  step: usize,
  valid: usize,
  totals: usize,
  count: i32,
): void {
  if (width == 8) sumAs<i64>(ids, values, step, valid, totals, count);
  else if (signed) sumAs<i32>(ids, values, step, valid, totals, count);
  else sumAs<u32>(ids, values, step, valid, totals, count);
}

// @inline
export function addFloat(totals: usize, errors: usize, id: i32, value: f64): void {
  const before = load<f64>(totals + (id << 3));
  const sum = before + value;
  const added = sum - before;
  store<f64>(totals + (id << 3), sum);
  store<f64>(errors + (id << 3), load<f64>(errors + (id << 3)) + (before - (sum - added) + (value - added)));
}

function totalFloats(values: usize, valid: usize, totals: usize, errors: usize, count: i32): void {
  let total = load<f64>(totals);
  let error = load<f64>(errors);
  for (let row = 0; row < count; row++, values += 8) {
    const value = reinterpret<f64>(presentValue<i64>(values, valid, row));
    const sum = total + value;
    const added = sum - total;
    error += total - (sum - added) + (value - added);
    total = sum;
  }
  store<f64>(totals, total);
  store<f64>(errors, error);
}

/** Keeps what each addition rounds away, so that the order of the rows hardly ever shows in a sum. */
export function sumFloats(
  ids: usize,
  values: usize,
  valid: usize,
  totals: usize,
  errors: usize,
  count: i32,
): void {
  if (!ids) return totalFloats(values, valid, totals, errors, count);
  let row = 0;
  for (; !valid && row + 2 <= count; row += 2, ids += 8, values += 16) {
    addFloat(totals, errors, load<i32>(ids), load<f64>(values));
    addFloat(totals, errors, load<i32>(ids, 4), load<f64>(values, 8));
  }
  for (; row < count; row++, ids += 4, values += 8)
    addFloat(totals, errors, load<i32>(ids), reinterpret<f64>(presentValue<i64>(values, valid, row)));
}

/** Joins sums of upper and lower halves, as a 64-bit integer and as a double, and marks those that overflow. */
export function joinHalves(
  signed: bool,
  highs: usize,
  lows: usize,
  out: usize,
  floats: usize,
  faults: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const low = load<i64>(lows + (row << 3));
    const high = load<i64>(highs + (row << 3)) + (low >> 32);
    store<u64>(out + (row << 3), (u64(high) << 32) | u64(u32(low)));
    store<f64>(floats + (row << 3), f64(high) * 4294967296 + f64(u32(low)));
    store<u8>(faults + row, u8(high != (signed ? i64(i32(high)) : i64(u32(high)))));
  }
}

/** Each group's least 32-bit integer, or its greatest. A group with no value gets the other end of the range. */
export function findExtremeWords(
  ids: usize,
  values: usize,
  valid: usize,
  isMax: bool,
  out: usize,
  groups: i32,
  count: i32,
): void {
  const flip = -i32(isMax);
  for (let at = 0; at < groups << 2; at += 4) store<i32>(out + at, i32.MAX_VALUE);
  for (let row = 0; row < count; row++) {
    if (isSkipped(valid, row)) continue;
    const least = out + (load<i32>(ids + (row << 2)) << 2);
    store<i32>(least, min(load<i32>(least), load<i32>(values + (row << 2)) ^ flip));
  }
  for (let at = 0; at < groups << 2; at += 4) store<i32>(out + at, load<i32>(out + at) ^ flip);
}

/** The first row with the least key in each group. `rows` starts as -1; `least` is scratch. */
export function findLeast(
  ids: usize,
  keys: usize,
  valid: usize,
  rows: usize,
  least: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const id = load<i32>(ids + (row << 2));
    const key = load<i64>(keys + (row << 3));
    if (isSkipped(valid, row) || (key >= load<i64>(least + (id << 3)) && load<i32>(rows + (id << 2)) >= 0))
      continue;
    store<i64>(least + (id << 3), key);
    store<i32>(rows + (id << 2), row);
  }
}

/** As `findLeast` on doubles' order keys, or on their opposites for `isMax`. `bounds` is scratch. */
export function findExtremeFloats(
  ids: usize,
  values: usize,
  valid: usize,
  isMax: bool,
  rows: usize,
  bounds: usize,
  groups: i32,
  count: i32,
): void {
  const sign: f64 = isMax ? -1 : 1;
  const flip = -i64(isMax);
  for (let at = 0; at < groups << 3; at += 8) store<f64>(bounds + at, Infinity);
  for (let row = 0; row < count; row++) {
    const id = load<i32>(ids + (row << 2));
    const value = load<f64>(values + (row << 3));
    // The hardware rules out nearly every row; NaN and ties are left to the order keys.
    if (value * sign > load<f64>(bounds + (id << 3)) || isSkipped(valid, row)) continue;
    const best = load<i32>(rows + (id << 2));
    if (best >= 0 && (orderOf(value) ^ flip) >= (orderOf(load<f64>(values + (best << 3))) ^ flip)) continue;
    store<i32>(rows + (id << 2), row);
    store<f64>(bounds + (id << 3), value * sign);
  }
}

/** Among texts, or else decimals. `wanted` is -1 for the row of each group's least, and 1 for that of its greatest. */
export function findExtremeRows(
  areTexts: bool,
  ids: usize,
  values: usize,
  valid: usize,
  rows: usize,
  count: i32,
  wanted: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (isSkipped(valid, row)) continue;
    const best = rows + (load<i32>(ids + (row << 2)) << 2);
    const known = load<i32>(best);
    let order = wanted;
    if (known >= 0 && areTexts) order = orderOfTexts(values + (row << 3), values + (known << 3));
    else if (known >= 0) order = orderOfSigned(values + (row << 4), values + (known << 4));
    if (order == wanted) store<i32>(best, row);
  }
}

export function findLastRows(ids: usize, rows: usize, count: i32): void {
  for (let row = 0; row < count; row++) store<i32>(rows + (load<i32>(ids + (row << 2)) << 2), row);
}
