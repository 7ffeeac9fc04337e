// A sum of decimals is the two halves of a total that wraps round, and how often it has done so, upwards less downwards.
// So only the whole sum can overflow, whatever the order of the rows.
import {
  divideWide,
  fitsDigits,
  loadSize,
  MOST_DIGITS,
  multiplyWide,
  negateIf,
  powerHigh,
  powerLow,
  wideHigh,
  wideLow,
} from '../shared/int128';
import { slotOf } from './aggregate';
import { nearestDouble } from './decimal-casts';

const TWO_TO_64: f64 = 18446744073709551616.0;

/** The upper half of a sum. If that wraps round, it is counted at `wraps`. */
// @inline
function addUpper(total: i64, added: i64, carries: bool, wraps: usize): i64 {
  const sum = total + added + i64(carries);
  if (((total ^ sum) & (added ^ sum)) < 0) store<i64>(wraps, load<i64>(wraps) + ((added >> 63) | 1));
  return sum;
}

// @inline
function sumWith(
  ids: usize,
  lows: usize,
  highs: usize,
  step: usize,
  valid: usize,
  sums: usize,
  groups: i32,
  count: i32,
): void {
  const column = groups << 3;
  let totalLow: u64 = 0;
  let totalHigh: i64 = 0;
  for (let row = 0; row < count; row++, lows += step, highs += step) {
    const present = valid ? -i64(load<u8>(valid + row)) : -1;
    const low = load<u64>(lows) & present;
    const sum = ids ? slotOf(sums, ids, row) : sums;
    totalLow = (ids ? load<u64>(sum) : totalLow) + low;
    totalHigh = addUpper(
      ids ? load<i64>(sum + column) : totalHigh,
      load<i64>(highs) & present,
      totalLow < low,
      sum + 2 * column,
    );
    store<u64>(sum, totalLow);
    store<i64>(sum + column, totalHigh);
  }
}

/**
 * Sums values whose halves lie `step` apart. `sums` has a column for each of a sum's three parts, with zeros in the
 * first two. As in aggregate.ts, `ids` is 0 for one group.
 */
export function sumDecimals(
  ids: usize,
  lows: usize,
  highs: usize,
  step: usize,
  valid: usize,
  sums: usize,
  groups: i32,
  count: i32,
): void {
  if (valid) sumWith(ids, lows, highs, step, valid, sums, groups, count);
  else if (ids) sumWith(ids, lows, highs, step, 0, sums, groups, count);
  else sumWith(0, lows, highs, step, 0, sums, groups, count);
}

/** Marks the sums that have more than 38 digits. */
export function decimalsOfSums(
  lows: usize,
  highs: usize,
  wraps: usize,
  out: usize,
  faults: usize,
  count: i32,
): void {
  for (let at = 0; at < count << 3; at += 8, out += 16) {
    store<u64>(out, load<u64>(lows + at));
    store<u64>(out, load<u64>(highs + at), 8);
    loadSize(out);
    store<u8>(faults++, u8(load<i64>(wraps + at) != 0 || !fitsDigits(wideLow, wideHigh, MOST_DIGITS)));
  }
}

/** Divides before it rounds, so that the mean of three times 2.20 is 2.2. */
function meanOf(low: u64, high: i64, rows: u32, decimals: i32): f64 {
  negateIf(low, high, high < 0);
  // As many more decimals as 127 bits hold. 1233 / 4096 is log10(2).
  const spareBits = i32(clz(wideHigh) + (wideHigh ? 0 : clz(wideLow))) - 1;
  const more = (max(spareBits, 0) * 1233) >> 12;
  multiplyWide(wideLow, wideHigh, powerLow(more), powerHigh(more));
  divideWide(wideLow, wideHigh, rows);
  return copysign(nearestDouble(wideLow, wideHigh, -decimals - more), f64(high));
}

export function meansOfDecimals(
  counts: usize,
  lows: usize,
  highs: usize,
  wraps: usize,
  decimals: i32,
  out: usize,
  count: i32,
): void {
  for (let at = 0; at < count << 3; at += 8) {
    const rows = max(load<u64>(counts + at), 1);
    const low = load<i64>(lows + at);
    const high = load<i64>(highs + at);
    const wrapped = f64(load<i64>(wraps + at));
    if (wrapped == 0 && rows <= u32.MAX_VALUE) store<f64>(out + at, meanOf(low, high, u32(rows), decimals));
    else {
      const total = (wrapped * TWO_TO_64 + f64(high) + f64(low < 0)) * TWO_TO_64 + f64(low);
      store<f64>(out + at, (total / f64(rows)) * nearestDouble(1, 0, -decimals));
    }
  }
}
