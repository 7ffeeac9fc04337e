// Operands are packed and native. Vector loops run past `count` by up to 64 bytes, for which every block is padded.
import { BOOL, F32, I16, I32, I64, I8, U16, U32, U64, U8 } from './number-types';
import { Op } from './operations';
import { applyScalars } from './scalar-arithmetic';
import { turnItems, turnStart } from './turns';

// @inline
function ofVectors<T>(op: Op, x: v128, y: v128): v128 {
  if (op == Op.Add) return v128.add<T>(x, y);
  if (op == Op.Subtract) return v128.sub<T>(x, y);
  if (op == Op.Negative) return v128.neg<T>(x);
  if (sizeof<T>() > 1) {
    if (op == Op.Multiply) return v128.mul<T>(x, y);
  }
  if (isFloat<T>() || sizeof<T>() < 8) {
    if (op == Op.Maximum) return v128.max<T>(x, y);
    if (op == Op.Minimum) return v128.min<T>(x, y);
  }
  if (isFloat<T>()) {
    if (op == Op.Abs) return v128.abs<T>(x);
    if (op == Op.Divide) return v128.div<T>(x, y);
    if (op == Op.Sqrt) return v128.sqrt<T>(x);
    return op == Op.Floor ? v128.floor<T>(x) : op == Op.Ceil ? v128.ceil<T>(x) : v128.nearest<T>(x);
  } else {
    if (op == Op.Abs) return isSigned<T>() ? v128.abs<T>(x) : x;
    if (op == Op.Invert) return v128.not(x);
    return op == Op.And ? v128.and(x, y) : op == Op.Or ? v128.or(x, y) : v128.xor(x, y);
  }
}

/** `op` is a constant. */
// @inline
function run<T>(op: Op, a: usize, aStep: usize, b: usize, bStep: usize, out: usize, count: i32): i32 {
  // With one vector a round, the loop's own steps took half of the time.
  const items: usize = sizeof<T>() == 8 ? 8 : 16;
  const turn = turnItems(sizeof<T>());
  for (let done: usize = 0; done < usize(count); done += turn) {
    const first = turnStart(done, count, turn);
    let x = a + first * aStep;
    let y = b + first * bStep;
    let to = out + first * sizeof<T>();
    for (
      const end = out + min(first + turn, usize(count)) * sizeof<T>();
      to < end;
      to += items * sizeof<T>()
    ) {
      v128.store(to, ofVectors<T>(op, v128.load(x), v128.load(y)));
      if (sizeof<T>() >= 2) v128.store(to, ofVectors<T>(op, v128.load(x, 16), v128.load(y, 16)), 16);
      if (sizeof<T>() >= 4) {
        v128.store(to, ofVectors<T>(op, v128.load(x, 32), v128.load(y, 32)), 32);
        v128.store(to, ofVectors<T>(op, v128.load(x, 48), v128.load(y, 48)), 48);
      }
      x += items * aStep;
      y += items * bStep;
    }
  }
  return count;
}

function applyAs<T>(op: Op, a: usize, aStep: usize, b: usize, bStep: usize, out: usize, count: i32): i32 {
  if (op == Op.Add) return run<T>(Op.Add, a, aStep, b, bStep, out, count);
  if (op == Op.Subtract) return run<T>(Op.Subtract, a, aStep, b, bStep, out, count);
  if (op == Op.Negative) return run<T>(Op.Negative, a, aStep, b, bStep, out, count);
  if (op == Op.Abs) return run<T>(Op.Abs, a, aStep, b, bStep, out, count);
  if (sizeof<T>() > 1 && op == Op.Multiply) return run<T>(Op.Multiply, a, aStep, b, bStep, out, count);
  if (isFloat<T>() || sizeof<T>() < 8) {
    if (op == Op.Maximum) return run<T>(Op.Maximum, a, aStep, b, bStep, out, count);
    if (op == Op.Minimum) return run<T>(Op.Minimum, a, aStep, b, bStep, out, count);
  }
  if (isFloat<T>()) {
    if (op == Op.Divide) return run<T>(Op.Divide, a, aStep, b, bStep, out, count);
    if (op == Op.Sqrt) return run<T>(Op.Sqrt, a, aStep, b, bStep, out, count);
    if (op == Op.Floor) return run<T>(Op.Floor, a, aStep, b, bStep, out, count);
    if (op == Op.Ceil) return run<T>(Op.Ceil, a, aStep, b, bStep, out, count);
    if (op == Op.Rint) return run<T>(Op.Rint, a, aStep, b, bStep, out, count);
  } else {
    if (op == Op.And) return run<T>(Op.And, a, aStep, b, bStep, out, count);
    if (op == Op.Or) return run<T>(Op.Or, a, aStep, b, bStep, out, count);
    if (op == Op.Xor) return run<T>(Op.Xor, a, aStep, b, bStep, out, count);
    if (op == Op.Invert) return run<T>(Op.Invert, a, aStep, b, bStep, out, count);
  }
  return applyScalars<T>(op, a, aStep, b, bStep, out, count);
}

/** Any byte but 0 is true. */
function applyLogic(op: Op, a: usize, aStep: usize, b: usize, bStep: usize, out: usize, count: i32): i32 {
  const ones = i8x16.splat(1);
  const isOr = op == Op.Or || op == Op.Add || op == Op.Maximum;
  for (const end = out + count; out < end; out += 16, a += aStep << 4, b += bStep << 4) {
    const x = i8x16.min_u(v128.load(a), ones);
    const y = op == Op.Invert ? ones : i8x16.min_u(v128.load(b), ones);
    v128.store(out, isOr ? v128.or(x, y) : op == Op.Xor || op == Op.Invert ? v128.xor(x, y) : v128.and(x, y));
  }
  return count;
}

/**
 * A step is the type's width, or 0 for one value repeated 16 times. Returns `count`, or the index of an integer
 * divided by zero or raised to a negative power.
 */
export function apply(
  op: i32,
  type: i32,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): i32 {
  if (type == BOOL) return applyLogic(op, a, aStep, b, bStep, out, count);
  if (type == I8) return applyAs<i8>(op, a, aStep, b, bStep, out, count);
  if (type == I16) return applyAs<i16>(op, a, aStep, b, bStep, out, count);
  if (type == I32) return applyAs<i32>(op, a, aStep, b, bStep, out, count);
  if (type == I64) return applyAs<i64>(op, a, aStep, b, bStep, out, count);
  if (type == U8) return applyAs<u8>(op, a, aStep, b, bStep, out, count);
  if (type == U16) return applyAs<u16>(op, a, aStep, b, bStep, out, count);
  if (type == U32) return applyAs<u32>(op, a, aStep, b, bStep, out, count);
  if (type == U64) return applyAs<u64>(op, a, aStep, b, bStep, out, count);
  if (type == F32) return applyAs<f32>(op, a, aStep, b, bStep, out, count);
  return applyAs<f64>(op, a, aStep, b, bStep, out, count);
}
