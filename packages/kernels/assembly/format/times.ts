import { MINUS, PLUS } from '../shared/ascii';
import { isInfiniteDay, isInfiniteTime, MICROS_PER_DAY } from '../shared/calendar';
import { INFINITY_WORD } from '../shared/float-words';
import { eightDigits, writeShort, ZEROS } from './integers';

const DAYS_PER_ERA: u32 = 146097;
// From 1 March of the year 0, which puts each leap day last in its year.
const DAYS_TO_1970: i32 = 719468;
// 1 January 10000.
const END_OF_PLAIN_YEARS: i32 = 2932897;

/** The number YYYYMMDD, for a day counted from 1 March 0000. The method is Neri and Schneider's. */
// @inline
function dateNumber(day: u32): u32 {
  const century = (4 * day + 3) / DAYS_PER_ERA;
  const quarterDays = (4 * day + 3 - century * DAYS_PER_ERA) | 3;
  const year = quarterDays / 1461;
  const dayOfYear = (quarterDays - year * 1461) >> 2;
  const monthAndDay = 2141 * dayOfYear + 197913;
  const number =
    (century * 100 + year) * 10000 + (monthAndDay >> 16) * 100 + (monthAndDay & 0xffff) / 2141 + 1;
  // Months 13 and 14 are the first two of the next year.
  return number + select<u32>(10000 - 1200, 0, dayOfYear >= 306);
}

/** Writes `-MM-DD` from the digits of YYYYMMDD. */
// @inline
function writeMonthAndDay(out: usize, digits: u64): usize {
  store<u64>(out, ((digits >> 24) & 0xffff00) | ((digits >> 48) << 32) | 0x30302d30302d);
  return out + 6;
}

export function writeInfinity(out: usize, isNegative: bool): usize {
  store<u8>(out, MINUS);
  store<u64>(out + usize(isNegative), INFINITY_WORD);
  return out + usize(isNegative) + 8;
}

/** Years outside 0 to 9999 take a sign and six digits or more, as in JavaScript. */
function writeFarDate(out: usize, days: i32): usize {
  if (isInfiniteDay(days)) return writeInfinity(out, days < 0);
  const day = i64(days) + DAYS_TO_1970;
  const era = (day < 0 ? day - DAYS_PER_ERA + 1 : day) / DAYS_PER_ERA;
  const number = dateNumber(u32(day - era * DAYS_PER_ERA));
  const year = i32(era) * 400 + i32(number / 10000);
  const size = u32(abs(year));
  if (size < 10000 && year >= 0) {
    store<u64>(out, (eightDigits(size) | ZEROS) >> 32);
    return writeMonthAndDay(out + 4, eightDigits(number));
  }
  store<u8>(out, year < 0 ? MINUS : PLUS);
  store<u64>(out, (eightDigits(size) | ZEROS) >> 16, 1);
  return writeMonthAndDay(size < 1_000_000 ? out + 7 : writeShort(out + 1, size), eightDigits(number));
}

// @inline
export function writeDate(out: usize, days: i32): usize {
  const day = u32(days + DAYS_TO_1970);
  if (day >= u32(END_OF_PLAIN_YEARS + DAYS_TO_1970)) return writeFarDate(out, days);
  const digits = eightDigits(dateNumber(day));
  store<u32>(out, u32(digits) | u32(ZEROS));
  return writeMonthAndDay(out + 4, digits);
}

/** ISO 8601, with as many groups of three decimals as the value needs. */
// @inline
export function writeTimestamp(out: usize, micros: i64, isZoned: bool): usize {
  if (isInfiniteTime(micros)) return writeInfinity(out, micros < 0);
  let days = micros / MICROS_PER_DAY;
  let inDay = micros - days * MICROS_PER_DAY;
  days += inDay >> 63;
  inDay += (inDay >> 63) & MICROS_PER_DAY;
  out = writeDate(out, i32(days));

  // Dividing by 2^6 first keeps the division by 10^6 in 32 bits.
  const seconds = u32(inDay >> 6) / 15625;
  const minutes = seconds / 60;
  const hours = minutes / 60;
  const twos = u64(hours) | (u64(minutes - hours * 60) << 24) | (u64(seconds - minutes * 60) << 48);
  const tens = ((twos * 103) >> 10) & 0x000f00000f00000f;
  store<u8>(out, 84);
  store<u64>(out, ((twos << 8) - tens * ((10 << 8) - 1)) | 0x30303a30303a3030, 1);
  out += 9;

  const fraction = u32(inDay) - seconds * 1_000_000;
  if (fraction != 0) {
    const digits = eightDigits(fraction) >> 8;
    store<u64>(out, digits | 0x3030303030302e);
    out += select<usize>(4, 7, digits >> 32 == 0);
  }
  store<u8>(out, 90);
  return out + usize(isZoned);
}
