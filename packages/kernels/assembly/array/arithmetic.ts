// Operands are packed and native. Vector loops run past `count` to a whole vector, for which every block is padded.
import { BOOL, F32, I16, I32, I64, I8, U16, U32, U64, U8 } from './number-types';

const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const FLOOR_DIVIDE = 4;
const MOD = 5;
const POWER = 6;
const MAXIMUM = 7;
const MINIMUM = 8;
const NEGATIVE = 9;
const ABS = 10;
const SQRT = 11;
const AND = 12;
const OR = 13;
const XOR = 14;

/** Python's floor division or remainder, which take the divisor's sign. */
function divideFloats<T>(a: T, b: T, wantsRemainder: bool): T {
  let remainder = <T>(f64(a) % f64(b));
  if (b == 0) return wantsRemainder ? remainder : <T>(a / b);
  let quotient = <T>((a - remainder) / b);
  if (remainder == 0) remainder = copysign<T>(0, b);
  else if (b < 0 != remainder < 0) {
    remainder = <T>(remainder + b);
    quotient = <T>(quotient - 1);
  }
  if (wantsRemainder) return remainder;
  if (quotient == 0) return copysign<T>(0, <T>(a / b));
  const floored = floor<T>(quotient);
  return quotient - floored > 0.5 ? <T>(floored + 1) : floored;
}

function divideIntegers<T>(a: T, b: T, wantsRemainder: bool): T {
  // The one quotient that would trap.
  if (isSigned<T>() && b == <T>-1) return wantsRemainder ? <T>0 : <T>(0 - a);
  const remainder = <T>(a % b);
  const crossesZero = isSigned<T>() && remainder != 0 && remainder < 0 != b < 0;
  if (wantsRemainder) return crossesZero ? <T>(remainder + b) : remainder;
  return <T>(a / b - <T>crossesZero);
}

function raise(base: u64, exponent: u64): u64 {
  let result: u64 = 1;
  for (; exponent != 0; exponent >>= 1, base *= base) if (exponent & 1) result *= base;
  return result;
}

function applyVectors<T>(op: i32, a: usize, b: usize, out: usize, bytes: usize): bool {
  let at: usize = 0;
  if (op == ADD)
    for (; at < bytes; at += 16) v128.store(out + at, v128.add<T>(v128.load(a + at), v128.load(b + at)));
  else if (op == SUBTRACT)
    for (; at < bytes; at += 16) v128.store(out + at, v128.sub<T>(v128.load(a + at), v128.load(b + at)));
  else if (op == NEGATIVE) for (; at < bytes; at += 16) v128.store(out + at, v128.neg<T>(v128.load(a + at)));
  if (sizeof<T>() > 1) {
    if (op == MULTIPLY)
      for (; at < bytes; at += 16) v128.store(out + at, v128.mul<T>(v128.load(a + at), v128.load(b + at)));
  }
  if (isFloat<T>()) {
    if (op == DIVIDE)
      for (; at < bytes; at += 16) v128.store(out + at, v128.div<T>(v128.load(a + at), v128.load(b + at)));
    else if (op == SQRT) for (; at < bytes; at += 16) v128.store(out + at, v128.sqrt<T>(v128.load(a + at)));
  }
  return at > 0;
}

function applyAs<T>(op: i32, a: usize, b: usize, out: usize, count: i32): i32 {
  if (applyVectors<T>(op, a, b, out, count * sizeof<T>())) return count;
  for (let index = 0; index < count; index++) {
    const x = load<T>(a + index * sizeof<T>());
    const y = load<T>(b + index * sizeof<T>());
    let result: T;
    if (op == MULTIPLY) result = <T>(x * y);
    else if (op == MAXIMUM) result = max<T>(x, y);
    else if (op == MINIMUM) result = min<T>(x, y);
    else if (op == ABS) result = abs<T>(x);
    else if (isFloat<T>()) {
      // Unlike JavaScript, C gives 1 for these two whatever the exponent.
      const isOne = x == 1 || (x == -1 && abs<T>(y) == Infinity);
      result = op != POWER ? divideFloats<T>(x, y, op == MOD) : isOne ? <T>1 : <T>Math.pow(f64(x), f64(y));
    } else {
      if (op == POWER ? y < 0 : y == 0) return index;
      result = op == POWER ? <T>raise(u64(x), u64(y)) : divideIntegers<T>(x, y, op != FLOOR_DIVIDE);
    }
    store<T>(out + index * sizeof<T>(), result);
  }
  return count;
}

function applyLogic(op: i32, a: usize, b: usize, out: usize, count: i32): i32 {
  const ones = i8x16.splat(1);
  for (let at = 0; at < count; at += 16) {
    const x = i8x16.min_u(v128.load(a + at), ones);
    const y = i8x16.min_u(v128.load(b + at), ones);
    v128.store(out + at, op == AND ? v128.and(x, y) : op == OR ? v128.or(x, y) : v128.xor(x, y));
  }
  return count;
}

/** Returns `count`, or the index of an integer divided by zero or raised to a negative power. */
export function apply(op: i32, type: i32, a: usize, b: usize, out: usize, count: i32): i32 {
  if (type == BOOL)
    return applyLogic(op == XOR ? XOR : op == OR || op == ADD || op == MAXIMUM ? OR : AND, a, b, out, count);
  if (type == I8) return applyAs<i8>(op, a, b, out, count);
  if (type == I16) return applyAs<i16>(op, a, b, out, count);
  if (type == I32) return applyAs<i32>(op, a, b, out, count);
  if (type == I64) return applyAs<i64>(op, a, b, out, count);
  if (type == U8) return applyAs<u8>(op, a, b, out, count);
  if (type == U16) return applyAs<u16>(op, a, b, out, count);
  if (type == U32) return applyAs<u32>(op, a, b, out, count);
  if (type == U64) return applyAs<u64>(op, a, b, out, count);
  return type == F32 ? applyAs<f32>(op, a, b, out, count) : applyAs<f64>(op, a, b, out, count);
}
