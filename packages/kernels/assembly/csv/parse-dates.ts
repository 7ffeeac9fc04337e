import { MINUS, PLUS } from '../shared/ascii';
import { MICROS_PER_DAY } from '../shared/calendar';
import { INFINITY_WORD } from '../shared/float-words';
import { Field } from '../shared/time-fields';
import { instantOf, SKIPPED_TIME, wallClockOf } from '../shared/time-zone';
import { contentEnd, contentStart, endOf, openCell, startOf } from './cells';
import { modelSpan, passDates, passTimestamps, setModel, setPatternModel } from './date-passes';
import {
  eraDays,
  hadTime,
  hadZone,
  isExtended,
  NOT_A_TIME,
  parseInstant,
  wasInDoubt,
  wasRounded,
  zoneOffset,
} from './date-spellings';
import { passLocalDates, passLocalTimestamps, setLocalModel } from './local-date-passes';
import { isGiven } from './number-style';
import { Evidence, note } from './report';
import { CellParser, isTaken, leaveOver, parseInStrips, Pass } from './strips';
import { parseCount } from './time-counts';
import { parsePattern } from './time-pattern';
import { Format, format, hasField, keepsSkipped, zone } from './value-format';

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

/** A time that never was cannot be refused while the column's type or its order of day and month is open. */
function storeInstant(value: usize, wallClock: i64, needsOrder: bool): bool {
  const instant = instantOf(zone, wallClock);
  store<i64>(value, instant);
  if (instant != SKIPPED_TIME) return true;
  note(Evidence.SkippedTime);
  return keepsSkipped || needsOrder;
}

function parseTimestamp(value: usize): bool {
  const micros = parseInstant(contentStart, contentEnd);
  if (micros == NOT_A_TIME) return parseInfinity(value);
  const total = eraDays * MICROS_PER_DAY + micros;
  // A sum that has wrapped round is 2^64 or more from the true one.
  if (eraDays != 0 && abs(f64(eraDays) * f64(MICROS_PER_DAY) + f64(micros) - f64(total)) > 1e18) return false;
  if (isZoned && !hadZone && zone != 0) return storeInstant(value, total, wasInDoubt);
  store<i64>(value, total);
  // Only a user who names the type may have a time with no offset taken as UTC.
  return hadZone ? isZoned : !isZoned || isGiven;
}

function parseFormatted(value: usize): bool {
  const micros = format == Format.Pattern ? parsePattern(contentStart, contentEnd) : parseCount();
  if (micros == NOT_A_TIME) return false;
  const isInstant = format >= Format.EpochSeconds || hasField(Field.Offset);
  if (isZoned && !isInstant && zone != 0) return storeInstant(value, micros, false);
  const time = isInstant && !isZoned ? wallClockOf(zone, micros) : micros;
  if (!isDateOnly) {
    store<i64>(value, time);
    return true;
  }
  // Exact for every midnight, and quicker than a division of integers.
  const day = i32(f64(time) / f64(MICROS_PER_DAY));
  store<i32>(value, day);
  return day * MICROS_PER_DAY == time;
}

let wallClockPass: Pass = passTimestamps;

function passInZone(cell: usize, stride: usize, rows: i32, values: usize): void {
  wallClockPass(cell, stride, rows, values);
  for (let row = 0; row < rows; row++, values += 8) {
    if (!isTaken(row)) continue;
    store<i64>(values, instantOf(zone, load<i64>(values)));
    if (load<i64>(values) == SKIPPED_TIME) leaveOver(row, 1);
  }
}

function forTimestamps(pass: Pass, hasOffset: bool): Pass {
  wallClockPass = pass;
  return isZoned && !hasOffset && zone != 0 ? passInZone : pass;
}

function choosePatternPass(): Pass | null {
  if (format != Format.Pattern || (isDateOnly && hasField(Field.Hour)) || !setPatternModel()) return null;
  // `passDates` sees only the first 16 bytes.
  if (isDateOnly) return modelSpan <= 17 ? passDates : null;
  return forTimestamps(passTimestamps, false);
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  if (format != Format.None) return choosePatternPass();
  // What is left of "" lies between two quotes, so it must not be opened.
  for (; startOf(cell) == endOf(cell) || !openCell(cell); cell += stride) if (--rows == 0) return null;
  const length = contentEnd - contentStart;
  if (length != endOf(cell) - startOf(cell) || (isDateOnly && length > 10)) return null;
  const fits = isDateOnly ? parseDate(TRIAL_VALUE) : parseTimestamp(TRIAL_VALUE);
  if (!fits) return null;
  if (setModel(contentStart, length, zoneOffset))
    return isDateOnly ? passDates : forTimestamps(passTimestamps, hadZone);
  // The passes for 3/4/2024 take its order as given.
  if (hadZone || isExtended || !setLocalModel(contentStart)) return null;
  return isDateOnly ? passLocalDates : forTimestamps(passLocalTimestamps, false);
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
  isZoned = false;
  const parse: CellParser = format == Format.None ? parseDate : parseFormatted;
  return parseInStrips(cell, stride, row, rows, values, validity, 4, parse, choosePass);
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
  const parse: CellParser = format == Format.None ? parseTimestamp : parseFormatted;
  return parseInStrips(cell, stride, row, rows, values, validity, 8, parse, choosePass);
}
