import { F32, F64, I64 } from './number-types';

const PAIRWISE_SUM = 0;
const RUNNING_SUM = 1;
const MINIMUM = 2;

const LEAF_ITEMS = 128;

// @inline
function firstHalf(count: i32): i32 {
  return (count >> 1) & ~7;
}

/** The pairwise sums of two runs, in the first two lanes. They advance together, for the reason in turns.ts. */
function pairOfSums<T>(a: usize, aCount: i32, b: usize, bCount: i32): v128 {
  if (min(aCount, bCount) <= LEAF_ITEMS)
    return v128.replace_lane<T>(v128.splat<T>(pairwiseSum<T>(a, aCount)), 1, pairwiseSum<T>(b, bCount));
  const aHalf = firstHalf(aCount);
  const bHalf = firstHalf(bCount);
  return v128.add<T>(
    pairOfSums<T>(a, aHalf, b, bHalf),
    pairOfSums<T>(a + aHalf * sizeof<T>(), aCount - aHalf, b + bHalf * sizeof<T>(), bCount - bHalf),
  );
}

/** NumPy's order of additions, so that float sums agree with its to the last bit. */
function pairwiseSum<T>(at: usize, count: i32): T {
  const width = sizeof<T>();
  if (count > LEAF_ITEMS) {
    const half = firstHalf(count);
    const sums = pairOfSums<T>(at, half, at + half * width, count - half);
    return <T>(v128.extract_lane<T>(sums, 0) + v128.extract_lane<T>(sums, 1));
  }
  let sum = <T>0;
  const end = at + count * width;
  if (count >= 8) {
    // Eight running sums: two vectors of singles, or four of doubles.
    let a = v128.load(at);
    let b = v128.load(at, 16);
    let c = v128.load(at, 32);
    let d = v128.load(at, 48);
    for (at += 8 * width; at + 8 * width <= end; at += 8 * width) {
      a = v128.add<T>(a, v128.load(at));
      b = v128.add<T>(b, v128.load(at, 16));
      if (sizeof<T>() == 8) {
        c = v128.add<T>(c, v128.load(at, 32));
        d = v128.add<T>(d, v128.load(at, 48));
      }
    }
    if (sizeof<T>() == 8)
      sum = <T>(sumOfLanes<T>(a) + sumOfLanes<T>(b) + (sumOfLanes<T>(c) + sumOfLanes<T>(d)));
    else sum = <T>(sumOfLanes<T>(a) + sumOfLanes<T>(b));
  }
  for (; at < end; at += width) sum = <T>(sum + load<T>(at));
  return sum;
}

// @inline
function sumOfLanes<T>(lanes: v128): T {
  const low = <T>(v128.extract_lane<T>(lanes, 0) + v128.extract_lane<T>(lanes, 1));
  if (sizeof<T>() == 4) return <T>(low + (v128.extract_lane<T>(lanes, 2) + v128.extract_lane<T>(lanes, 3)));
  return low;
}

function reduceAs<T>(op: i32, at: usize, length: i32, out: usize, segments: i32, continues: bool): void {
  for (; segments > 0; segments--, out += sizeof<T>()) {
    const end = at + length * sizeof<T>();
    let result = continues ? load<T>(out) : op <= RUNNING_SUM ? <T>0 : load<T>(at);
    if (op == PAIRWISE_SUM) result = <T>(result + pairwiseSum<T>(at, length));
    else if (op == RUNNING_SUM) for (; at < end; at += sizeof<T>()) result = <T>(result + load<T>(at));
    else if (op == MINIMUM) for (; at < end; at += sizeof<T>()) result = min<T>(result, load<T>(at));
    else for (; at < end; at += sizeof<T>()) result = max<T>(result, load<T>(at));
    store<T>(out, result);
    at = end;
  }
}

/** Reduces each of `segments` runs of `length` items to one. Integers come as 64 bits. One that `continues` starts from what `out` holds. */
export function reduce(
  op: i32,
  type: i32,
  at: usize,
  length: i32,
  out: usize,
  segments: i32,
  continues: bool,
): void {
  if (type == F64) reduceAs<f64>(op, at, length, out, segments, continues);
  else if (type == F32) reduceAs<f32>(op, at, length, out, segments, continues);
  else if (type == I64) reduceAs<i64>(op, at, length, out, segments, continues);
  else reduceAs<u64>(op, at, length, out, segments, continues);
}
