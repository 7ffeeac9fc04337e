// Every accepted spelling of a date and a time, read a byte at a time.
import { COLON, COMMA, DOT, isDigit, isLetter, MINUS, PLUS, SLASH, SPACE, ZERO } from '../shared/ascii';
import { dayNumber, MICROS_PER_DAY, MONTH_NAMES, NAME_BYTES, NOT_A_DAY } from '../shared/calendar';
import { Evidence, note } from './report';
import { Format, format } from './value-format';

export const NOT_A_TIME: i64 = i64.MIN_VALUE;

/** Whether the last value had an offset, and whether it had a time of day. */
export let hadZone: bool = false;
export let hadTime: bool = false;
export let zoneOffset: i64 = 0;

export let dayFirst: bool = false;
export let isOrderFixed: bool = false;

/** How to read 3/4/2024. Unless the order is fixed, 31/3/2024 and 3/31/2024 speak for themselves. */
export function setDateOrder(isDayFirst: bool, isFixed: bool): void {
  dayFirst = isDayFirst;
  isOrderFixed = isFixed;
}

export let isExtended: bool = false;
let mayRound: bool = false;

/**
 * Extended, the parsers also take the infinities and the signed years that the writers give, and refuse a date
 * that needs an order of day and month. Both are off for CSV and for casts.
 */
export function setTimeRules(extended: bool, rounds: bool): void {
  isExtended = extended;
  mayRound = rounds;
}

/** What the last value's year, if it had a sign, adds to its instant. */
export let eraDays: i64 = 0;
/** Whether the last value lost digits. */
export let wasRounded: bool = false;

/** Whether the last value would be another day under the other order of day and month, which is not fixed. */
export let wasInDoubt: bool = false;

export let at: usize = 0;
let end: usize = 0;
let digitCount = 0;
let wasWholeName: bool = false;

/** Says where the functions that take a part of a time go on. */
// @inline
export function seek(from: usize, to: usize): void {
  at = from;
  end = to;
}

// @inline
function peek(): u32 {
  return at < end ? load<u8>(at) : 0;
}

// @inline
function take(byte: u32): bool {
  const found = peek() == byte;
  at += usize(found);
  return found;
}

/** Takes a letter in either case. */
// @inline
function takeLetter(lowerCase: u32): bool {
  const found = (peek() | 32) == lowerCase;
  at += usize(found);
  return found;
}

// @inline
function takeNumber(maxDigits: i32): u32 {
  let value: u32 = 0;
  let count = 0;
  for (; count < maxDigits && isDigit(peek()); count++) value = value * 10 + (load<u8>(at++) - ZERO);
  digitCount = count;
  return value;
}

/** Two digits, or a number too large for any field. */
// @inline
function takeTwoDigits(): u32 {
  const value = takeNumber(2);
  return digitCount == 2 ? value : 100;
}

/** One of these names, whole or as its first three letters (or Sept). Returns its place from 1, or 0. */
export function takeName(names: string): u32 {
  let length = 0;
  while (at + length < end && isLetter(load<u8>(at + length))) length++;
  const head = v128.or(v128.load8x8_u(at), i16x8.splat(32));
  let place: u32 = 0;
  // No two begin with the same three letters.
  for (let index = 0; index * NAME_BYTES < names.length << 1; index++) {
    const same = i16x8.bitmask(i16x8.eq(head, v128.load(changetype<usize>(names) + index * NAME_BYTES)));
    place |= (index + 1) * u32((same & 7) == 7);
  }
  if (place == 0 || length < 3) return 0;
  const name = changetype<usize>(names) + (place - 1) * NAME_BYTES;
  let same = 3;
  while (same < length && (load<u8>(at + same) | 32) == load<u16>(name + (same << 1))) same++;
  wasWholeName = load<u16>(name + (same << 1)) == SPACE;
  if (same < length || !(wasWholeName || length == 3 || (place == 9 && length == 4))) return 0;
  at += length;
  return place;
}

function takeMonthName(): u32 {
  const month = takeName(MONTH_NAMES);
  if (month != 0 && !wasWholeName) take(DOT);
  return month;
}

export function dayOf(year: u32, month: u32, day: u32): i32 {
  return dayNumber(year / 100, year % 100, month, day);
}

function takeYearOf(month: u32, day: u32): i32 {
  const year = takeNumber(4);
  return digitCount == 4 ? dayOf(year, month, day) : NOT_A_DAY;
}

/** +012024-03-31. The calendar repeats every 400 years, so whole eras are kept apart, where they cannot overflow. */
function takeSignedDate(): i32 {
  const sign = load<u8>(at++) == MINUS ? -1 : 1;
  const year = sign * i32(takeNumber(7));
  if (digitCount < 6 || !take(MINUS)) return NOT_A_DAY;
  const yearInEra = ((year % 400) + 400) % 400;
  eraDays = i64((year - yearInEra) / 400) * 146097;
  const month = takeTwoDigits();
  return take(MINUS) ? dayOf(yearInEra, month, takeTwoDigits()) : NOT_A_DAY;
}

