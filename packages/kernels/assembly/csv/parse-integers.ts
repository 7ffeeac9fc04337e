import { DOT, MINUS, PLUS, ZERO } from '../shared/ascii';
import { makePlain } from './amounts';
import { digitValues, nonDigits, sixteenDigits } from './digits';
import { passHugeIntegers, passLongIntegers, passShortIntegers, setIntegerRange } from './integer-passes';
import { isCode, isGiven, plainEnd, plainStart } from './number-style';
import { parseInStrips, Pass, sampledLength } from './strips';

let width: usize = 4;
let mostAbove: u64 = 0;
let mostBelow: u64 = 0;

function parseInteger(value: usize): bool {
  if (!makePlain()) return false;
  let at = plainStart;
  let end = plainEnd;
  const sign = u32(load<u8>(at));
  at += usize(sign == MINUS) | usize(sign == PLUS);
  if (isGiven) {
    // 12.0 is how many programs write an integer column with gaps.
    let last = end - 1;
    while (last > at && load<u8>(last) == ZERO) last--;
    if (last >= at && load<u8>(last) == DOT) end = last;
  }
  if (at == end || isCode(sign, at, end - at, true)) return false;

  let head: u64 = 0;
  for (; at + 16 < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    head = head * 10 + digit;
    if (digit > 9 || head > u64.MAX_VALUE / 10000000000000000) return false;
  }
  const tail = digitValues(v128.load(end - 16), end - at);
  const magnitude = head * 10000000000000000 + sixteenDigits(tail);
  if (v128.any_true(nonDigits(tail)) || magnitude < head * 10000000000000000) return false;
  if (magnitude > select<u64>(mostBelow, mostAbove, sign == MINUS)) return false;

  const number = select<u64>(0 - magnitude, magnitude, sign == MINUS);
  if (width == 8) store<u64>(value, number);
  else if (width == 4) store<u32>(value, u32(number));
  else if (width == 2) store<u16>(value, u16(number));
  else store<u8>(value, u8(number));
  return true;
}

function choosePass(cell: usize, stride: usize, rows: i32): Pass | null {
  const length = sampledLength(cell, stride, rows);
  if (length <= 8 || width < 4) return passShortIntegers;
  if (length <= 16) return passLongIntegers;
  return length <= 20 && width == 8 ? passHugeIntegers : null;
}

export function parseIntegers(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  bytes: usize,
  signed: bool,
): i32 {
  width = bytes;
  mostAbove = u64.MAX_VALUE >> (64 - u64(bytes) * 8 + u64(signed));
  mostBelow = signed ? mostAbove + 1 : 0;
  setIntegerRange(bytes, i64(0 - mostBelow), i64(min<u64>(mostAbove, i64.MAX_VALUE)));
  return parseInStrips(cell, stride, row, rows, values, validity, bytes, parseInteger, choosePass);
}
