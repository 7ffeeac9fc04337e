import { BOOL, F32, I16, I32, I64, I8, U16, U32, U64, U8 } from './number-types';
import { turnItems, turnStart } from './turns';

// "Greater" is "less" with the operands exchanged.
const EQUAL = 0;
const NOT_EQUAL = 1;
const LESS = 2;
const LESS_EQUAL = 3;

// Which operand, if either, is one value. That one is kept in a register, which halves the loads.
const NEITHER = 0;
const LEFT = 1;
const RIGHT = 2;

// @inline
function compareVector<T>(op: i32, fixed: i32, value: v128, a: usize, b: usize): v128 {
  const x = fixed == LEFT ? value : v128.load(a);
  const y = fixed == RIGHT ? value : v128.load(b);
  if (op == EQUAL) return v128.eq<T>(x, y);
  if (op == NOT_EQUAL) return v128.ne<T>(x, y);
  return op == LESS ? v128.lt<T>(x, y) : v128.le<T>(x, y);
}

/** Four results, of 32 bits each. */
// @inline
function compareFour<T>(op: i32, fixed: i32, value: v128, a: usize, b: usize): v128 {
  const low = compareVector<T>(op, fixed, value, a, b);
  if (sizeof<T>() == 4) return low;
  return i16x8.narrow_i32x4_s(low, compareVector<T>(op, fixed, value, a + 16, b + 16));
}

// @inline
function compareEight<T>(op: i32, fixed: i32, value: v128, a: usize, b: usize): v128 {
  if (sizeof<T>() == 2) return compareVector<T>(op, fixed, value, a, b);
  const half = 4 * sizeof<T>();
  const low = compareFour<T>(op, fixed, value, a, b);
  return i16x8.narrow_i32x4_s(low, compareFour<T>(op, fixed, value, a + half, b + half));
}

// @inline
function compareSixteen<T>(op: i32, fixed: i32, value: v128, a: usize, b: usize): v128 {
  if (sizeof<T>() == 1) return compareVector<T>(op, fixed, value, a, b);
  const half = 8 * sizeof<T>();
  const low = compareEight<T>(op, fixed, value, a, b);
  return i8x16.narrow_i16x8_s(low, compareEight<T>(op, fixed, value, a + half, b + half));
}

// @inline
function compareRun<T>(op: i32, fixed: i32, a: usize, b: usize, out: usize, count: i32): void {
  const value = v128.load(fixed == LEFT ? a : b);
  const turn = turnItems(sizeof<T>());
  for (let done: usize = 0; done < usize(count); done += turn) {
    let at = turnStart(done, count, turn);
    for (const end = min(at + turn, usize(count)); at < end; at += 16) {
      const bytes = at * sizeof<T>();
      v128.store(out + at, i8x16.abs(compareSixteen<T>(op, fixed, value, a + bytes, b + bytes)));
    }
  }
}

// @inline
function compareWith<T>(
  op: i32,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): void {
  if (aStep == 0) compareRun<T>(op, LEFT, a, b, out, count);
  else if (bStep == 0) compareRun<T>(op, RIGHT, a, b, out, count);
  else compareRun<T>(op, NEITHER, a, b, out, count);
}

function compareAs<T>(op: i32, a: usize, aStep: usize, b: usize, bStep: usize, out: usize, count: i32): void {
  if (aStep == 0 && bStep == 0 && count > 1) {
    compareAs<T>(op, a, 0, b, 0, out, 1);
    memory.fill(out, load<u8>(out), count);
  } else if (op == EQUAL) compareWith<T>(EQUAL, a, aStep, b, bStep, out, count);
  else if (op == NOT_EQUAL) compareWith<T>(NOT_EQUAL, a, aStep, b, bStep, out, count);
  else if (op == LESS) compareWith<T>(LESS, a, aStep, b, bStep, out, count);
  else compareWith<T>(LESS_EQUAL, a, aStep, b, bStep, out, count);
}

/** For 64-bit integers of which at least one is unsigned, which vectors cannot order. */
function compareUnsigned(
  op: i32,
  a: usize,
  aStep: usize,
  aIsSigned: bool,
  b: usize,
  bStep: usize,
  bIsSigned: bool,
  out: usize,
  count: i32,
): void {
  for (; count > 0; count--, a += aStep, b += bStep) {
    const x = load<u64>(a);
    const y = load<u64>(b);
    const order = aIsSigned && i64(x) < 0 ? -1 : bIsSigned && i64(y) < 0 ? 1 : i32(x > y) - i32(x < y);
    const holds =
      op == EQUAL ? order == 0 : op == NOT_EQUAL ? order != 0 : op == LESS ? order < 0 : order <= 0;
    store<u8>(out++, u8(holds));
  }
}

/** Writes a byte for each item. A step is the type's width, or 0 for one value repeated 16 times. */
export function compare(
  op: i32,
  aType: i32,
  a: usize,
  aStep: usize,
  bType: i32,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): void {
  if (aType == U64 || bType == U64)
    compareUnsigned(op, a, aStep, aType == I64, b, bStep, bType == I64, out, count);
  else if (aType == I8) compareAs<i8>(op, a, aStep, b, bStep, out, count);
  else if (aType == I16) compareAs<i16>(op, a, aStep, b, bStep, out, count);
  else if (aType == I32) compareAs<i32>(op, a, aStep, b, bStep, out, count);
  else if (aType == I64) compareAs<i64>(op, a, aStep, b, bStep, out, count);
  else if (aType == U8 || aType == BOOL) compareAs<u8>(op, a, aStep, b, bStep, out, count);
  else if (aType == U16) compareAs<u16>(op, a, aStep, b, bStep, out, count);
  else if (aType == U32) compareAs<u32>(op, a, aStep, b, bStep, out, count);
  else if (aType == F32) compareAs<f32>(op, a, aStep, b, bStep, out, count);
  else compareAs<f64>(op, a, aStep, b, bStep, out, count);
}
