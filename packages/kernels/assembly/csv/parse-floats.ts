import { DOT, isDigit, LETTER_E, MINUS, PLUS, ZERO } from '../shared/ascii';
import { INF_WORD, INFINITY_WORD, NAN_WORD } from '../shared/float-words';
import { makePlain } from './amounts';
import { MAX_EXACT, scale } from './decimal-to-float';
import { passShortFloats } from './float-passes';
import { isExactly, parseNumber } from './host';
import { passLongFloats, passScientificFloats, samplesExponent } from './long-float-passes';
import { weighDigits } from './lost-digits';
import { decimalMark, isCode, isGiven, plainEnd, plainStart } from './number-style';
import { Evidence, get, note, Report } from './report';
import { CellParser, parseInStrips, Pass, sampledLength } from './strips';
import { passTinyFloats } from './tiny-float-pass';

let magnitude: f64 = 0;

function parseWord(at: usize, length: usize): bool {
  const word = load<u64>(at) | 0x2020202020202020;
  const isNan = length == 3 && (word & 0xffffff) == NAN_WORD;
  const isInfinity = length == 3 ? (word & 0xffffff) == INF_WORD : length == 8 && word == INFINITY_WORD;
  magnitude = isNan ? NaN : Infinity;
  return isNan || isInfinity;
}

/** An unsigned decimal, a byte at a time. */
function parseDecimal(sign: u32, start: usize, end: usize): bool {
  let digits: u64 = 0;
  let exponent = 0;
  let isCut = false;
  let dot: usize = 0;
  let at = start;
  for (; at < end; at++) {
    const byte = u32(load<u8>(at));
    if (isDigit(byte)) {
      if (digits < 1000000000000000000) digits = digits * 10 + (byte - ZERO);
      else isCut = true;
      if (dot != 0) exponent--;
    } else if (byte == DOT && dot == 0) dot = at;
    else break;
  }
  const isWhole = dot == 0 && at == end;
  const wholeDigits = (dot != 0 ? dot : at) - start;
  if (at - start == usize(dot != 0)) return false;

  if (at < end) {
    if ((load<u8>(at++) | 32) != LETTER_E) return false;
    const exponentSign = u32(load<u8>(at));
    if (exponentSign == MINUS || exponentSign == PLUS) at++;
    if (at >= end) return false;
    let written = 0;
    for (; at < end; at++) {
      if (!isDigit(load<u8>(at))) return false;
      if (written < 100000) written = written * 10 + (load<u8>(at) - ZERO);
      else isCut = true;
    }
    exponent += exponentSign == MINUS ? -written : written;
  }

  if (isCode(sign, start, wholeDigits, isWhole)) return false;
  let value = isCut ? NaN : scale(digits, exponent);
  if (isNaN(value)) value = parseNumber(start, end);
  magnitude = value;
  if (value == Infinity) return false;
  if (!isWhole) note(Evidence.Fraction);
  weighDigits(start, end, value);
  return !isWhole || isGiven || digits <= MAX_EXACT || isExactly(start, end, value);
}

function parseDouble(value: usize): bool {
  if (!makePlain()) return false;
  let at = plainStart;
  const sign = u32(load<u8>(at));
  at += usize(sign == MINUS) | usize(sign == PLUS);
  if (parseWord(at, plainEnd - at)) note(Evidence.Fraction);
  else if (!parseDecimal(sign, at, plainEnd)) return false;
  store<f64>(value, select<f64>(-magnitude, magnitude, sign == MINUS && !isNaN(magnitude)));
  return true;
}

function parseSingle(value: usize): bool {
  return parseDouble(value) && isFinite(load<f64>(value)) == isFinite(f32(load<f64>(value)));
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  // Only the plain parser weighs a comma, so it goes on until one has proved to be a decimal mark.
  if (decimalMark != DOT && !isGiven && (get(Report.Evidence) & Evidence.Proof) == 0) return null;
  if (samplesExponent(cell, stride, rows)) return passScientificFloats;
  const length = sampledLength(cell, stride, rows);
  if (length <= 8) return passTinyFloats;
  return length <= 15 ? passShortFloats : passLongFloats;
}

/** For 4 bytes, `values` needs space for doubles, which are then narrowed in place. */
export function parseFloats(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  bytes: i32,
): i32 {
  const parse: CellParser = bytes == 4 ? parseSingle : parseDouble;
  const parsed = parseInStrips(cell, stride, row, rows, values, validity, 8, parse, choosePass);
  if (bytes == 4)
    for (; row < parsed; row++) store<f32>(values + (row << 2), f32(load<f64>(values + (row << 3))));
  return parsed;
}
