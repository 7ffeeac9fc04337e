// Pearson's correlation in one pass, by Chan's rule for adding a part to a whole. A row is a part of one pair.
//
// A state is ten columns of doubles that lie `step` bytes apart: the count, the sum of the products of the two sides'
// distances from their means, and four columns for each side. A side's mean is counted from its first value, so that
// nothing is lost far from zero. Its distances are in a unit that is a power of two, so that no square overflows.
import { isSkipped, slotOf } from './aggregate';

const PRODUCTS = 1;
const X = 2;
const Y = 6;
const ORIGIN = 0;
const MEAN = 1;
const SQUARES = 2;
const UNIT = 3;
const EXPONENT_BITS: u64 = 0x7ff0000000000000;

// @inline
function get(state: usize, step: usize, column: i32): f64 {
  return load<f64>(state + column * step);
}

// @inline
function set(state: usize, step: usize, column: i32, value: f64): void {
  store<f64>(state + column * step, value);
}

function widenUnit(state: usize, step: usize, side: i32, size: f64): void {
  const unit = max(reinterpret<f64>(reinterpret<u64>(size) & EXPONENT_BITS), f64.MIN_NORMAL_VALUE);
  const ratio = get(state, step, side + UNIT) / unit;
  set(state, step, side + UNIT, unit);
  set(state, step, side + SQUARES, get(state, step, side + SQUARES) * ratio * ratio);
  set(state, step, PRODUCTS, get(state, step, PRODUCTS) * ratio);
}

/** Adds one side of a part that is `share` of the new whole. Returns how far its mean is from the old one, in units. */
// @inline
function addSide(
  state: usize,
  step: usize,
  side: i32,
  share: f64,
  origin: f64,
  mean: f64,
  partUnit: f64,
): f64 {
  const isFirst = get(state, step, 0) == 0;
  if (isFirst) set(state, step, side + ORIGIN, origin);
  const distance = origin - get(state, step, side + ORIGIN) + mean - get(state, step, side + MEAN);
  set(state, step, side + MEAN, get(state, step, side + MEAN) + distance * share);
  const size = max(abs(distance), partUnit);
  if (size >= 2 * get(state, step, side + UNIT)) widenUnit(state, step, side, size);
  return distance / get(state, step, side + UNIT);
}

// @inline
function addSums(state: usize, step: usize, count: f64, xx: f64, xy: f64, yy: f64): void {
  set(state, step, 0, get(state, step, 0) + count);
  set(state, step, X + SQUARES, get(state, step, X + SQUARES) + xx);
  set(state, step, PRODUCTS, get(state, step, PRODUCTS) + xy);
  set(state, step, Y + SQUARES, get(state, step, Y + SQUARES) + yy);
}

/** `states` starts as zeros. */
export function addPairs(
  ids: usize,
  xs: usize,
  ys: usize,
  valid: usize,
  states: usize,
  groups: i32,
  count: i32,
): void {
  const step = groups << 3;
  for (let row = 0; row < count; row++) {
    if (isSkipped(valid, row)) continue;
    const state = slotOf(states, ids, row);
    const share = 1 / (get(state, step, 0) + 1);
    const weight = get(state, step, 0) * share;
    const x = addSide(state, step, X, share, load<f64>(xs + (row << 3)), 0, 0);
    const y = addSide(state, step, Y, share, load<f64>(ys + (row << 3)), 0, 0);
    addSums(state, step, 1, x * x * weight, x * y * weight, y * y * weight);
  }
}

function addSideOfPart(state: usize, step: usize, side: i32, share: f64, part: usize, partStep: usize): f64 {
  const origin = get(part, partStep, side + ORIGIN);
  const mean = get(part, partStep, side + MEAN);
  return addSide(state, step, side, share, origin, mean, get(part, partStep, side + UNIT));
}

/** The same for `count` states. */
export function mergePairs(ids: usize, parts: usize, states: usize, groups: i32, count: i32): void {
  const step = groups << 3;
  const partStep = count << 3;
  for (let row = 0; row < count; row++) {
    const part = parts + (row << 3);
    const pairs = get(part, partStep, 0);
    if (pairs == 0) continue;
    const state = slotOf(states, ids, row);
    const share = pairs / (get(state, step, 0) + pairs);
    const weight = get(state, step, 0) * share;
    const x = addSideOfPart(state, step, X, share, part, partStep);
    const y = addSideOfPart(state, step, Y, share, part, partStep);
    const xUnit = get(part, partStep, X + UNIT) / get(state, step, X + UNIT);
    const yUnit = get(part, partStep, Y + UNIT) / get(state, step, Y + UNIT);
    const xx = x * x * weight + get(part, partStep, X + SQUARES) * xUnit * xUnit;
    const xy = x * y * weight + get(part, partStep, PRODUCTS) * xUnit * yUnit;
    const yy = y * y * weight + get(part, partStep, Y + SQUARES) * yUnit * yUnit;
    addSums(state, step, pairs, xx, xy, yy);
  }
}

export function correlationsOfPairs(states: usize, out: usize, groups: i32): void {
  const step = groups << 3;
  for (const end = out + step; out < end; out += 8, states += 8) {
    const squares = get(states, step, X + SQUARES) * get(states, step, Y + SQUARES);
    store<f64>(out, max<f64>(-1, min(get(states, step, PRODUCTS) / sqrt(squares), 1)));
  }
}
