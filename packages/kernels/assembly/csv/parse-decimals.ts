import { DOT, isDigit, LETTER_E, MINUS, PLUS, ZERO } from '../shared/ascii';
import { fitsDigits, multiplyWide, shiftExactly, storeSigned, wideHigh, wideLow } from '../shared/int128';
import { makePlain } from './amounts';
import { passShortDecimals, passTinyDecimals, setDecimalRange } from './decimal-pass';
import { plainEnd, plainStart } from './number-style';
import { Evidence, note } from './report';
import { parseInStrips, Pass, sampledLength } from './strips';

// Past the length of any cell, so that a longer exponent cannot be made up for by zeros.
export const MOST_EXPONENT: i64 = 1 << 40;

let precision = 0;
let scale = 0;

/** What follows an `e`, or MOST_EXPONENT + 1 if that is no exponent. */
export function exponentOf(at: usize, end: usize): i64 {
  const sign = u32(load<u8>(at));
  at += usize(sign == MINUS) | usize(sign == PLUS);
  let size: i64 = 0;
  do {
    if (at >= end || !isDigit(load<u8>(at))) return MOST_EXPONENT + 1;
    size = min(size * 10 + (load<u8>(at) - ZERO), MOST_EXPONENT);
  } while (++at < end);
  return sign == MINUS ? -size : size;
}

function parseScaled(value: usize): bool {
  if (!makePlain()) return false;
  const sign = u32(load<u8>(plainStart));
  const start = plainStart + (usize(sign == MINUS) | usize(sign == PLUS));
  const end = plainEnd;
  let low: u64 = 0;
  let high: u64 = 0;
  let shift = i64(scale);
  let dot: usize = 0;
  let at = start;
  for (; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit > 9) {
      if (load<u8>(at) != DOT || dot != 0) break;
      dot = at;
    } else if (high == 0 && low < 1000000000000000000) {
      low = low * 10 + digit;
    } else if (fitsDigits(low, high, 37)) {
      multiplyWide(low, high, 10, 0);
      low = wideLow + digit;
      high = wideHigh + u64(low < digit);
    } else if (digit == 0) shift++;
    else return false;
  }
  if (at - start == usize(dot != 0)) return false;
  if (dot != 0) shift -= i64(at - dot - 1);
  if (dot != 0) note(Evidence.Fraction);
  if (at < end) {
    const exponent = exponentOf(at + 1, end);
    if ((load<u8>(at) | 32) != LETTER_E || exponent > MOST_EXPONENT) return false;
    shift += exponent;
  }
  if (!shiftExactly(low, high, i32(max(min(shift, 99), -99)), precision)) return false;
  storeSigned(value, wideLow, wideHigh, sign == MINUS);
  return true;
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  const length = sampledLength(cell, stride, rows);
  if (length > 16 || !setDecimalRange(precision, scale)) return null;
  return length <= 8 ? passTinyDecimals : passShortDecimals;
}

/** Each value takes 16 bytes. A cell with more decimals than the scale, zeros aside, does not fit. */
export function parseDecimals(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  digits: i32,
  decimals: i32,
): i32 {
  precision = digits;
  scale = decimals;
  return parseInStrips(cell, stride, row, rows, values, validity, 16, parseScaled, choosePass);
}
