import { castVectors } from './cast-vectors';
import { doubleToHalf, halfToFloat } from './half';
import { move } from './move';
import { BOOL, F16, F32, F64, I16, I32, I64, I8, SWAPPED, U16, U32, U64, U8, widthOf } from './number-types';

function castAs<From, To>(from: usize, fromStep: usize, to: usize, toStep: usize, count: i32): i32 {
  const topBit = u64(sizeof<To>() * 8 - 1);
  const above = f64(u64(1) << topBit) * (isSigned<To>() ? 1 : 2);
  // The float just below the range; for 64 bits, subtracting 1 would be lost.
  const below: f64 = !isSigned<To>() ? -1 : sizeof<To>() == 8 ? -above - 2048 : -above - 1;
  for (let index = 0; index < count; index++, from += fromStep, to += toStep) {
    if (isBoolean<From>()) {
      store<To>(to, <To>u8(load<u8>(from) != 0));
    } else {
      const value = load<From>(from);
      if (isBoolean<To>()) store<u8>(to, u8(value != 0));
      else {
        if (isFloat<From>() && isInteger<To>() && !(f64(value) > below && f64(value) < above)) return index;
        store<To>(to, <To>value);
      }
    }
  }
  return count;
}

function castFrom<From>(
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
): i32 {
  if (toType == BOOL) return castAs<From, bool>(from, fromStep, to, toStep, count);
  if (toType == I8) return castAs<From, i8>(from, fromStep, to, toStep, count);
  if (toType == I16) return castAs<From, i16>(from, fromStep, to, toStep, count);
  if (toType == I32) return castAs<From, i32>(from, fromStep, to, toStep, count);
  if (toType == I64) return castAs<From, i64>(from, fromStep, to, toStep, count);
  if (toType == U8) return castAs<From, u8>(from, fromStep, to, toStep, count);
  if (toType == U16) return castAs<From, u16>(from, fromStep, to, toStep, count);
  if (toType == U32) return castAs<From, u32>(from, fromStep, to, toStep, count);
  if (toType == U64) return castAs<From, u64>(from, fromStep, to, toStep, count);
  if (toType == F32) return castAs<From, f32>(from, fromStep, to, toStep, count);
  return castAs<From, f64>(from, fromStep, to, toStep, count);
}

function castNative(
  fromType: i32,
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
): i32 {
  const done = castVectors(fromType, toType, from, fromStep, to, toStep, count);
  from += done * fromStep;
  to += done * toStep;
  count -= done;
  if (fromType == BOOL) return done + castFrom<bool>(toType, from, fromStep, to, toStep, count);
  if (fromType == I8) return done + castFrom<i8>(toType, from, fromStep, to, toStep, count);
  if (fromType == I16) return done + castFrom<i16>(toType, from, fromStep, to, toStep, count);
  if (fromType == I32) return done + castFrom<i32>(toType, from, fromStep, to, toStep, count);
  if (fromType == I64) return done + castFrom<i64>(toType, from, fromStep, to, toStep, count);
  if (fromType == U8) return done + castFrom<u8>(toType, from, fromStep, to, toStep, count);
  if (fromType == U16) return done + castFrom<u16>(toType, from, fromStep, to, toStep, count);
  if (fromType == U32) return done + castFrom<u32>(toType, from, fromStep, to, toStep, count);
  if (fromType == U64) return done + castFrom<u64>(toType, from, fromStep, to, toStep, count);
  if (fromType == F32) return done + castFrom<f32>(toType, from, fromStep, to, toStep, count);
  return done + castFrom<f64>(toType, from, fromStep, to, toStep, count);
}

const PIECE = 512;
const WORKING_BYTES = PIECE * 20;
let working = memory.data(WORKING_BYTES, 16);

/** Gives casts working memory that no other thread shares, as static data may be. Returns its end. */
export function lendToCasts(at: usize): usize {
  working = at;
  return at + WORKING_BYTES;
}

/** The other byte order and float16 go by way of native types. */
function castPiece(
  fromType: i32,
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
): i32 {
  const unswapped = working;
  const widened = unswapped + PIECE * 8;
  const result = widened + PIECE * 4;
  if (fromType & SWAPPED) {
    move(from, fromStep, unswapped, widthOf(fromType), count, widthOf(fromType), true);
    return castPiece(fromType & 15, toType, unswapped, widthOf(fromType), to, toStep, count);
  }
  if (fromType == F16) {
    for (let index = 0; index < count; index++)
      store<f32>(widened + index * 4, halfToFloat(load<u16>(from + index * fromStep)));
    return castPiece(F32, toType, widened, 4, to, toStep, count);
  }
  const isHalf = (toType & 15) == F16;
  const step = isHalf ? 8 : widthOf(toType);
  const done = castNative(fromType, isHalf ? F64 : toType & 15, from, fromStep, result, step, count);
  for (let index = 0; isHalf && index < done; index++)
    store<u16>(result + index * 8, doubleToHalf(load<f64>(result + index * 8)));
  move(result, step, to, toStep, done, widthOf(toType), (toType & SWAPPED) != 0);
  return done;
}

/** Returns `count`, or the index of the first float that the integer type cannot hold. */
export function cast(
  fromType: i32,
  toType: i32,
  from: usize,
  fromStep: usize,
  to: usize,
  toStep: usize,
  count: i32,
): i32 {
  if ((fromType & 15) == (toType & 15)) {
    move(from, fromStep, to, toStep, count, widthOf(toType), fromType != toType);
    return count;
  }
  if (((fromType | toType) & SWAPPED) == 0 && fromType != F16 && toType != F16) {
    return castNative(fromType, toType, from, fromStep, to, toStep, count);
  }
  for (let done = 0; done < count; done += PIECE, from += PIECE * fromStep, to += PIECE * toStep) {
    const length = min(PIECE, count - done);
    const fitted = castPiece(fromType, toType, from, fromStep, to, toStep, length);
    if (fitted < length) return done + fitted;
  }
  return count;
}
