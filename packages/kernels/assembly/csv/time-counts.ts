// Reads a time that is written as a number: a count from 1970, or a spreadsheet's day. No double comes between.
import { DOT, isDigit, LETTER_E, MINUS, PLUS, ZERO } from '../shared/ascii';
import { MICROS_PER_DAY } from '../shared/calendar';
import { contentEnd, contentStart } from './cells';
import { allowRounding, NOT_A_TIME } from './date-spellings';
import { EXACT_POWERS } from './decimal-to-float';
import { digitValues, nonDigits, sixteenDigits } from './digits';
import { dropMarks, plainEnd, plainStart } from './number-style';
import { exponentOf, MOST_EXPONENT } from './parse-decimals';
import { Format, format, isInexact } from './value-format';

// The years 0 to 9999. A count in the wrong unit mostly falls outside them.
const FIRST_TIME: i64 = -719_528 * MICROS_PER_DAY;
const END_TIME: i64 = 2_932_897 * MICROS_PER_DAY;
const DAY_PARTS: i64 = 100_000_000_000;

// Of the digits that `scaled` has dropped: the first, and whether any is not zero.
let firstDropped: u32 = 0;
let hasDropped: bool = false;

/** An unsigned number times 10^places, rounded down; -1 if it is no number, or has more than 18 digits then. */
function scaled(start: usize, end: usize, places: i32): i64 {
  firstDropped = 0;
  hasDropped = false;
  const digits = digitValues(v128.load(end - 16), min<usize>(end - start, 16));
  const isShortWhole =
    end - start - 1 < 16 && end - start + places <= 18 && !v128.any_true(nonDigits(digits));
  if (isShortWhole) return sixteenDigits(digits) * u64(load<f64>(EXACT_POWERS + (places << 3)));

  let point = start;
  while (point < end && isDigit(load<u8>(point))) point++;
  const hasPoint = point < end && load<u8>(point) == DOT;
  let last = point + usize(hasPoint);
  while (last < end && isDigit(load<u8>(last))) last++;
  const exponent = last < end ? exponentOf(last + 1, end) : 0;
  if (last < end && ((load<u8>(last) | 32) != LETTER_E || exponent > MOST_EXPONENT)) return -1;
  if (last - start == usize(hasPoint)) return -1;

  let value: i64 = 0;
  let wanted = i64(point - start) + exponent + places;
  for (let at = start; at < last || (wanted > 0 && value != 0); at++) {
    if (at == point && hasPoint) continue;
    const digit = at < last ? load<u8>(at) - ZERO : 0;
    if (wanted > 0 && value >= 100_000_000_000_000_000) return -1;
    if (wanted > 0) value = value * 10 + digit;
    else if (digit != 0) hasDropped = true;
    if (wanted-- == 0) firstDropped = digit;
  }
  return value;
}

/** Spreadsheets keep milliseconds; what is finer is a double's noise. They count a 29 February 1900 that never was. */
function timeOfSerial(parts: i64): i64 {
  const millis = (parts / DAY_PARTS) * 86_400_000 + ((parts % DAY_PARTS) * 864 + 500_000) / 1_000_000;
  const day = millis / 86_400_000;
  return day < 1 || day == 60 ? NOT_A_TIME : millis * 1000 - (day < 60 ? 25_568 : 25_569) * MICROS_PER_DAY;
}

/** The open cell as microseconds since 1970, or NOT_A_TIME. */
export function parseCount(): i64 {
  if (!dropMarks(contentStart, contentEnd)) return NOT_A_TIME;
  const isNegative = load<u8>(plainStart) == MINUS;
  const start = plainStart + usize(isNegative || load<u8>(plainStart) == PLUS);
  let time = scaled(start, plainEnd, format == Format.Excel ? 11 : 3 * (Format.EpochMicros - format));
  if (time < 0) return NOT_A_TIME;
  if (format == Format.Excel) time = isNegative ? NOT_A_TIME : timeOfSerial(time);
  else {
    if (hasDropped && !isInexact && !allowRounding()) return NOT_A_TIME;
    time += i64(isInexact ? firstDropped >= 5 : hasDropped && isNegative);
    if (isNegative) time = -time;
  }
  return time >= FIRST_TIME && time < END_TIME ? time : NOT_A_TIME;
}
