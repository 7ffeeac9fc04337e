import { F32, F64 } from '../array/number-types';

function accumulateAs<T>(
  multiplies: bool,
  at: usize,
  length: i32,
  lines: i32,
  isContinued: bool,
  totals: usize,
): void {
  for (; lines > 0; lines--, totals += sizeof<T>()) {
    const end = at + length * sizeof<T>();
    let total = load<T>(isContinued ? totals : at);
    if (!isContinued) at += sizeof<T>();
    if (multiplies) for (; at < end; at += sizeof<T>()) store<T>(at, (total *= load<T>(at)));
    else for (; at < end; at += sizeof<T>()) store<T>(at, (total += load<T>(at)));
    store<T>(totals, total);
  }
}

/** Replaces each item by the sum or product of its line so far, and puts the last in `totals`. Integers come as 64 bits. */
export function accumulate(
  type: i32,
  multiplies: bool,
  at: usize,
  length: i32,
  lines: i32,
  isContinued: bool,
  totals: usize,
): void {
  if (type == F64) accumulateAs<f64>(multiplies, at, length, lines, isContinued, totals);
  else if (type == F32) accumulateAs<f32>(multiplies, at, length, lines, isContinued, totals);
  else accumulateAs<i64>(multiplies, at, length, lines, isContinued, totals);
}
