// Months and days on one line each, for any 32-bit day. Years start in March within, which puts the leap day last.

// Whole 400-year cycles that lift every such day above zero.
const CYCLES: i64 = 15000;
const CYCLE_DAYS: i64 = 146097;
const LIFTED_1970: i64 = 719468 + CYCLES * CYCLE_DAYS;

/** The month that a day since 1970 lies in, counted from a January long before any date. */
// @inline
export function monthOf(day: i64): u32 {
  const quarterDays = u64(day + LIFTED_1970) * 4 + 3;
  const inCentury = u32(quarterDays % CYCLE_DAYS) | 3;
  const year = u32(quarterDays / CYCLE_DAYS) * 100 + inCentury / 1461;
  return year * 12 + (5 * ((inCentury % 1461) >> 2) + 2) / 153 + 2;
}

// @inline
export function firstDayOf(month: u32): i64 {
  const year = (month - 2) / 12;
  const inYear = (153 * ((month - 2) % 12) + 2) / 5;
  return i64(year) * 365 + (year / 4 - year / 100 + year / 400 + inYear) - LIFTED_1970;
}

// @inline
export function yearOf(month: u32): i32 {
  return i32(month / 12) - i32(CYCLES * 400);
}

/** From 0. */
// @inline
export function dayInYear(day: i64): i32 {
  const month = monthOf(day);
  return i32(day - firstDayOf(month - (month % 12)));
}

/** Monday is 0. */
// @inline
export function dayInWeek(day: i64): i32 {
  return i32(u64(day + LIFTED_1970 + 2) % 7);
}

/** The same day of another month, or its last. Far beyond the range of dates, the result is only far beyond it too. */
export function monthsLater(day: i64, count: i64): i64 {
  const month = monthOf(day);
  const target = u32(min<i64>(max<i64>(i64(month) + count, 2), i32.MAX_VALUE));
  return min(firstDayOf(target) + day - firstDayOf(month), firstDayOf(target + 1) - 1);
}
