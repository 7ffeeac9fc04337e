import { MINUS, PLUS } from '../shared/ascii';
import { MICROS_PER_DAY } from '../shared/calendar';
import { INFINITY_WORD } from '../shared/float-words';
import { contentEnd, contentStart, endOf, openCell, startOf } from './cells';
import { passDates, passTimestamps, setModel } from './date-passes';
import {
  eraDays,
  hadTime,
  hadZone,
  isExtended,
  NOT_A_TIME,
  parseInstant,
  wasRounded,
  zoneOffset,
} from './date-spellings';
import { passLocalDates, passLocalTimestamps, setLocalModel } from './local-date-passes';
import { isGiven } from './number-style';
import { parseInStrips, Pass } from './strips';

const TRIAL_VALUE = memory.data(8, 8);
let isDateOnly: bool = false;
let isZoned: bool = false;

/** Stores the greatest count or its negative, if the open cell is an infinity that may be read. */
function parseInfinity(value: usize): bool {
  const sign = u32(load<u8>(contentStart));
  const start = contentStart + usize(sign == MINUS || sign == PLUS);
  if (!isExtended || contentEnd - start != 8 || (load<u64>(start) | 0x2020202020202020) != INFINITY_WORD)
    return false;
  if (isDateOnly) store<i32>(value, sign == MINUS ? -i32.MAX_VALUE : i32.MAX_VALUE);
  else store<i64>(value, sign == MINUS ? -i64.MAX_VALUE : i64.MAX_VALUE);
  return true;
}

function parseDate(value: usize): bool {
  const micros = parseInstant(contentStart, contentEnd);
  if (micros == NOT_A_TIME) return parseInfinity(value);
  if (hadZone || (hadTime && !(isGiven && !wasRounded && micros % MICROS_PER_DAY == 0))) return false;
  const days = eraDays + micros / MICROS_PER_DAY;
  store<i32>(value, i32(days));
  return days == i64(i32(days));
}

function parseTimestamp(value: usize): bool {
  const micros = parseInstant(contentStart, contentEnd);
  if (micros == NOT_A_TIME) return parseInfinity(value);
  const total = eraDays * MICROS_PER_DAY + micros;
  // A sum that has wrapped round is 2^64 or more from the true one.
  if (eraDays != 0 && abs(f64(eraDays) * f64(MICROS_PER_DAY) + f64(micros) - f64(total)) > 1e18) return false;
  store<i64>(value, total);
  // Only a user who names the type may have a time with no offset taken as UTC.
  return hadZone ? isZoned : !isZoned || isGiven;
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  // What is left of "" lies between two quotes, so it must not be opened.
  for (; startOf(cell) == endOf(cell) || !openCell(cell); cell += stride) if (--rows == 0) return null;
  const length = contentEnd - contentStart;
  if (length != endOf(cell) - startOf(cell) || (isDateOnly && length > 10)) return null;
  const fits = isDateOnly ? parseDate(TRIAL_VALUE) : parseTimestamp(TRIAL_VALUE);
  if (!fits) return null;
  if (setModel(contentStart, length, zoneOffset)) return isDateOnly ? passDates : passTimestamps;
  // The passes for 3/4/2024 take its order as given.
  if (hadZone || isExtended || !setLocalModel(contentStart)) return null;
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
