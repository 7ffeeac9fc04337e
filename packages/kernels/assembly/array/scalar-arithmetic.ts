// The operations that vectors do not have, an item at a time.
import { Op } from './operations';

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

/** Singles are computed as doubles and then rounded. */
function ofFloats<T>(op: Op, x: T, y: T): T {
  if (op == Op.Exp) return <T>Math.exp(f64(x));
  if (op == Op.Log) return <T>Math.log(f64(x));
  if (op == Op.Log2) return <T>Math.log2(f64(x));
  if (op == Op.Log10) return <T>Math.log10(f64(x));
  if (op == Op.Sin) return <T>Math.sin(f64(x));
  if (op == Op.Cos) return <T>Math.cos(f64(x));
  if (op == Op.Tan) return <T>Math.tan(f64(x));
  if (op == Op.Arctan2) return <T>Math.atan2(f64(x), f64(y));
  if (op != Op.Power) return divideFloats<T>(x, y, op == Op.Mod);
  // Unlike JavaScript, C gives 1 for these two whatever the exponent.
  return x == 1 || (x == -1 && abs<T>(y) == Infinity) ? <T>1 : <T>Math.pow(f64(x), f64(y));
}

function ofIntegers<T>(op: Op, x: T, y: T): T {
  // A shift by the width or more, or by a negative count, leaves only the sign.
  const isShiftedOut = u64(y) >= 8 * sizeof<T>();
  if (op == Op.LeftShift) return isShiftedOut ? <T>0 : <T>(x << y);
  if (op == Op.RightShift) return isShiftedOut ? <T>(0 - i32(x < 0)) : <T>(x >> y);
  if (op == Op.Multiply) return <T>(x * y);
  if (op == Op.Maximum) return max<T>(x, y);
  if (op == Op.Minimum) return min<T>(x, y);
  return op == Op.Power ? <T>raise(u64(x), u64(y)) : divideIntegers<T>(x, y, op == Op.Mod);
}

export function applyScalars<T>(
  op: Op,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: i32,
): i32 {
  const divides = op == Op.FloorDivide || op == Op.Mod;
  for (let index = 0; index < count; index++, a += aStep, b += bStep, out += sizeof<T>()) {
    const x = load<T>(a);
    const y = load<T>(b);
    if (op == Op.Sign) store<T>(out, x != x ? x : <T>(i32(x > 0) - i32(x < 0)));
    else if (isFloat<T>()) store<T>(out, ofFloats<T>(op, x, y));
    else {
      if (divides ? y == 0 : op == Op.Power && y < 0) return index;
      store<T>(out, ofIntegers<T>(op, x, y));
    }
  }
  return count;
}
