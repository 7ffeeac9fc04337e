// A cell's digits come back from its double if they are that double rounded at their last place that is not zero.
// So it is with up to 15 digits, and with whatever printed a double. The parsers only raise a doubt; a search settles it.
import { DOT, isDigit, LETTER_E, MINUS, ZERO } from '../shared/ascii';
import { makePlain } from './amounts';
import { openCell } from './cells';
import { isNearDouble } from './decimal-to-float';
import { isPrintingOf } from './host';
import { plainEnd, plainStart } from './number-style';

const SAFE_DIGITS: usize = 15;
// No double has more.
const MOST_DIGITS: usize = 767;
const LEAST_NORMAL: f64 = 2.2250738585072014e-308;

// Once in doubt, the parsers spend no more on it. So it starts, for those who do not ask.
let isInDoubt: bool = true;

/** Call it before `parseFloats`, and `findLostDigits` after. */
export function watchDigits(): void {
  isInDoubt = false;
}

export function doubtDigits(): void {
  isInDoubt = true;
}

/** For the text of a number that has been parsed as `value`, which is finite and has no sign. */
function comesBack(start: usize, end: usize, value: f64): bool {
  if (end - start <= SAFE_DIGITS && value >= LEAST_NORMAL) return true;
  let digits: u64 = 0;
  let trimmed: u64 = 0;
  let first: usize = 0;
  let last: usize = 0;
  let dot: usize = 0;
  let at = start;
  for (; at < end && (load<u8>(at) | 32) != LETTER_E; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit <= 9) digits = digits * 10 + digit;
    else if (load<u8>(at) == DOT) dot = at;
    if (digit - 1 >= 9) continue;
    if (first == 0) first = at;
    last = at;
    trimmed = digits;
  }
  const count = last - first + usize(dot < first || dot > last);
  if (first == 0 || (count <= SAFE_DIGITS && value >= LEAST_NORMAL)) return true;
  if (value == 0 || count > MOST_DIGITS) return false;
  if (dot == 0) dot = at;
  let exponent = 0;
  for (let next = at; next < end; next++)
    if (isDigit(load<u8>(next))) exponent = exponent * 10 + load<u8>(next) - ZERO;
  const decimals = i32(last - dot) + i32(last < dot) - (load<u8>(at + 1) == MINUS ? -exponent : exponent);

  if (count <= 18 && isNearDouble(trimmed, -decimals)) return true;

  // In units of 2^-shift of the last place, the two differ by less than 5^decimals, so 64 bits that wrap round are enough.
  const bits = reinterpret<u64>(value);
  const shift = u64(1075 - i32(bits >> 52) - decimals);
  if (u32(decimals) <= 27 && shift - 1 < 62) {
    const mantissa = (bits & 0xfffffffffffff) | 0x10000000000000;
    if (abs(i64((trimmed << shift) - mantissa * u64(5) ** u64(decimals))) <= i64(1) << (shift - 1))
      return true;
  }
  return isPrintingOf(first, last + 1, decimals, value);
}

// @inline
export function weighDigits(start: usize, end: usize, value: f64): void {
  if (!isInDoubt) isInDoubt = !comesBack(start, end, value);
}

/** The first of the cells just parsed as doubles whose digits do not come back, or `rows`. */
export function findLostDigits(cell: usize, stride: usize, rows: i32, values: usize): i32 {
  let row = isInDoubt ? 0 : rows;
  for (; row < rows; row++, cell += stride) {
    const value = abs(load<f64>(values + (row << 3)));
    if (isFinite(value) && openCell(cell) && makePlain() && !comesBack(plainStart, plainEnd, value)) break;
  }
  isInDoubt = true;
  return row;
}
