import { isInfiniteTime, MICROS_PER_DAY } from '../shared/calendar';

const YEAR = 0;
const MONTH = 1;

// @inline
function dayOf(micros: i64): i64 {
  const day = micros / MICROS_PER_DAY;
  return day - i64(day * MICROS_PER_DAY > micros);
}

export function daysOfTimestamps(values: usize, out: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const micros = load<i64>(values + (row << 3));
    const infinite = micros < 0 ? -i32.MAX_VALUE : i32.MAX_VALUE;
    store<i32>(out + (row << 2), isInfiniteTime(micros) ? infinite : i32(dayOf(micros)));
  }
}

export function hoursOfTimestamps(values: usize, out: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const micros = load<i64>(values + (row << 3));
    store<i32>(out + (row << 2), i32((micros - dayOf(micros) * MICROS_PER_DAY) / 3600000000));
  }
}

/** The year, month or day of each date. Years start in March here, which puts the leap day last. */
export function partsOfDates(part: i32, values: usize, out: usize, count: i32): void {
  // Whole 400-year cycles that lift every 32-bit day above zero.
  const cycles: i64 = 15000;
  for (let at = 0; at < count << 2; at += 4) {
    const quarters = u64(i64(load<i32>(values + at)) + 719468 + cycles * 146097) * 4 + 3;
    const inCentury = u32(quarters % 146097) | 3;
    const dayOfYear = (inCentury % 1461) >> 2;
    const fromMarch = (5 * dayOfYear + 2) / 153;
    const isNextYear = u32(fromMarch >= 10);
    const year = i64(quarters / 146097) * 100 + inCentury / 1461 + isNextYear - cycles * 400;
    const day = dayOfYear - (153 * fromMarch + 2) / 5 + 1;
    store<i32>(out + at, part == YEAR ? i32(year) : part == MONTH ? fromMarch + 3 - 12 * isNextYear : day);
  }
}
