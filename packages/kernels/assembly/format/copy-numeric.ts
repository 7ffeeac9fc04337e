// Decimal text as PostgreSQL's numeric: a header of four 16-bit words, then digits in base 10000.
import { DOT, isDigit, LETTER_E, MINUS, PLUS, SPACE } from '../shared/ascii';
import { INF_WORD, INFINITY_WORD, NAN_WORD } from '../shared/float-words';
import { Refusal, refuse } from './copy-rule';

const LOWER_CASE: u8 = 32;

const NEGATIVE: u16 = 0x4000;
const NOT_A_NUMBER: u16 = 0xc000;
const INFINITE: u16 = 0xd000;
const NEGATIVE_INFINITE: u16 = 0xf000;
const MOST_WHOLE_DIGITS = 131072;
const MOST_DECIMALS = 16383;
const PLACE_VALUES = memory.data<u16>([1, 10, 100, 1000]);

function writeHeader(out: usize, groups: i32, weight: i32, sign: u16, scale: i32): usize {
  const header = (u64(groups) << 48) | (u64(u16(weight)) << 32) | (u64(sign) << 16) | u64(scale);
  store<u64>(out, bswap<u64>(header));
  return out + 8;
}

function writeWord(out: usize, text: usize, length: usize, isNegative: bool): usize {
  const three = length == 3 ? (load<u32>(text) & 0xffffff) | 0x202020 : 0;
  if (three == NAN_WORD) return writeHeader(out, 0, 0, NOT_A_NUMBER, 0);
  if (three == INF_WORD || (length == 8 && (load<u64>(text) | 0x2020202020202020) == INFINITY_WORD))
    return writeHeader(out, 0, 0, isNegative ? NEGATIVE_INFINITE : INFINITE, 0);
  return refuse(Refusal.Syntax);
}

/** Refuses a number that has more than `scale` decimals, not counting zeros at its end. */
export function writeNumeric(out: usize, text: usize, end: usize, scale: i32): usize {
  while (text < end && load<u8>(text) == SPACE) text++;
  while (text < end && load<u8>(end - 1) == SPACE) end--;
  const isNegative = text < end && load<u8>(text) == MINUS;
  if (isNegative || (text < end && load<u8>(text) == PLUS)) text++;

  let at = text;
  while (at < end && isDigit(load<u8>(at))) at++;
  const whole = i32(at - text);
  if (at < end && load<u8>(at) == DOT) at++;
  const fraction = at;
  while (at < end && isDigit(load<u8>(at))) at++;
  const decimals = i32(at - fraction);
  if (whole + decimals == 0) return writeWord(out, text, end - text, isNegative);
  const digitsEnd = at;

  let exponent = 0;
  if (at + 1 < end && (load<u8>(at) | LOWER_CASE) == LETTER_E) {
    const sign = load<u8>(++at);
    if (at + 1 < end && (sign == MINUS || sign == PLUS)) at++;
    for (; at < end && isDigit(load<u8>(at)); at++)
      exponent = min(exponent * 10 + load<u8>(at) - 48, 100_000_000);
    if (sign == MINUS) exponent = -exponent;
  }
  if (at != end) return refuse(Refusal.Syntax);
  if (decimals - exponent > MOST_DECIMALS) return refuse(Refusal.Range);

  let groups = 0;
  let weight = 0;
  // The power of ten that the digit at hand stands for.
  let power = whole + exponent;
  for (at = text; at < digitsEnd; at++) {
    if (load<u8>(at) == DOT) continue;
    power--;
    const digit = u16(load<u8>(at)) - 48;
    if (digit == 0) continue;
    if (power >= MOST_WHOLE_DIGITS) return refuse(Refusal.Range);
    if (-power > scale) return refuse(Refusal.Rounded);
    if (groups == 0) weight = power >> 2;
    for (; groups <= weight - (power >> 2); groups++) store<u16>(out + 2 * groups, 0, 8);
    const last = out + 6 + 2 * groups;
    const group = bswap<u16>(load<u16>(last)) + digit * load<u16>(PLACE_VALUES + 2 * (power & 3));
    store<u16>(last, bswap<u16>(group));
  }
  const sign: u16 = isNegative && groups > 0 ? NEGATIVE : 0;
  return writeHeader(out, groups, weight, sign, max(decimals - exponent, 0)) + 2 * groups;
}

/** Whether a numeric with no decimals fits 64 bits. It is then replaced by that integer. */
export function narrowNumeric(at: usize): bool {
  const groups = i32(bswap<u16>(load<u16>(at)));
  const weight = i32(bswap<i16>(load<i16>(at, 2)));
  const sign = bswap<u16>(load<u16>(at, 4));
  if (sign > NEGATIVE) return false;
  const most = u64(i64.MAX_VALUE) + u64(sign == NEGATIVE);
  let size: u64 = 0;
  for (let group = 0; group <= weight; group++) {
    if (size > most / 10000) return false;
    size = size * 10000 + (group < groups ? u64(bswap<u16>(load<u16>(at + 2 * group, 8))) : 0);
  }
  store<u64>(at, sign == NEGATIVE ? 0 - size : size);
  return size <= most;
}
