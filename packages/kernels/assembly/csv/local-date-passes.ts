// Dates with the year last, as spreadsheets write them: 3/31/2024, 31.03.2024 09:15, 3/31/2024 9:15:00 PM.
// Their fields vary in width, so the cells are read one at a time, but with no branch that could mispredict.
import { COLON, DOT, isDigit, MINUS, SLASH, SPACE, ZERO } from '../shared/ascii';
import { dayNumber, MICROS_PER_DAY, NOT_A_DAY } from '../shared/calendar';
import { endOf, startOf } from './cells';
import { dayFirst, isOrderFixed } from './date-spellings';
import { Evidence, note } from './report';
import { flagBits } from './strips';

// Too large for any field, even as a tenfold digit.
const NO_NUMBER: u32 = 1000;
const NO_TIME: u32 = u32.MAX_VALUE;
let gap: u32 = SLASH;

/** Takes a cell that the plain parser has accepted. False unless it starts with a day and a month in digits. */
export function setLocalModel(start: usize): bool {
  const width = widthAt(start);
  gap = load<u8>(start + width);
  const hasGap = gap == SLASH || gap == DOT || gap == MINUS;
  return hasGap && isDigit(load<u8>(start)) && isDigit(load<u8>(start + width + 1));
}

// @inline
function digitAt(at: usize): u32 {
  const digit = u32(load<u8>(at)) - ZERO;
  return select<u32>(digit, NO_NUMBER, digit <= 9);
}

// @inline
function twoDigitsAt(at: usize): u32 {
  return 10 * digitAt(at) + digitAt(at + 1);
}

// @inline
function widthAt(at: usize): usize {
  return 1 + usize(u32(load<u8>(at, 1)) - ZERO <= 9);
}

// @inline
function numberAt(at: usize, width: usize): u32 {
  return 10 * digitAt(at) * u32(width - 1) + digitAt(at + width - 1);
}

/** The seconds in what follows a date, or NO_TIME. */
// @inline
function secondsAt(at: usize, end: usize): u32 {
  const colon = at + 1 + widthAt(at + 1);
  const hour = numberAt(at + 1, colon - at - 1);
  const minute = twoDigitsAt(colon + 1);
  const hasSeconds = u32(load<u8>(colon, 3) == COLON) & u32(colon + 3 < end);
  const second = twoDigitsAt(colon + 4) * hasSeconds;
  const rest = colon + 3 + 3 * hasSeconds;
  const half = (load<u32>(rest) & 0xffffff) | 0x202000;
  const isPm = u32(half == 0x6d7020) & u32(rest + 3 == end);
  const hasHalf = isPm | (u32(half == 0x6d6120) & u32(rest + 3 == end));
  const hourFits = (hasHalf & u32(hour - 1 < 12)) | (u32(rest == end) & u32(hour < 24));
  const hasMarks = u32(load<u8>(at) == SPACE) & u32(load<u8>(colon) == COLON);
  const hours = hour + 12 * (isPm - (hasHalf & u32(hour == 12)));
  const fits = hourFits & hasMarks & u32(max(minute, second) < 60);
  const seconds = select<u32>(3600 * hours + 60 * minute + second, NO_TIME, fits);
  return seconds * u32(at != end);
}

/** `hasTimes` is a constant. */
// @inline
function passLocal(hasTimes: bool, cell: usize, stride: usize, rows: i32, values: usize): void {
  const mark = gap;
  const infersOrder = u32(!isOrderFixed) & u32(mark != DOT);
  const usuallyDayFirst = u32(dayFirst) | u32(mark == DOT);
  let evidence: u32 = 0;
  let left: u32 = 0;
  let empty: u32 = 0;
  for (let row = 0; row < rows; row++, cell += stride) {
    const start = startOf(cell);
    const end = endOf(cell);
    const firstGap = start + widthAt(start);
    const secondGap = firstGap + 1 + widthAt(firstGap + 1);
    const first = numberAt(start, firstGap - start);
    const second = numberAt(firstGap + 1, secondGap - firstGap - 1);
    const century = twoDigitsAt(secondGap + 1);
    const year = twoDigitsAt(secondGap + 3);
    const isSettled = u32(max(first, second) > 12);
    const startsWithDay = select<u32>(u32(first > 12), usuallyDayFirst, isSettled & infersOrder);
    const month = select<u32>(second, first, startsWithDay);
    const day = dayNumber(century, year, month, first + second - month);
    const seconds = hasTimes ? secondsAt(secondGap + 5, end) : u32(secondGap + 5 == end) - 1;

    const hasGaps = u32(load<u8>(firstGap) == mark) & u32(load<u8>(secondGap) == mark);
    const isSure = hasGaps & u32(max(century, year) < 100) & u32(day != NOT_A_DAY) & u32(seconds != NO_TIME);
    const proof = select<u32>(Evidence.DayFirst, Evidence.MonthFirst, startsWithDay);
    evidence |= select<u32>(proof, Evidence.Ambiguous, isSettled) * isSure;
    if (hasTimes) store<i64>(values + (row << 3), (day * MICROS_PER_DAY + i64(seconds) * 1000000) * isSure);
    else store<i32>(values + (row << 2), day * isSure);
    left = (left >> 1) | (((isSure | u32(start == end)) ^ 1) << 3);
    empty = (empty >> 1) | (u32(start == end) << 3);
    flagBits(row, left, empty);
  }
  if (mark != DOT) note(evidence);
}

export function passLocalDates(cell: usize, stride: usize, rows: i32, values: usize): void {
  passLocal(false, cell, stride, rows, values);
}

export function passLocalTimestamps(cell: usize, stride: usize, rows: i32, values: usize): void {
  passLocal(true, cell, stride, rows, values);
}
