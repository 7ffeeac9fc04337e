import { MICROS_PER_DAY } from '../shared/calendar';
import { contentEnd, contentStart, endOf, openCell, startOf } from './cells';
import { passDates, passTimestamps, setModel } from './date-passes';
import { hadTime, hadZone, NOT_A_TIME, parseInstant, zoneOffset } from './date-spellings';
import { passLocalDates, passLocalTimestamps, setLocalModel } from './local-date-passes';
import { isGiven } from './number-style';
import { parseInStrips, Pass } from './strips';

const TRIAL_VALUE = memory.data(8, 8);
let isDateOnly: bool = false;
let isZoned: bool = false;

function parseDate(value: usize): bool {
  const micros = parseInstant(contentStart, contentEnd);
  if (micros == NOT_A_TIME || hadZone || (hadTime && !(isGiven && micros % MICROS_PER_DAY == 0)))
    return false;
  store<i32>(value, i32(micros / MICROS_PER_DAY));
  return true;
}

function parseTimestamp(value: usize): bool {
  const micros = parseInstant(contentStart, contentEnd);
  store<i64>(value, micros);
  // Only a user who names the type may have a time with no offset taken as UTC.
  return micros != NOT_A_TIME && (hadZone ? isZoned : !isZoned || isGiven);
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  // What is left of "" lies between two quotes, so it must not be opened.
  for (; startOf(cell) == endOf(cell) || !openCell(cell); cell += stride) if (--rows == 0) return null;
  const length = contentEnd - contentStart;
  if (length != endOf(cell) - startOf(cell) || (isDateOnly && length > 10)) return null;
  const fits = isDateOnly ? parseDate(TRIAL_VALUE) : parseTimestamp(TRIAL_VALUE);
  if (!fits) return null;
  if (setModel(contentStart, length, zoneOffset)) return isDateOnly ? passDates : passTimestamps;
  if (hadZone || !setLocalModel(contentStart)) return null;
  return isDateOnly ? passLocalDates : passLocalTimestamps;
}

export function parseDates(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
): i32 {
  isDateOnly = true;
  return parseInStrips(cell, stride, row, rows, values, validity, 4, parseDate, choosePass);
}

export function parseTimestamps(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  zoned: bool,
): i32 {
  isDateOnly = false;
  isZoned = zoned;
  return parseInStrips(cell, stride, row, rows, values, validity, 8, parseTimestamp, choosePass);
}
