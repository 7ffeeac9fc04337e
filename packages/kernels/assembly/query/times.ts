// A unit is so many months, or if that is 0, so many seconds. `hasClock` tells timestamps from dates.
import { isInfiniteDay, isInfiniteTime, MICROS_PER_DAY } from '../shared/calendar';
import { dayInWeek, dayInYear, firstDayOf, monthOf, monthsLater, yearOf } from './calendar';

const MILLION: i64 = 1_000_000;
const DAY: i64 = 86400;
// From Monday to 1 January 1970.
const SINCE_MONDAY: i64 = 3 * DAY;
// More seconds than lie between any two times, and few enough that no sum overflows.
const FAR: i64 = 1 << 50;

/** engine/functions/time.ts names the same. */
const enum Part {
  Year,
  Quarter,
  Month,
  Week,
  Day,
  Weekday,
  DayOfYear,
}

// @inline
function floorDivide(value: i64, divisor: i64): i64 {
  const quotient = value / divisor;
  return quotient - i64(quotient * divisor > value);
}

// The time last read: seconds since 1970, which hold any date, and the microseconds after those.
let seconds: i64 = 0;
let micros: i64 = 0;

/** Returns whether it is finite. */
// @inline
function readTime(values: usize, hasClock: bool, row: i32): bool {
  const count = hasClock ? load<i64>(values + (row << 3)) : i64(load<i32>(values + (row << 2)));
  seconds = hasClock ? floorDivide(count, MILLION) : count * DAY;
  micros = hasClock ? count - seconds * MILLION : 0;
  return hasClock ? !isInfiniteTime(count) : !isInfiniteDay(i32(count));
}

/** Stores a time, or the infinity on its side of 1970. Returns whether the type cannot hold it. */
// @inline
function writeTime(out: usize, hasClock: bool, row: i32, isFinite: bool, whole: i64, rest: i64): bool {
  const sign = (whole >> 63) | 1;
  if (!hasClock) {
    store<i32>(out + (row << 2), i32(isFinite ? whole / DAY : sign * i32.MAX_VALUE));
    return isFinite && abs(whole) >= DAY * i32.MAX_VALUE;
  }
  const count = whole * MILLION + rest;
  store<i64>(out + (row << 3), isFinite ? count : sign * i64.MAX_VALUE);
  return isFinite && (floorDivide(count, MILLION) != whole || isInfiniteTime(count));
}

function monthsAfter(start: i64, count: i64): i64 {
  const day = floorDivide(start, DAY);
  return start + (monthsLater(day, count) - day) * DAY;
}

export function daysOfTimestamps(values: usize, out: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const time = load<i64>(values + (row << 3));
    const infinite = time < 0 ? -i32.MAX_VALUE : i32.MAX_VALUE;
    store<i32>(out + (row << 2), isInfiniteTime(time) ? infinite : i32(floorDivide(time, MICROS_PER_DAY)));
  }
}

/** How many units of `size` seconds have passed since the last whole `cycle` of them. */
export function partsOfClocks(
  values: usize,
  hasClock: bool,
  size: u32,
  cycle: u32,
  out: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    readTime(values, hasClock, row);
    store<u32>(out + (row << 2), (u32(seconds - floorDivide(seconds, DAY) * DAY) / size) % cycle);
  }
}

export function partsOfDates(part: Part, values: usize, out: usize, count: i32): void {
  for (let at = 0; at < count << 2; at += 4) {
    const day = i64(load<i32>(values + at));
    let result: i32;
    if (part == Part.Year) result = yearOf(monthOf(day));
    else if (part == Part.Month) result = (monthOf(day) % 12) + 1;
    else if (part == Part.Day) result = i32(day - firstDayOf(monthOf(day))) + 1;
    else if (part == Part.Quarter) result = (monthOf(day) % 12) / 3 + 1;
    else if (part == Part.Weekday) result = dayInWeek(day) + 1;
    // An ISO week belongs to the year of its Thursday.
    else if (part == Part.Week) result = dayInYear(day - dayInWeek(day) + 3) / 7 + 1;
    else result = dayInYear(day) + 1;
    store<i32>(out + at, result);
  }
}

export function truncateTimes(
  values: usize,
  hasClock: bool,
  months: u32,
  size: u32,
  out: usize,
  faults: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    const isFinite = readTime(values, hasClock, row);
    let start: i64;
    if (months) start = firstDayOf((monthOf(floorDivide(seconds, DAY)) / months) * months) * DAY;
    else start = floorDivide(seconds + SINCE_MONDAY, size) * size - SINCE_MONDAY;
    store<bool>(faults + row, writeTime(out, hasClock, row, isFinite, start, 0));
  }
}

/** `steps` has a 64-bit count of units for each row. */
export function addToTimes(
  values: usize,
  hasClock: bool,
  steps: usize,
  months: u32,
  size: u32,
  out: usize,
  outHasClock: bool,
  faults: usize,
  count: i32,
): void {
  const most = FAR / (months + size);
  for (let row = 0; row < count; row++) {
    const isFinite = readTime(values, hasClock, row);
    const units = isFinite ? min(max(load<i64>(steps + (row << 3)), -most), most) : 0;
    const sum = months ? monthsAfter(seconds, units * months) : seconds + units * size;
    store<bool>(faults + row, writeTime(out, outHasClock, row, isFinite, sum, micros));
  }
}

/** The most units that can be added to the earlier of two times without passing the later; negative if `to` is the earlier. */
export function unitsBetween(
  from: usize,
  fromHasClock: bool,
  to: usize,
  toHasClock: bool,
  months: u32,
  size: u32,
  out: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++) {
    readTime(from, fromHasClock, row);
    const fromSeconds = seconds;
    const fromMicros = micros;
    readTime(to, toHasClock, row);
    const isReversed = seconds < fromSeconds || (seconds == fromSeconds && micros < fromMicros);
    const start = min(seconds, fromSeconds);
    const end = max(seconds, fromSeconds) - i64(isReversed ? fromMicros < micros : micros < fromMicros);
    let units: i64;
    if (months) {
      const begun = i64(monthOf(floorDivide(end, DAY)) - monthOf(floorDivide(start, DAY)));
      units = (begun - i64(monthsAfter(start, begun) > end)) / months;
    } else units = (end - start) / size;
    store<i64>(out + (row << 3), isReversed ? -units : units);
  }
}

/** Marks the finite times, and returns whether all are. */
export function markFiniteTimes(values: usize, hasClock: bool, out: usize, count: i32): bool {
  let areAll = 1;
  for (let row = 0; row < count; row++) {
    const isInfinite = hasClock
      ? isInfiniteTime(load<i64>(values + (row << 3)))
      : isInfiniteDay(load<i32>(values + (row << 2)));
    store<bool>(out + row, !isInfinite);
    areAll &= i32(!isInfinite);
  }
  return areAll != 0;
}
