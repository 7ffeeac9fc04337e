// Rewrites a strip's usual amounts or percentages as plain numbers, which the pass of any type of number can then take.
import { COMMA, DOT, MINUS, ZERO } from '../shared/ascii';
import { digitsEnd, digitsStart, firstBytes, isNegative, readAffixes, unit } from './affixes';
import { movePoint, PERCENT } from './amounts';
import { endOf, startOf } from './cells';
import { quote } from './dialect';
import { digitValues, nonDigits } from './digits';
import { decimalMark, isGroupMark } from './number-style';
import { CURRENCY, Format, format, isMarkNamed } from './value-format';

// 32 bytes for each of a strip's cells: whole digits end in the middle. The passes read a little to each side.
const TEXTS = memory.data(32 * 256 + 128, 32) + 64;
// No pass takes it, so its cell is left to the plain parser.
const NO_NUMBER = memory.data<u64>([0, 0, 0, 0, 0, 120, 0, 0, 0, 0]) + 40;
// For whole digits that end a vector: as they are, and without their thousands separators.
// prettier-ignore
const GATHERS = memory.data<u8>([
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  0, 0, 0, 0, 1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15,
], 16);
// The affixes that this strip has shown to be sound, by their hash. The top bit says whether they negate.
const KNOWN = memory.data(8 * 32, 8);
const NEGATES: u64 = 1 << 63;

function learnAffixes(start: usize, first: usize, last: usize, end: usize, key: u64, entry: usize): bool {
  const isSound = readAffixes(start, end, decimalMark) && digitsStart == first && digitsEnd == last;
  // Only the plain parser settles the currency, since it alone sees the cells in order.
  const hasUnit = format == Format.Percent ? unit == PERCENT : unit == 0 || unit == load<u64>(CURRENCY);
  if (!isSound || !hasUnit) return false;
  store<u64>(entry, key | (isNegative ? NEGATES : 0));
  return true;
}

/** Fills `pairs` with the cells of the plain numbers. */
export function rewriteAmounts(cell: usize, stride: usize, rows: i32, pairs: usize): void {
  const other = decimalMark == DOT ? COMMA : DOT;
  const points = i8x16.splat(u8(decimalMark));
  const separators = i8x16.splat(u8(isGroupMark(other) ? other : 255));
  const guessesMark = u32(!isMarkNamed);
  memory.fill(KNOWN, 0, 8 * 32);
  for (let middle = TEXTS + 16; rows > 0; rows--, cell += stride, pairs += 8, middle += 32) {
    const quotes = usize(load<u8>(startOf(cell)) == quote);
    const start = startOf(cell) + quotes;
    const length = u32(endOf(cell) - quotes - start);
    store<u32>(pairs, NO_NUMBER - 1);
    store<u32>(pairs, NO_NUMBER + usize(endOf(cell) != startOf(cell)), 4);

    const text = v128.load(start);
    const isDigit = i8x16.eq(nonDigits(digitValues(text, 16)), i8x16.splat(0));
    const digits = u32(i8x16.bitmask(isDigit)) & ((1 << length) - 1);
    const first = ctz(digits);
    const last = 32 - clz(digits);
    const after = length - last;
    if (u32(length > 16) | u32(digits == 0) | u32(first + after > 7) | u32(last - first > 14)) continue;

    const body = (1 << last) - (1 << first);
    const point = u32(i8x16.bitmask(i8x16.eq(text, points))) & body;
    const groups = u32(i8x16.bitmask(i8x16.eq(text, separators))) & body;
    const whole = ctz(point | (1 << last));
    const isMisgrouped =
      u32(groups != (((0x1111 << whole) >> 16) & body)) | u32(load<u8>(start + first) == ZERO);
    const isInDoubt = guessesMark & u32((point | groups) == (1 << last) >> 4) & u32(last > 4);
    const strays = (body ^ (digits | point | groups)) | (point & (point - 1));
    if (strays | isInDoubt | (u32(groups != 0) & isMisgrouped)) continue;

    const affixes = firstBytes(start, first) | (firstBytes(start + last, after) << u64(8 * first));
    const key = affixes | (u64(64 + 8 * first + after) << 56);
    const entry = KNOWN + (usize((key * 0x9e3779b97f4a7c15) >> 59) << 3);
    const isKnown = (load<u64>(entry) & ~NEGATES) == key;
    if (!isKnown && !learnAffixes(start, start + first, start + last, start + length, key, entry)) continue;

    const gather = v128.load(GATHERS + (u32(groups != 0) << 4));
    v128.store(middle - 16, i8x16.swizzle(v128.load(start + whole - 16), gather));
    v128.store(middle, v128.load(start + whole));
    let before = middle - 1 - (whole - first - popcnt(groups));
    let end = middle + (last - whole);
    if (format == Format.Percent) {
      store<u16>(before - 1, 0x3030);
      movePoint(middle, decimalMark);
      before = min(before, middle - 4);
      end = max(end, middle + 1);
    }
    const sign = usize(load<u64>(entry) >> 63);
    store<u8>(before, MINUS);
    store<u32>(pairs, before - sign);
    store<u32>(pairs, end, 4);
  }
}
