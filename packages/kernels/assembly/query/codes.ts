// Keys that span few values are numbered through a plain array, with no hash and no check. Each key
// becomes a 32-bit digit, and a row's digits one code. All of this arithmetic wraps round.
import { lengthAt, textAt } from './columns';

/** Writes the least and the greatest of one or more 32-bit integers, as 64-bit ones. */
export function extentOfWords(values: usize, count: i32, out: usize): void {
  let lows = v128.load32_splat(values);
  let highs = lows;
  const end = values + (count << 2);
  for (; values + 32 <= end; values += 32) {
    lows = i32x4.min_s(lows, i32x4.min_s(v128.load(values), v128.load(values, 16)));
    highs = i32x4.max_s(highs, i32x4.max_s(v128.load(values), v128.load(values, 16)));
  }
  for (; values < end; values += 4) {
    lows = i32x4.min_s(lows, v128.load32_splat(values));
    highs = i32x4.max_s(highs, v128.load32_splat(values));
  }
  lows = i32x4.min_s(lows, v128.shuffle<u32>(lows, lows, 2, 3, 0, 1));
  highs = i32x4.max_s(highs, v128.shuffle<u32>(highs, highs, 2, 3, 0, 1));
  store<i64>(out, min(i32x4.extract_lane(lows, 0), i32x4.extract_lane(lows, 1)));
  store<i64>(out, max(i32x4.extract_lane(highs, 0), i32x4.extract_lane(highs, 1)), 8);
}

export function extentOfLongs(values: usize, count: i32, out: usize): void {
  let low = load<i64>(values);
  let high = low;
  for (const end = values + (count << 3); values < end; values += 8) {
    low = min(low, load<i64>(values));
    high = max(high, load<i64>(values));
  }
  store<i64>(out, low);
  store<i64>(out, high, 8);
}

// 16 zeros and 16 times 0xFF, which UTF-8 never holds: a short text padded with that stays distinct.
const PADDING = memory.data<u64>([0, 0, u64.MAX_VALUE, u64.MAX_VALUE]);

// @inline
function padded(view: usize): v128 {
  return v128.or(v128.load(textAt(view)), v128.load(~lengthAt(view) & 15, PADDING + 1));
}

/** Writes the least and the greatest byte at each of 16 places. Returns false if a text has 16 bytes or more. */
export function extentOfTexts(views: usize, valid: usize, count: i32, out: usize): bool {
  let lows = i8x16.splat(-1);
  let highs = i8x16.splat(0);
  let lengths: usize = 0;
  let row = 0;
  for (; !valid && row + 2 <= count; row += 2, views += 16) {
    const a = padded(views);
    const b = padded(views + 8);
    lengths |= lengthAt(views) | lengthAt(views + 8);
    lows = i8x16.min_u(lows, i8x16.min_u(a, b));
    highs = i8x16.max_u(highs, i8x16.max_u(a, b));
  }
  for (; row < count; row++, views += 8) {
    if (valid && !load<u8>(valid + row)) continue;
    lengths |= lengthAt(views);
    lows = i8x16.min_u(lows, padded(views));
    highs = i8x16.max_u(highs, padded(views));
  }
  v128.store(out, lows);
  v128.store(out, highs, 16);
  return lengths < 16;
}

// @inline
function weighted(view: usize, places: v128, inner: v128): v128 {
  return i32x4.dot_i16x8_s(i8x16.swizzle(padded(view), places), inner);
}

// @inline
function pairSums(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<u32>(a, b, 0, 2, 4, 6), v128.shuffle<u32>(a, b, 1, 3, 5, 7));
}

/**
 * Each text's digit: a weighted sum of up to eight of its bytes. `recipe` holds their places and their
 * weights within a pair, as eight 16-bit numbers each, and then the four pairs' weights.
 */
export function digitsOfTexts(views: usize, recipe: usize, out: usize, count: i32): void {
  const places = v128.load(recipe);
  const inner = v128.load(recipe, 16);
  const outer = v128.load(recipe, 32);
  for (; count >= 4; count -= 4, views += 32, out += 16) {
    const a = i32x4.mul(weighted(views, places, inner), outer);
    const b = i32x4.mul(weighted(views + 8, places, inner), outer);
    const c = i32x4.mul(weighted(views + 16, places, inner), outer);
    const d = i32x4.mul(weighted(views + 24, places, inner), outer);
    v128.store(out, pairSums(pairSums(a, b), pairSums(c, d)));
  }
  for (; count > 0; count--, views += 8, out += 4) {
    const a = i32x4.mul(weighted(views, places, inner), outer);
    v128.store32_lane(out, pairSums(pairSums(a, a), a), 0);
  }
}

/** Appends a digit below `span` to each code; a null takes the highest. A first digit comes with no codes. */
export function appendDigits(
  codes: usize,
  digits: usize,
  valid: usize,
  least: i32,
  span: i32,
  out: usize,
  count: i32,
): void {
  const leasts = i32x4.splat(least);
  const spans = i32x4.splat(span);
  const nulls = i32x4.splat(span - 1);
  for (let at = 0; at < count << 2; at += 16) {
    let digit = i32x4.sub(v128.load(digits + at), leasts);
    if (valid) {
      const flags = i32x4.extend_low_i16x8_u(v128.load8x8_u(valid + (at >> 2)));
      digit = v128.bitselect(digit, nulls, i32x4.neg(flags));
    }
    v128.store(out + at, codes ? i32x4.add(i32x4.mul(v128.load(codes + at), spans), digit) : digit);
  }
}

/**
 * Numbers the codes in order of first appearance, lists each one's first row, and returns how many there are.
 * `table` has a -1 for each code from `least` on.
 */
export function numberCodes(
  table: usize,
  codes: usize,
  least: i32,
  ids: usize,
  firstRows: usize,
  count: i32,
): i32 {
  const origin = table - (least << 2);
  let given = 0;
  for (let row = 0; row < count;) {
    for (; row + 4 <= count; row += 4) {
      const at = codes + (row << 2);
      const a = load<i32>(origin + (load<i32>(at) << 2));
      const b = load<i32>(origin + (load<i32>(at, 4) << 2));
      const c = load<i32>(origin + (load<i32>(at, 8) << 2));
      const d = load<i32>(origin + (load<i32>(at, 12) << 2));
      if ((a | b | c | d) < 0) break;
      const to = ids + (row << 2);
      store<i32>(to, a);
      store<i32>(to, b, 4);
      store<i32>(to, c, 8);
      store<i32>(to, d, 12);
    }
    // Where one code is new, more are likely, and a branch on each would often be mispredicted.
    for (const end = min(row + 64, count); row < end; row++) {
      const entry = origin + (load<i32>(codes + (row << 2)) << 2);
      const known = load<i32>(entry);
      const id = select<i32>(given, known, known < 0);
      store<i32>(firstRows + (given << 2), row);
      store<i32>(entry, id);
      store<i32>(ids + (row << 2), id);
      given += known >>> 31;
    }
  }
  return given;
}
