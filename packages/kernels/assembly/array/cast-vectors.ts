// The common casts, four items at a time. Items that lie apart, as fields do, go in and out lane by lane.
import { F32, F64, I32, I64, widthOf } from './number-types';
import { turnItems, turnStart } from './turns';

// Adding 1.5 × 2^52 + 2^31 to a whole double leaves its integer in the low word, with the sign bit turned over, in fewer
// steps than V8's own conversion. The high word stays the shifter's just when the integer fits.
const SHIFTER = memory.data<f64>([6755401588539392]);

// @inline
function loadFour(isPacked: bool, at: usize, step: usize): v128 {
  if (isPacked) return v128.load(at);
  const two = v128.load32_lane(at + step, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * step, v128.load32_lane(at + 2 * step, two, 2), 3);
}

// @inline
function loadTwo(isPacked: bool, at: usize, step: usize): v128 {
  return isPacked ? v128.load(at) : v128.load64_lane(at + step, v128.load64_zero(at), 1);
}

// @inline
function storeFour(isPacked: bool, at: usize, step: usize, lanes: v128): void {
  if (isPacked) v128.store(at, lanes);
  else {
    v128.store32_lane(at, lanes, 0);
    v128.store32_lane(at + step, lanes, 1);
    v128.store32_lane(at + 2 * step, lanes, 2);
    v128.store32_lane(at + 3 * step, lanes, 3);
  }
}

// @inline
function storeTwo(isPacked: bool, at: usize, step: usize, lanes: v128): void {
  if (isPacked) v128.store(at, lanes);
  else {
    v128.store64_lane(at, lanes, 0);
    v128.store64_lane(at + step, lanes, 1);
  }
}

/** The lower two of four items, widened. */
// @inline
function widen(fromType: i32, toType: i32, lanes: v128): v128 {
  if (fromType == F32) return f64x2.promote_low_f32x4(lanes);
  return toType == F64 ? f64x2.convert_low_i32x4_s(lanes) : i64x2.extend_low_i32x4_s(lanes);
}

/** The types are constants. Every lane of the result is set if the items were sure to fit. */
// @inline
function castTurn(
  fromType: i32,
  toType: i32,
  isPacked: bool,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  fours: usize,
): v128 {
  const shifter = v128.load64_splat(SHIFTER);
  const signBit = v128.load32_splat(SHIFTER);
  const highWord = v128.load32_splat(SHIFTER, 4);
  const limit = f32x4.splat(2147483648);
  let fits = i32x4.splat(-1);
  for (; fours > 0; fours--, from += fromStep << 2, to += toStep << 2) {
    if (fromType == F64 || fromType == I64) {
      const a = loadTwo(isPacked, from, fromStep);
      const b = loadTwo(isPacked, from + 2 * fromStep, fromStep);
      if (fromType == I64) storeFour(isPacked, to, toStep, v128.shuffle<u32>(a, b, 0, 2, 4, 6));
      else if (toType == I32) {
        const x = f64x2.add(f64x2.trunc(a), shifter);
        const y = f64x2.add(f64x2.trunc(b), shifter);
        fits = v128.and(fits, i32x4.eq(v128.shuffle<u32>(x, y, 1, 3, 5, 7), highWord));
        storeFour(isPacked, to, toStep, v128.xor(v128.shuffle<u32>(x, y, 0, 2, 4, 6), signBit));
      } else {
        const singles = v128.shuffle<u64>(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2);
        storeFour(isPacked, to, toStep, singles);
      }
      continue;
    }
    const four = loadFour(isPacked, from, fromStep);
    if (toType == I32) {
      fits = v128.and(fits, f32x4.lt(f32x4.abs(four), limit));
      storeFour(isPacked, to, toStep, i32x4.trunc_sat_f32x4_s(four));
    } else if (toType == F32) storeFour(isPacked, to, toStep, f32x4.convert_i32x4_s(four));
    else {
      storeTwo(isPacked, to, toStep, widen(fromType, toType, four));
      const upper = isPacked ? v128.load64_zero(from, 8) : v128.shuffle<u64>(four, four, 1, 1);
      storeTwo(isPacked, to + 2 * toStep, toStep, widen(fromType, toType, upper));
    }
  }
  return fits;
}

// @inline
function castWith(
  fromType: i32,
  toType: i32,
  isPacked: bool,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  fours: i32,
): bool {
  const turn = turnItems(4 * 8);
  let fits = i32x4.splat(-1);
  for (let done: usize = 0; done < usize(fours); done += turn) {
    const first = turnStart(done, fours, turn);
    const source = from + 4 * first * fromStep;
    const target = to + 4 * first * toStep;
    const length = min(turn, fours - first);
    fits = v128.and(fits, castTurn(fromType, toType, isPacked, source, fromStep, target, toStep, length));
  }
  return i32x4.all_true(fits);
}

// @inline
function castKnown(
  isPacked: bool,
  fromType: i32,
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  fours: i32,
): bool {
  if (fromType == F64 && toType == I32)
    return castWith(F64, I32, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == F64 && toType == F32)
    return castWith(F64, F32, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == F32 && toType == I32)
    return castWith(F32, I32, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == F32 && toType == F64)
    return castWith(F32, F64, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == I32 && toType == F64)
    return castWith(I32, F64, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == I32 && toType == F32)
    return castWith(I32, F32, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == I32 && toType == I64)
    return castWith(I32, I64, isPacked, from, fromStep, to, toStep, fours);
  if (fromType == I64 && toType == I32)
    return castWith(I64, I32, isPacked, from, fromStep, to, toStep, fours);
  return false;
}

/** Returns how many items that settled: none for another pair of types, or if one may not fit. */
export function castVectors(
  fromType: i32,
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
): i32 {
  if (fromStep == widthOf(fromType) && toStep == widthOf(toType)) {
    return castKnown(true, fromType, toType, from, fromStep, to, toStep, count >> 2) ? count & ~3 : 0;
  }
  return castKnown(false, fromType, toType, from, fromStep, to, toStep, count >> 2) ? count & ~3 : 0;
}
