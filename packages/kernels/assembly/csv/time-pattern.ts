// Reads a time by a strptime pattern.
import { isDigit, SPACE, spaceLengthAt, ZERO } from '../shared/ascii';
import { DAY_NAMES, dayNumber, MICROS_PER_DAY, MONTH_NAMES, NOT_A_DAY } from '../shared/calendar';
import { Field } from '../shared/time-fields';
import { at as cursor, dayOf, NOT_A_TIME, seek, takeFraction, takeName, takeOffset } from './date-spellings';
import { hasField, STEPS, stepsEnd } from './value-format';

// The last cell's number for each letter.
const VALUES = memory.data(4 * 128, 4);

// @inline
function valueOf(field: Field, otherwise: u32 = 0): u32 {
  return select<u32>(load<u32>(VALUES + (field << 2)), otherwise, hasField(field));
}

/** Each of these returns where the next step begins, or 0 if the text does not fit. */
function takeSpaces(start: usize, end: usize): usize {
  let at = start;
  while (at < end && spaceLengthAt(at) != 0) at += spaceLengthAt(at);
  return at > start ? at : 0;
}

function takeOtherField(field: Field, at: usize, end: usize): usize {
  seek(at, end);
  let value: i64;
  if (field == Field.Fraction) value = takeFraction();
  else if (field == Field.Offset) value = takeOffset();
  else if (field == Field.Half) {
    const word = load<u16>(at) | 0x2020;
    seek(at + 2, end);
    value = word == 0x6d61 ? 0 : word == 0x6d70 ? 1 : NOT_A_TIME; // am, pm
  } else {
    const place = takeName((field | 32) == Field.ShortDayName ? DAY_NAMES : MONTH_NAMES);
    value = place == 0 ? NOT_A_TIME : place;
  }
  store<i32>(VALUES + (field << 2), i32(field == Field.Offset ? value / 1000000 : value));
  return value == NOT_A_TIME ? 0 : cursor;
}

function takeAnyNumber(step: usize, at: usize, end: usize): usize {
  const field = load<u8>(step);
  if (field == Field.Day && load<u8>(at) == SPACE) at++;
  const least = i32(load<u8>(step, 1));
  const following = i32(load<u8>(step, 3));
  let digits = 0;
  while (at + digits < end && isDigit(load<u8>(at + digits)) && digits < 32) digits++;
  const count = min(digits - following, i32(load<u8>(step, 2)));
  let value: u32 = 0;
  for (let done = 0; done < count; done++) value = value * 10 + load<u8>(at++) - ZERO;
  store<u32>(VALUES + (u32(field) << 2), value);
  return count >= least ? at : 0;
}

function dayOfFields(): i32 {
  const short = valueOf(Field.ShortYear);
  const year = valueOf(Field.Year, short + 1900 + 100 * u32(short < 69));
  const month = valueOf(Field.Month, valueOf(Field.MonthName, valueOf(Field.ShortMonthName, 1)));
  let day = dayNumber(year / 100, year % 100, month, valueOf(Field.Day, 1));
  if (hasField(Field.DayOfYear)) {
    const counted = dayOf(year, 1, 1) + i32(valueOf(Field.DayOfYear)) - 1;
    const isInYear = valueOf(Field.DayOfYear) > 0 && counted <= dayOf(year, 12, 31);
    day = isInYear && (day == counted || !hasField(Field.Day)) ? counted : NOT_A_DAY;
  }
  if (!hasField(Field.DayName) && !hasField(Field.ShortDayName)) return day;
  const weekday = i32(valueOf(Field.DayName, valueOf(Field.ShortDayName)));
  // 1970 began on a Thursday.
  return (day + 4 - weekday) % 7 == 0 ? day : NOT_A_DAY;
}

function timeOfFields(): i64 {
  const inHalf = valueOf(Field.HourOfHalf, 12);
  const hour = valueOf(Field.Hour, (inHalf % 12) + 12 * valueOf(Field.Half));
  const minute = valueOf(Field.Minute);
  const second = valueOf(Field.Second);
  if (inHalf - 1 > 11 || hour > 23 || minute > 59 || second > 59) return NOT_A_TIME;
  if (valueOf(Field.Half, hour / 12) != hour / 12) return NOT_A_TIME;
  const seconds = i32(hour * 3600 + minute * 60 + second - valueOf(Field.Offset));
  return i64(seconds) * 1000000 + valueOf(Field.Fraction);
}

/** Microseconds since 1970, or NOT_A_TIME. */
export function parsePattern(at: usize, end: usize): i64 {
  for (let step = STEPS; step < stepsEnd; step += 4) {
    const field = load<u8>(step);
    const first = u32(load<u8>(at));
    if (at >= end) return NOT_A_TIME;
    if (field == Field.Literal) {
      const isSame = first == load<u8>(step, 1) || first == load<u8>(step, 2);
      at = load<u8>(step, 1) == SPACE ? takeSpaces(at, end) : isSame ? at + 1 : 0;
    } else if (load<u16>(step, 2) == 2 && isDigit(first)) {
      // Up to two digits, and no number straight after them. Their count would mispredict as a branch.
      const second = u32(load<u8>(at, 1)) - ZERO;
      const isPair = u32(second < 10) & u32(at + 1 < end);
      store<u32>(VALUES + (u32(field) << 2), select<u32>((first - ZERO) * 10 + second, first - ZERO, isPair));
      at = select<usize>(at + 1 + isPair, 0, 1 + isPair >= load<u8>(step, 1));
    } else at = load<u8>(step, 2) == 0 ? takeOtherField(field, at, end) : takeAnyNumber(step, at, end);
    if (at == 0) return NOT_A_TIME;
  }
  const day = dayOfFields();
  const time =
    hasField(Field.Hour) || hasField(Field.HourOfHalf) || hasField(Field.Offset) ? timeOfFields() : 0;
  return at != end || day == NOT_A_DAY || time == NOT_A_TIME ? NOT_A_TIME : day * MICROS_PER_DAY + time;
}
