import { F32, F64, I32, I64 } from '../array/number-types';
import { selectRanks } from './select';

// The places in QUANTILE_RULES of statistics-kernel.ts. Those before MEDIAN pick one item.
const LOWER = 0;
const HIGHER = 1;
const NEAREST = 2;
const INVERTED_CDF = 3;
const CLOSEST_OBSERVATION = 4;
const MEDIAN = 5;
const LINEAR = 6;
const MIDPOINT = 7;
const AVERAGED_INVERTED_CDF = 8;

/** Where a quantile lies among `n` sorted items, counted from 0. Each formula rounds as NumPy's does. */
function placeOf(rule: i32, alpha: f64, beta: f64, n: f64, q: f64): f64 {
  const even = (n - 1) * q;
  if (rule == LINEAR || rule == MEDIAN) return even;
  if (rule == LOWER) return floor(even);
  if (rule == HIGHER) return ceil(even);
  if (rule == NEAREST) return nearest(even);
  if (rule == MIDPOINT) return (floor(even) + ceil(even)) / 2;
  const step = n * q - 1;
  if (rule == INVERTED_CDF) return ceil(step);
  if (rule == AVERAGED_INVERTED_CDF) return step;
  if (rule != CLOSEST_OBSERVATION) return n * q + (alpha + q * (1 - alpha - beta)) - 1;
  const below = floor(step - 0.5);
  return below == step - 0.5 && (i32(below) & 1) == 1 ? below : below + 1;
}

/** Turns an item's bits into a signed integer of the same order, and such a key back into the bits. */
// @inline
function flipped<T, Key>(bits: Key): Key {
  const sign = rotr<Key>(1, 1);
  if (isFloat<T>()) return bits ^ select<Key>(~sign, 0, bits < 0);
  return isSigned<T>() ? bits : bits ^ sign;
}

/** Replaces a line's items by their keys, leaves out NaN, and returns how many remain. */
// @inline
function makeKeys<T, Key>(line: usize, length: i32): i32 {
  if (!isFloat<T>() && isSigned<T>()) return length;
  let to = line;
  for (let at = line, end = line + length * sizeof<T>(); at < end; at += sizeof<T>()) {
    const value = load<T>(at);
    store<Key>(to, flipped<T, Key>(load<Key>(at)));
    to += usize(value == value) * sizeof<T>();
  }
  return i32((to - line) / sizeof<T>());
}

// @inline
function rankAt(place: f64, count: i32): i32 {
  return min(max(i32(place), 0), count - 1);
}

// @inline
function itemAt<T, Key>(keys: usize, rank: i32): T {
  const bits = flipped<T, Key>(load<Key>(keys + rank * sizeof<Key>()));
  if (isFloat<T>()) return reinterpret<T>(bits);
  else return <T>bits;
}

/** From the nearer end, in the precision of `Real`. The gap between integers is exact, however wide. */
// @inline
function between<T, Real>(low: T, high: T, share: f64): Real {
  const gap = isFloat<T>() ? <Real>(high - low) : <Real>(<u64>(<i64>high - <i64>low));
  return share < 0.5 ? <Real>low + gap * <Real>share : <Real>high - gap * <Real>(1 - share);
}

function findAs<T, Key, Real>(
  rule: i32,
  alpha: f64,
  beta: f64,
  skipsNaN: bool,
  line: usize,
  length: i32,
  lines: i32,
  qs: usize,
  qCount: i32,
  ranks: usize,
  out: usize,
): void {
  for (; lines > 0; lines--, line += length * sizeof<T>()) {
    const count = makeKeys<T, Key>(line, length);
    const isUnknown = count == 0 || (count < length && !skipsNaN);
    for (let i = 0; i < qCount && !isUnknown; i++) {
      const below = floor(placeOf(rule, alpha, beta, count, load<f64>(qs + i * 8)));
      store<i32>(ranks + i * 8, rankAt(below, count));
      store<i32>(ranks + i * 8, rankAt(rule < MEDIAN ? below : below + 1, count), 4);
    }
    if (!isUnknown) selectRanks<Key>(line, count, 0, ranks, qCount * 2, false);

    for (let i = 0; i < qCount; i++, out += rule < MEDIAN ? sizeof<T>() : sizeof<Real>()) {
      if (isFloat<T>() && isUnknown) {
        if (rule < MEDIAN) store<T>(out, <T>NaN);
        else store<Real>(out, <Real>NaN);
        continue;
      }
      const place = placeOf(rule, alpha, beta, count, load<f64>(qs + i * 8));
      const below = floor(place);
      const low = itemAt<T, Key>(line, rankAt(below, count));
      const high = itemAt<T, Key>(line, rankAt(below + 1, count));
      let share = place - below;
      if (rule == AVERAGED_INVERTED_CDF) share = share == 0 ? 0.5 : 1;
      if (rule < MEDIAN) store<T>(out, low);
      else if (rule == MEDIAN) store<Real>(out, share == 0 ? <Real>low : (<Real>low + <Real>high) / 2);
      else store<Real>(out, between<T, Real>(low, high, share));
    }
  }
}

/**
 * Writes the quantiles `qs` of each line, whose items it spoils. They have the items' type if the rule picks one,
 * and else are singles or doubles, as `outType` says. `ranks` is room for two integers for each quantile.
 */
export function findQuantiles(
  type: i32,
  outType: i32,
  rule: i32,
  alpha: f64,
  beta: f64,
  skipsNaN: bool,
  at: usize,
  length: i32,
  lines: i32,
  qs: usize,
  qCount: i32,
  ranks: usize,
  out: usize,
): void {
  if (type == F64)
    findAs<f64, i64, f64>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
  else if (outType == F32)
    findAs<f32, i32, f32>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
  else if (type == F32)
    findAs<f32, i32, f64>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
  else if (type == I32)
    findAs<i32, i32, f64>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
  else if (type == I64)
    findAs<i64, i64, f64>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
  else findAs<u64, i64, f64>(rule, alpha, beta, skipsNaN, at, length, lines, qs, qCount, ranks, out);
}