function takeDate(): i32 {
  const first = takeNumber(8);
  const firstDigits = digitCount;
  if (firstDigits == 0) {
    if (isExtended && (peek() == PLUS || peek() == MINUS)) return takeSignedDate();
    // Mar 31 2024, March 31, 2024, Mar-31-2024
    const month = takeMonthName();
    const gap = peek();
    if (gap != SPACE && gap != MINUS && gap != SLASH) return NOT_A_DAY;
    at++;
    if (gap == SPACE) take(SPACE);
    const day = takeNumber(2);
    if (gap == SPACE) take(COMMA);
    return take(gap) ? takeYearOf(month, day) : NOT_A_DAY;
  }
  const gap = peek();
  // 20240331T101500; without its time it would be a number.
  if (firstDigits == 8) return gap == 84 ? dayOf(first / 10000, (first / 100) % 100, first % 100) : NOT_A_DAY;
  if (gap != MINUS && gap != SLASH && gap != DOT && gap != SPACE) return NOT_A_DAY;
  at++;

  let second = takeNumber(2);
  const isNamed = digitCount == 0;
  if (isNamed) {
    second = takeMonthName();
    if (gap == SPACE) take(COMMA);
    if (gap == DOT && load<u8>(at - 1) == DOT) at--;
  }
  if (!take(gap) || (gap == SPACE && !isNamed)) return NOT_A_DAY;
  if (firstDigits == 4) return dayOf(first, second, takeNumber(2));
  if (firstDigits > 2) return NOT_A_DAY;
  if (isNamed || gap == DOT) return takeYearOf(second, first);
  const isSettled = first > 12 || second > 12;
  wasInDoubt = !isSettled && !isOrderFixed && first != second;
  if (isExtended && wasInDoubt) return NOT_A_DAY;
  const startsWithDay = isSettled && !isOrderFixed ? first > 12 : dayFirst;
  const day = startsWithDay ? takeYearOf(second, first) : takeYearOf(first, second);
  if (day != NOT_A_DAY)
    note(!isSettled ? Evidence.Ambiguous : startsWithDay ? Evidence.DayFirst : Evidence.MonthFirst);
  return day;
}

/** Digits past the microsecond must be zeros, unless the value may be rounded. */
export function takeFraction(): i64 {
  let micros = takeNumber(6);
  if (digitCount == 0) return NOT_A_TIME;
  for (let count = digitCount; count < 6; count++) micros *= 10;
  while (peek() == ZERO) at++;
  if (isDigit(peek()) && allowRounding()) while (isDigit(peek())) at++;
  return micros;
}

/** Whether a time may lose digits past the microsecond. If so, that is noted. */
export function allowRounding(): bool {
  wasRounded = mayRound;
  if (mayRound) note(Evidence.Rounding);
  return mayRound;
}

/** Z, or a sign with hours and perhaps minutes and seconds, as microseconds. */
export function takeOffset(): i64 {
  if (takeLetter(122)) return 0;
  const isWest = take(MINUS);
  if (!isWest && !take(PLUS)) return NOT_A_TIME;
  const hours = takeTwoDigits();
  const hasColons = take(COLON);
  const minutes = hasColons || isDigit(peek()) ? takeTwoDigits() : 0;
  const seconds =
    format == Format.Pattern && (hasColons ? take(COLON) : isDigit(peek())) ? takeTwoDigits() : 0;
  if (hours > 23 || minutes > 59 || seconds > 59) return NOT_A_TIME;
  return i64(hours * 3600 + minutes * 60 + seconds) * (isWest ? -1000000 : 1000000);
}

/** What is left must be an offset, which is returned in microseconds, or nothing. */
function takeZone(): i64 {
  hadZone = at < end;
  if (!hadZone) return 0;
  take(SPACE);
  const name = (load<u32>(at) & 0xffffff) | 0x202020;
  const isNamed = end - at >= 3 && (name == 0x637475 || name == 0x746d67); // utc, gmt
  if (isNamed) at += 3;
  if (at == end) return 0;
  const offset = isNamed && isLetter(peek()) ? NOT_A_TIME : takeOffset();
  return at == end ? offset : NOT_A_TIME;
}

function takeTime(isCompact: bool): i64 {
  let hour = takeNumber(2);
  if (digitCount == 0) return NOT_A_TIME;
  const hasMinutes = take(COLON) || (isCompact && isDigit(peek()));
  const minute = hasMinutes ? takeTwoDigits() : 0;
  const hasSeconds = hasMinutes && (take(COLON) || (isCompact && isDigit(peek())));
  const second = hasSeconds ? takeTwoDigits() : 0;
  const fraction = hasSeconds && (take(DOT) || take(COMMA)) ? takeFraction() : 0;

  const beforeHalf = at;
  take(SPACE);
  const isAm = takeLetter(97);
  if ((isAm || takeLetter(112)) && takeLetter(109)) {
    if (hour - 1 >= 12) return NOT_A_TIME;
    hour = (hour % 12) + (isAm ? 0 : 12);
  } else if (hasMinutes) at = beforeHalf;
  else return NOT_A_TIME;

  const offset = (zoneOffset = takeZone());
  if (hour > 23 || minute > 59 || second > 59 || fraction == NOT_A_TIME || offset == NOT_A_TIME)
    return NOT_A_TIME;
  return i64(hour * 3600 + minute * 60 + second) * 1000000 + fraction - offset;
}

/** Microseconds since 1970, but for `eraDays`, or NOT_A_TIME. */
export function parseInstant(from: usize, to: usize): i64 {
  seek(from, to);
  eraDays = 0;
  wasRounded = wasInDoubt = false;
  const day = takeDate();
  if (day == NOT_A_DAY) return NOT_A_TIME;
  hadZone = false;
  zoneOffset = 0;
  hadTime = at < end;
  if (!hadTime) return day * MICROS_PER_DAY;
  const isIso = takeLetter(116);
  if (!isIso) {
    take(COMMA);
    if (!take(SPACE)) return NOT_A_TIME;
    take(SPACE);
  }
  const time = takeTime(isIso);
  return time == NOT_A_TIME ? time : day * MICROS_PER_DAY + time;
}
