import { endOf, markNull, openCell, startOf } from './cells';
import { EXACT_POWERS, MAX_EXACT, scale, scaleInexactly } from './decimal-to-float';
import { quote } from './dialect';
import {
  digitValues,
  DOT,
  eightsOf,
  isDigit,
  joinEights,
  lastBytes,
  MINUS,
  nonDigits,
  PLUS,
  sixteenDigits,
  ZERO,
} from './digits';
import { isExactly, parseNumber } from './host';
import { decimalMark, isCode, isGiven, looksGrouped, makePlain, plainEnd, plainStart } from './number-style';
import { SAW_DOUBT, SAW_FRACTION, SAW_PROOF, witness } from './report';

let slowValue: f64 = 0;

function parseWord(at: usize, length: usize): bool {
  const word = load<u64>(at) | 0x2020202020202020;
  const isNan = length == 3 && (word & 0xffffff) == 0x6e616e;
  const isInfinity = length == 3 ? (word & 0xffffff) == 0x666e69 : length == 8 && word == 0x7974696e69666e69;
  slowValue = isNan ? NaN : Infinity;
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
  if (at - start == usize(dot != 0) || isCode(sign, start, (dot != 0 ? dot : at) - start, isWhole))
    return false;

  if (at < end) {
    if ((load<u8>(at++) | 32) != 101) return false;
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

  let value = isCut ? NaN : scale(digits, exponent);
  if (isNaN(value)) value = parseNumber(start, end);
  slowValue = value;
  if (value == Infinity) return false;
  if (!isWhole) witness(SAW_FRACTION);
  return !isWhole || isGiven || digits <= MAX_EXACT || isExactly(start, end, value);
}

/** Any spelling of the open cell. */
function parseSlowly(): bool {
  if (!makePlain()) return false;
  let at = plainStart;
  const sign = u32(load<u8>(at));
  if (sign == MINUS || sign == PLUS) at++;
  if (parseWord(at, plainEnd - at)) witness(SAW_FRACTION);
  else if (!parseDecimal(sign, at, plainEnd)) return false;
  if (sign == MINUS && !isNaN(slowValue)) slowValue = -slowValue;
  return true;
}

/** The digits that end at `end`, with the bytes before the last `kept` moved up over the decimal mark. */
// @inline
function withoutMark(end: usize, kept: usize, count: usize): v128 {
  return digitValues(v128.bitselect(v128.load(end - 16), v128.load(end - 17), lastBytes(kept)), count);
}

/** Up to 16 characters, or NaN. */
// @inline
function parseShort(end: usize, length: usize, hasMark: usize, fraction: usize): f64 {
  const values = withoutMark(end, select<usize>(fraction, 16, hasMark), length - hasMark);
  const digits = sixteenDigits(values);
  if (v128.any_true(nonDigits(values)) || digits > MAX_EXACT) return NaN;
  return f64(i64(digits)) / load<f64>(fraction << 3, EXACT_POWERS);
}

/** Up to 31 characters with a mark, of which 19 digits count, or NaN. */
// @inline
function parseLong(end: usize, length: usize, fraction: usize): f64 {
  const high = withoutMark(end - 16, fraction - 16, length - 17);
  const low = withoutMark(end, fraction, length - 1);
  const eights = eightsOf(high, low);
  const head = joinEights(i64x2.extract_lane(eights, 0));
  const digits = head * 10000000000000000 + joinEights(i64x2.extract_lane(eights, 1));
  if (v128.any_true(v128.or(nonDigits(high), nonDigits(low))) || head >= 1000 || digits == 0) return NaN;
  return scaleInexactly(digits, -i32(fraction));
}

function parseAs<T>(cell: usize, stride: usize, row: i32, rows: i32, values: usize, validity: usize): i32 {
  const quoteByte = quote;
  const marks = i8x16.splat(i8(decimalMark));
  const needsProof = decimalMark != DOT;
  let evidence: u32 = 0;
  for (; row < rows; row++, cell += stride) {
    let start = startOf(cell);
    let end = endOf(cell);
    if (load<u8>(start) == quoteByte) {
      start++;
      end--;
    }
    const negative = u64(load<u8>(start) == MINUS);
    start += usize(negative);
    const length = end - start;
    let value: f64 = NaN;
    if (length - 1 < 31) {
      const found = i8x16.bitmask(i8x16.eq(v128.load(start), marks));
      const whole = usize(ctz(found | (1 << i32(length))));
      const hasMark = usize(whole != length);
      const fraction = length - whole - hasMark;
      const firstDigit = u32(load<u8>(start));
      // A leading zero, or a mark with no digit after it, is for the slow path to judge.
      if (((i32(firstDigit == ZERO) & i32(whole > 1)) | i32(whole + 1 == length)) == 0) {
        if (length <= 16) value = parseShort(end, length, hasMark, fraction);
        else if (hasMark) value = parseLong(end, length, fraction);
        if (!isNaN(value)) {
          evidence |= u32(hasMark) * SAW_FRACTION;
          if (needsProof) {
            evidence |=
              u32(hasMark) * select<u32>(SAW_DOUBT, SAW_PROOF, looksGrouped(firstDigit, whole, fraction));
          }
          value = reinterpret<f64>(reinterpret<u64>(value) | (negative << 63));
        }
      }
    }
    if (isNaN(value)) {
      if (startOf(cell) == endOf(cell) || !openCell(cell)) {
        markNull(validity, row);
        value = 0;
      } else if (parseSlowly()) value = slowValue;
      else break;
    }
    if (sizeof<T>() == 4) {
      if (isFinite(value) && !isFinite(f32(value))) break;
      store<f32>(values + (row << 2), f32(value));
    } else store<f64>(values + (row << 3), value);
  }
  witness(evidence);
  return row;
}

export function parseFloats(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  bytes: i32,
): i32 {
  if (bytes == 4) return parseAs<f32>(cell, stride, row, rows, values, validity);
  return parseAs<f64>(cell, stride, row, rows, values, validity);
}
