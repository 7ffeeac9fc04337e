// What stands round the digits of an amount or a percentage: a sign, brackets, spaces and a unit.
import { isDigit, isLetter, MINUS, PLUS, spaceLengthAt } from '../shared/ascii';

const OPEN: u32 = 40;
const CLOSE: u32 = 41;

export let digitsStart: usize = 0;
export let digitsEnd: usize = 0;
export let isNegative: bool = false;
/** Whatever else was there, as up to 8 bytes of text, or 0. */
export let unit: u64 = 0;

let signs = 0;
let brackets = 0;

// @inline
export function firstBytes(at: usize, count: usize): u64 {
  return load<u64>(at) & (((u64(1) << u64(4 * count)) << u64(4 * count)) - 1);
}

/** A hyphen, a minus sign, an en dash or an em dash. */
function dashLengthAt(at: usize): usize {
  const bytes = load<u32>(at) & 0xffffff;
  return bytes == 0x9288e2 || bytes == 0x9380e2 || bytes == 0x9480e2 ? 3 : usize(load<u8>(at) == MINUS);
}

function readSide(at: usize, end: usize, bracket: u32): bool {
  for (let unitStart = end; at < end;) {
    const byte = u32(load<u8>(at));
    const dash = dashLengthAt(at);
    const isSign = dash != 0 || (byte == PLUS && bracket == OPEN);
    const length = isSign || byte == bracket ? max<usize>(dash, 1) : spaceLengthAt(at);
    if (length == 0) {
      if (unitStart == end && unit != 0) return false;
      unitStart = min(unitStart, at++);
      unit = firstBytes(unitStart, at - unitStart);
      if (at - unitStart > 8 || byte == 0) return false;
      continue;
    }
    signs += i32(isSign || byte == OPEN);
    brackets += i32(byte == OPEN) - i32(byte == CLOSE);
    if (dash != 0 || byte == OPEN) isNegative = true;
    unitStart = end;
    at += length;
  }
  return true;
}

/** False if there is more than one sign or unit, or an odd bracket. The digits may be none. */
export function readAffixes(start: usize, end: usize, decimalMark: u32): bool {
  let first = start;
  let last = end;
  while (first < end && !isDigit(load<u8>(first))) first++;
  while (last > first && !isDigit(load<u8>(last - 1))) last--;
  // The point belongs to $.50, but not to the number in Rs.50.
  const followsMark = first > start && first < end && load<u8>(first - 1) == decimalMark;
  if (followsMark && (first - 1 == start || !isLetter(load<u8>(first - 2)))) first--;
  digitsStart = first;
  digitsEnd = last;
  unit = 0;
  signs = brackets = 0;
  isNegative = false;
  return readSide(start, first, OPEN) && readSide(last, end, CLOSE) && signs <= 1 && brackets == 0;
}
