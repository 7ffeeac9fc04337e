// Short cells are read as doubles, and then scaled. No two numbers of up to 15 digits have the same
// double, so a whole number that divides back to a cell's double is the cell's own value.

import { EXACT_POWERS } from './decimal-to-float';
import { passShortFloats } from './float-passes';
import { leaveOver, STRIP_ROWS } from './strips';
import { passTinyFloats } from './tiny-float-pass';

const DOUBLES = memory.data(8 * STRIP_ROWS, 16);
// Added to a smaller double, it leaves the nearest whole number in the low bits.
const ROUNDER: f64 = 6755399441055744.0;

let factor: f64 = 1;
let limit: f64 = 0;

/** Says whether the passes are of use: a fine scale leaves too few of the 15 digits. */
export function setDecimalRange(precision: i32, scale: i32): bool {
  if (scale > 10) return false;
  factor = load<f64>(EXACT_POWERS + (scale << 3));
  limit = load<f64>(EXACT_POWERS + (min(precision, 15) << 3));
  return true;
}

function scaleDoubles(rows: i32, values: usize): void {
  const factors = f64x2.splat(factor);
  const limits = f64x2.splat(limit);
  const rounders = f64x2.splat(ROUNDER);
  for (let row = 0; row < rows; row += 2, values += 32) {
    const doubles = v128.load(row << 3, DOUBLES);
    const rounded = f64x2.add(f64x2.mul(doubles, factors), rounders);
    const whole = f64x2.sub(rounded, rounders);
    const fits = v128.and(f64x2.eq(f64x2.div(whole, factors), doubles), f64x2.lt(f64x2.abs(whole), limits));
    const lows = i64x2.sub(rounded, rounders);
    const highs = i64x2.lt_s(lows, i64x2.splat(0));
    v128.store(values, v128.shuffle<u64>(lows, highs, 0, 2));
    v128.store(values, v128.shuffle<u64>(lows, highs, 1, 3), 16);
    if (!i64x2.all_true(fits)) leaveOver(row, i64x2.bitmask(fits) ^ 3);
  }
}

export function passTinyDecimals(cell: usize, stride: usize, rows: i32, values: usize): void {
  passTinyFloats(cell, stride, rows, DOUBLES);
  scaleDoubles(rows, values);
}

export function passShortDecimals(cell: usize, stride: usize, rows: i32, values: usize): void {
  passShortFloats(cell, stride, rows, DOUBLES);
  scaleDoubles(rows, values);
}
