import { instantOf, SKIPPED_TIME, wallClockOf } from '../shared/time-zone';

export function wallClocksOf(zone: i32, values: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 3; at += 8) store<i64>(out + at, wallClockOf(zone, load<i64>(values + at)));
}

/** Marks in `faults` the times that the clocks skipped. */
export function instantsOf(zone: i32, values: usize, out: usize, faults: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const instant = instantOf(zone, load<i64>(values + (row << 3)));
    store<i64>(out + (row << 3), instant);
    store<bool>(faults + row, instant == SKIPPED_TIME);
  }
}
