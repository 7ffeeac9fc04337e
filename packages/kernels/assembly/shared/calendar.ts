export const MICROS_PER_DAY: i64 = 86_400_000_000;
export const NOT_A_DAY: i32 = i32.MIN_VALUE;

/** Of each name below with the spaces after it. A string has two bytes for each character. */
export const NAME_BYTES = 20;
export const MONTH_NAMES =
  'january   february  march     april     may       june      july      august    september october   november  december  ';
export const DAY_NAMES = 'monday    tuesday   wednesday thursday  friday    saturday  sunday    ';

const DAYS_BEFORE_1970: i32 = 719528;
// Days before each month and after the last, 16 to a row: a common year, then a leap year.
// prettier-ignore
const MONTH_STARTS = memory.data<u16>([
  0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365, 0, 0, 0,
  0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366, 0, 0, 0,
]);

/** Days since 1970, or NOT_A_DAY. The year comes as its two halves, which saves every division. */
// @inline
export function dayNumber(century: u32, yearInCentury: u32, month: u32, day: u32): i32 {
  if (month - 1 >= 12) return NOT_A_DAY;
  const isLeap = u32((select<u32>(yearInCentury, century, yearInCentury != 0) & 3) == 0);
  const entry = MONTH_STARTS + (isLeap << 5) + (month << 1) - 2;
  const dayOfYear = u32(load<u16>(entry)) + day - 1;
  if (day == 0 || dayOfYear >= u32(load<u16>(entry, 2))) return NOT_A_DAY;
  const year = century * 100 + yearInCentury;
  const centuriesBegun = century + u32(yearInCentury != 0);
  const leapDays = ((year + 3) >> 2) - centuriesBegun + ((centuriesBegun + 3) >> 2);
  return i32(year * 365 + leapDays + dayOfYear) - DAYS_BEFORE_1970;
}

// PostgreSQL and DuckDB write an infinite time as the greatest count, and as its negative or the least.
// @inline
export function isInfiniteDay(days: i32): bool {
  return u32(days - i32.MAX_VALUE) <= 2;
}

// @inline
export function isInfiniteTime(micros: i64): bool {
  return u64(micros - i64.MAX_VALUE) <= 2;
}
