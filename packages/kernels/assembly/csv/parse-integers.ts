import { endOf, markNull, openCell, startOf } from './cells';
import { quote } from './dialect';
import { digitValues, DOT, MINUS, nonDigits, PLUS, POWERS_OF_TEN, sixteenDigits, ZERO } from './digits';
import { isCode, isGiven, makePlain, plainEnd, plainStart } from './number-style';

let slowMagnitude: u64 = 0;
let slowIsNegative: bool = false;

/** Any spelling of the open cell, a byte at a time. */
function parseSlowly(): bool {
  if (!makePlain()) return false;
  let at = plainStart;
  let end = plainEnd;
  const sign = u32(load<u8>(at));
  if (sign == MINUS || sign == PLUS) at++;
  if (isGiven) {
    // 12.0 is how many programs write an integer column with gaps.
    let last = end - 1;
    while (last > at && load<u8>(last) == ZERO) last--;
    if (last >= at && load<u8>(last) == DOT) end = last;
  }
  if (at == end || isCode(sign, at, end - at, true)) return false;
  let magnitude: u64 = 0;
  for (; at < end; at++) {
    const digit = u64(u32(load<u8>(at)) - ZERO);
    if (digit > 9 || magnitude > u64.MAX_VALUE / 10 || magnitude * 10 > u64.MAX_VALUE - digit) return false;
    magnitude = magnitude * 10 + digit;
  }
  slowMagnitude = magnitude;
  slowIsNegative = sign == MINUS;
  return true;
}

/** The value of one to eight digits, or more than 99,999,999 if one is no digit. */
// @inline
function upToEightDigits(start: usize, length: usize): u64 {
  let word = (load<u64>(start) ^ 0x3030303030303030) << (u64(8 - length) << 3);
  if ((((word + 0x7676767676767676) | word) & 0x8080808080808080) != 0) return u64.MAX_VALUE;
  word = ((word * 2561) >> 8) & 0x00ff00ff00ff00ff;
  word = ((word * 6553601) >> 16) & 0x0000ffff0000ffff;
  return (word * 42949672960001) >> 32;
}

// @inline
function upToNineteenDigits(start: usize, end: usize): u64 {
  const length = end - start;
  const values = digitValues(v128.load(end - 16), length);
  if (v128.any_true(nonDigits(values))) return u64.MAX_VALUE;
  if (length <= 16) return sixteenDigits(values);
  const head = upToEightDigits(start, length - 16);
  return head == u64.MAX_VALUE ? head : head * 10000000000000000 + sixteenDigits(values);
}

/** Like every parser: fills rows from `row` on, and returns `rows` or the first that does not fit. */
function parseAs<T>(cell: usize, stride: usize, row: i32, rows: i32, values: usize, validity: usize): i32 {
  const largest = u64.MAX_VALUE >> u64(64 - sizeof<T>() * 8 + i32(isSigned<T>()));
  const quoteByte = quote;
  for (; row < rows; row++, cell += stride) {
    let start = startOf(cell);
    let end = endOf(cell);
    if (load<u8>(start) == quoteByte) {
      start++;
      end--;
    }
    let negative = u64(load<u8>(start) == MINUS);
    start += usize(negative);
    const length = end - start;
    let magnitude = u64.MAX_VALUE;
    if (sizeof<T>() <= 4 && length - 1 < 8) magnitude = upToEightDigits(start, length);
    else if (length - 1 < 19) magnitude = upToNineteenDigits(start, end);

    // A number smaller than its length promises has a leading zero.
    if (magnitude == u64.MAX_VALUE || (magnitude | 1) < load<u64>((length - 1) << 3, POWERS_OF_TEN)) {
      if (startOf(cell) == endOf(cell) || !openCell(cell)) {
        markNull(validity, row);
        store<T>(values + row * sizeof<T>(), 0);
        continue;
      }
      if (!parseSlowly()) break;
      magnitude = slowMagnitude;
      negative = u64(slowIsNegative);
    }
    if (magnitude > (isSigned<T>() ? largest + negative : largest & (negative - 1))) break;
    store<T>(values + row * sizeof<T>(), (magnitude ^ (0 - negative)) + negative);
  }
  return row;
}

export function parseIntegers(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  bytes: i32,
  signed: bool,
): i32 {
  if (signed) {
    if (bytes == 1) return parseAs<i8>(cell, stride, row, rows, values, validity);
    if (bytes == 2) return parseAs<i16>(cell, stride, row, rows, values, validity);
    if (bytes == 4) return parseAs<i32>(cell, stride, row, rows, values, validity);
    return parseAs<i64>(cell, stride, row, rows, values, validity);
  }
  if (bytes == 1) return parseAs<u8>(cell, stride, row, rows, values, validity);
  if (bytes == 2) return parseAs<u16>(cell, stride, row, rows, values, validity);
  if (bytes == 4) return parseAs<u32>(cell, stride, row, rows, values, validity);
  return parseAs<u64>(cell, stride, row, rows, values, validity);
}
