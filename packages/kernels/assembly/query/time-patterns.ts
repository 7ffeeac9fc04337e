// Writes times by the strftime pattern that `setFormat` was given.
import { STEPS, stepsEnd, zone } from '../csv/value-format';
import { writeShort } from '../format/integers';
import { writeInfinity } from '../format/times';
import { MINUS, PLUS, SPACE, ZERO } from '../shared/ascii';
import {
  DAY_NAMES,
  isInfiniteDay,
  isInfiniteTime,
  MICROS_PER_DAY,
  MONTH_NAMES,
  NAME_BYTES,
} from '../shared/calendar';
import { Field } from '../shared/time-fields';
import { wallClockOf } from '../shared/time-zone';
import { dayInWeek, dayInYear, firstDayOf, monthOf, yearOf } from './calendar';
import { setView } from './columns';

function writePadded(out: usize, value: u32, width: usize): usize {
  for (let at = out + width; at > out; value /= 10) store<u8>(--at, ZERO + (value % 10));
  return out + width;
}

function writeName(out: usize, names: string, place: u32, isShort: bool): usize {
  let name = changetype<usize>(names) + place * NAME_BYTES;
  let end = out;
  for (; load<u16>(name) != SPACE; name += 2) store<u8>(end++, load<u8>(name));
  store<u8>(out, load<u8>(out) - 32);
  return isShort ? out + 3 : end;
}

function writeYear(out: usize, year: i32): usize {
  store<u8>(out, MINUS);
  out += usize(year < 0);
  return abs(year) < 10000 ? writePadded(out, abs(year), 4) : writeShort(out, abs(year));
}

/** With seconds only where a zone has them, as in Python. */
function writeOffset(out: usize, seconds: i32): usize {
  const size = abs(seconds);
  store<u8>(out, seconds < 0 ? MINUS : PLUS);
  out = writePadded(out + 1, (size / 3600) * 100 + ((size / 60) % 60), 4);
  return size % 60 == 0 ? out : writePadded(out, size % 60, 2);
}

function writeFields(out: usize, day: i64, time: i64, offset: i64): usize {
  const month = monthOf(day);
  const second = u32(time / 1000000);
  for (let step = STEPS; step < stepsEnd; step += 4) {
    const field = i32(load<u8>(step));
    let value: u32;
    if (field == Field.Literal) store<u8>(out++, load<u8>(step, 1));
    else if (field == Field.Year) out = writeYear(out, yearOf(month));
    else if (field == Field.Offset) out = writeOffset(out, i32(offset / 1000000));
    else if (field == Field.Fraction) out = writePadded(out, u32(time) - second * 1000000, 6);
    else if ((field | 32) == Field.ShortMonthName) out = writeName(out, MONTH_NAMES, month % 12, field > 96);
    else if ((field | 32) == Field.ShortDayName) out = writeName(out, DAY_NAMES, dayInWeek(day), field > 96);
    else if (field == Field.Half) {
      store<u16>(out, second < 43200 ? 0x4d41 : 0x4d50); // AM, PM
      out += 2;
    } else {
      if (field == Field.Month) value = (month % 12) + 1;
      else if (field == Field.Day) value = u32(day - firstDayOf(month)) + 1;
      else if (field == Field.Hour) value = second / 3600;
      else if (field == Field.Minute) value = (second / 60) % 60;
      else if (field == Field.Second) value = second % 60;
      else if (field == Field.HourOfHalf) value = ((second / 3600 + 11) % 12) + 1;
      else value = field == Field.ShortYear ? abs(yearOf(month)) : dayInYear(day) + 1;
      out = writePadded(out, value, load<u8>(step, 2));
    }
  }
  return out;
}

/** `text` has room for the longest result in each row. */
export function formatTimes(values: usize, hasClock: bool, out: usize, text: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const stored = hasClock ? load<i64>(values + (row << 3)) : i64(load<i32>(values + (row << 2)));
    let end: usize;
    if (hasClock ? isInfiniteTime(stored) : isInfiniteDay(i32(stored))) end = writeInfinity(text, stored < 0);
    else if (!hasClock) end = writeFields(text, stored, 0, 0);
    else {
      const wallClock = wallClockOf(zone, stored);
      const day = wallClock / MICROS_PER_DAY - i64(wallClock % MICROS_PER_DAY < 0);
      end = writeFields(text, day, wallClock - day * MICROS_PER_DAY, wallClock - stored);
    }
    setView(out + (row << 3), text, end - text);
    text = end;
  }
}
