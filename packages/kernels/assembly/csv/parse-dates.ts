import { dayNumber, MICROS_PER_DAY, NOT_A_DAY } from '../shared/calendar';
import { contentEnd, contentStart, endOf, markNull, openCell, startOf } from './cells';
import { COLON, hadTime, hadZone, NOT_A_TIME, parseAfterSeconds, parseInstant } from './date-spellings';
import { quote, SPACE } from './dialect';
import { pairsOf, ZERO } from './digits';
import { isGiven } from './number-style';

// For "0000-00-00 00:00": the text, how far each byte may lie from it with and without the time,
// and the places of the digits.
// prettier-ignore
const ISO = memory.data<u8>([
  48, 48, 48, 48, 45, 48, 48, 45, 48, 48, 32, 48, 48, 58, 48, 48,
  9, 9, 9, 9, 0, 9, 9, 0, 9, 9, 255, 9, 9, 0, 9, 9,
  9, 9, 9, 9, 0, 9, 9, 0, 9, 9, 255, 255, 255, 255, 255, 255,
], 16);

/** Century, year, month, day, hour and minute, in 16 bits each. */
// @inline
function isoFields(values: v128): v128 {
  return pairsOf(i8x16.shuffle(values, values, 0, 1, 2, 3, 5, 6, 8, 9, 11, 12, 14, 15, 4, 4, 4, 4));
}

// @inline
function isoDay(fields: v128): i32 {
  const date = i64x2.extract_lane(fields, 0);
  return dayNumber(u32(date) & 0xffff, u32(date) >> 16, u32(date >> 32) & 0xffff, u32(date >> 48));
}

// @inline
function parseIsoDate(start: usize, end: usize): i32 {
  const values = v128.xor(v128.load(start), v128.load(ISO));
  if (end - start != 10 || v128.any_true(i8x16.sub_sat_u(values, v128.load(ISO, 32)))) return NOT_A_DAY;
  return isoDay(isoFields(values));
}

// @inline
function parseIsoInstant(start: usize, end: usize, isZoned: bool): i64 {
  const length = end - start;
  const values = v128.xor(v128.load(start), v128.load(ISO));
  if (length < 16 || v128.any_true(i8x16.sub_sat_u(values, v128.load(ISO, 16)))) return NOT_A_TIME;
  const fields = isoFields(values);
  const day = isoDay(fields);
  const hour = u32(i16x8.extract_lane_u(fields, 4));
  const minute = u32(i16x8.extract_lane_u(fields, 5));
  const gap = u32(load<u8>(start, 10));
  if (day == NOT_A_DAY || hour > 23 || minute > 59 || (gap != SPACE && gap != 84)) return NOT_A_TIME;
  const micros = day * MICROS_PER_DAY + i64(hour * 60 + minute) * 60000000;
  if (length == 16) return isZoned ? NOT_A_TIME : micros;

  const tens = u32(load<u8>(start, 17)) - ZERO;
  const ones = u32(load<u8>(start, 18)) - ZERO;
  if (length < 19 || load<u8>(start, 16) != COLON || tens > 5 || ones > 9) return NOT_A_TIME;
  const toSecond = micros + i64(tens * 10 + ones) * 1000000;
  if (length == 19) return isZoned ? NOT_A_TIME : toSecond;
  const rest = parseAfterSeconds(start + 19, end);
  return rest == NOT_A_TIME || hadZone != isZoned ? NOT_A_TIME : toSecond + rest;
}

export function parseDates(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
): i32 {
  const quoteByte = quote;
  for (; row < rows; row++, cell += stride) {
    const quotes = usize(load<u8>(startOf(cell)) == quoteByte);
    let day = parseIsoDate(startOf(cell) + quotes, endOf(cell) - quotes);
    if (day == NOT_A_DAY) {
      if (openCell(cell)) {
        const micros = parseInstant(contentStart, contentEnd);
        if (micros == NOT_A_TIME || hadZone || (hadTime && !(isGiven && micros % MICROS_PER_DAY == 0))) break;
        day = i32(micros / MICROS_PER_DAY);
      } else {
        markNull(validity, row);
        day = 0;
      }
    }
    store<i32>(values + (row << 2), day);
  }
  return row;
}

export function parseTimestamps(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  isZoned: bool,
): i32 {
  const quoteByte = quote;
  for (; row < rows; row++, cell += stride) {
    const quotes = usize(load<u8>(startOf(cell)) == quoteByte);
    let micros = parseIsoInstant(startOf(cell) + quotes, endOf(cell) - quotes, isZoned);
    if (micros == NOT_A_TIME) {
      if (openCell(cell)) {
        micros = parseInstant(contentStart, contentEnd);
        // Only a user who names the type may have a time with no offset taken as UTC.
        if (micros == NOT_A_TIME || (hadZone ? !isZoned : isZoned && !isGiven)) break;
      } else {
        markNull(validity, row);
        micros = 0;
      }
    }
    store<i64>(values + (row << 3), micros);
  }
  return row;
}
