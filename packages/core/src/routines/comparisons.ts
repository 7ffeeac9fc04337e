import { COMPARISONS } from '@strida/kernels';
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import { allocateArray, arrayOf, viewOf, type ArrayLike, type NDArray } from '../array/ndarray.ts';
import { broadcastShape } from '../array/shape.ts';
import { dataViewOf, type StridedArray } from '../array/strided.ts';
import { broadcastLayout } from '../array/views.ts';
import { runHere, type Computation } from '../compute/computation.ts';
import { converting, copySteps } from '../compute/copying.ts';
import { numberCode } from '../compute/items.ts';
import { mapping, promotedPair } from '../compute/mapping.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { NAT } from '../dtype/datetime.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { elementwise, logicalAnd, logicalNot, logicalOr, type Binary } from './arithmetic.ts';

type Basic = (typeof COMPARISONS)[number];
export type ArrayComparison = Basic | 'greater' | 'greaterEqual';

function compareNumbers(
  op: Basic,
  a: StridedArray,
  b: StridedArray,
  common: Dtype,
  out?: NDArray,
): Computation<StridedArray> {
  // int64 and uint64 have no common integer type, and in float64 they would be rounded.
  const isMixed = common.kind === 'f' && a.dtype.kind !== 'f' && b.dtype.kind !== 'f';
  const working = (own: Dtype): Dtype =>
    isMixed ? toDtype(own.kind === 'i' ? 'i8' : 'u8') : common.name === 'float16' ? toDtype('f4') : common;
  const inputs = [a, b].map((each) => [each, working(each.dtype)] as const);
  const formula = {
    is: 'comparison',
    op: COMPARISONS.indexOf(op),
    types: inputs.map(([, type]) => numberCode(type)!),
  } as const;
  return mapping(formula, inputs, toDtype('?'), out);
}

/** By code point. Both have the same native dtype, so padding compares as the lowest character. */
function compareTexts(op: Basic, a: NDArray, b: NDArray): NDArray {
  const shape = broadcastShape([a.shape, b.shape]);
  const [x, y] = [a, b].map((each) =>
    (each.size === 1 ? each : viewOf(each, broadcastLayout(each, shape))).ravel(),
  );
  const result = allocateArray(shape, toDtype('?'));
  const flags = result.toTypedArray();
  const [xBytes, yBytes] = [dataViewOf(x.buffer), dataViewOf(y.buffer)];
  const unit = a.dtype.kind === 'U' ? 4 : 1;
  const read = (view: DataView, at: number): number =>
    unit === 4 ? view.getUint32(at, true) : view.getUint8(at);
  for (let index = 0; index < flags.length; index++) {
    const xAt = x.offset + (index % x.size) * x.itemsize;
    const yAt = y.offset + (index % y.size) * y.itemsize;
    let order = 0;
    for (let at = 0; at < x.itemsize && order === 0; at += unit)
      order = read(xBytes, xAt + at) - read(yBytes, yAt + at);
    flags[index] = Number(
      op === 'equal' ? order === 0 : op === 'notEqual' ? order !== 0 : op === 'less' ? order < 0 : order <= 0,
    );
  }
  return result;
}

function* compareTimes(op: Basic, a: NDArray, b: NDArray): Computation<StridedArray> {
  const [x, y] = [a.view('i8'), b.view('i8')];
  const result = yield* compareSteps(op, x, y);
  // NaT is the least count, and is unordered as NaN is. Only on the left can it have made a difference.
  return op === 'notEqual' ? logicalOr(result, equal(x, NAT)) : logicalAnd(result, notEqual(x, NAT));
}

function* compareRecords(op: Basic, a: NDArray, b: NDArray): Computation<StridedArray> {
  if (op !== 'equal' && op !== 'notEqual') throw typeMismatch('Records have no order. Compare one field.');
  const shape = broadcastShape([a.shape, b.shape]);
  let same = allocateArray(shape, toDtype('?')).assign(true);
  for (const name of a.dtype.names!) {
    const field = arrayOf(yield* compareSteps('equal', a.field(name), b.field(name)));
    const axis = field.shape.map((_, index) => index).slice(shape.length);
    same = logicalAnd(same, axis.length > 0 ? (field.min({ axis }) as ArrayLike) : field);
  }
  return op === 'equal' ? same : logicalNot(same);
}

/** A plain value as the kind of thing that it is compared with. */
function comparable(value: unknown, other: unknown): unknown {
  if (typeof other !== 'object' || other instanceof Date) return value;
  if (typeof value === 'object' && !Array.isArray(value)) return value;
  const { dtype } = arrayOf(other);
  if (dtype.names && Array.isArray(value)) return arrayFromValues(value, dtype);
  if (typeof value === 'string' && dtype.kind === 'M')
    return arrayFromValues(value, toDtype(/T|\d \d/.test(value) ? 'M8[us]' : 'M8[D]'));
  const isWhole = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!isWhole || !'biu'.includes(dtype.kind)) return value;
  // A whole number need not fit the array's type to be compared with it.
  const whole = BigInt(value as number | bigint);
  const bits = 8 * dtype.itemsize;
  if (whole === (dtype.kind === 'u' ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole))) return value;
  return arrayOf(whole >= 2n ** 64n || whole < -(2n ** 63n) ? Math.sign(Number(whole)) * Infinity : value);
}

export function* compareSteps(
  op: ArrayComparison,
  x: unknown,
  y: unknown,
  out?: NDArray,
): Computation<StridedArray> {
  if (op === 'greater' || op === 'greaterEqual')
    return yield* compareSteps(op === 'greater' ? 'less' : 'lessEqual', y, x, out);
  const left = Array.isArray(x) && Array.isArray(y) ? arrayOf(x) : comparable(x, Array.isArray(y) ? 0 : y);
  const [a, b, common] = promotedPair(left, comparable(y, left));
  if (isNumeric(common)) return yield* compareNumbers(op, a, b, common, out);
  if (isNumeric(a.dtype) || isNumeric(b.dtype)) {
    throw typeMismatch(
      `${String(a.dtype)} and ${String(b.dtype)} cannot be compared. Convert one with astype.`,
    );
  }
  const native = promoteTypes(common, common);
  const p = arrayOf(yield* converting(a, native));
  const q = arrayOf(yield* converting(b, native));
  const result = native.names
    ? yield* compareRecords(op, p, q)
    : native.kind === 'M'
      ? yield* compareTimes(op, p, q)
      : compareTexts(op, p, q);
  return out ? yield* copySteps(result, out) : result;
}

function comparison(op: ArrayComparison): Binary<boolean> {
  return elementwise(op, 2, (x, y) => runHere(compareSteps(op, x, y)));
}

/** `a == b`. */
export const equal: Binary<boolean> = comparison('equal');
/** `a != b`. */
export const notEqual: Binary<boolean> = comparison('notEqual');
/** `a < b`. */
export const less: Binary<boolean> = comparison('less');
/** `a <= b`. */
export const lessEqual: Binary<boolean> = comparison('lessEqual');
/** `a > b`. */
export const greater: Binary<boolean> = comparison('greater');
/** `a >= b`. */
export const greaterEqual: Binary<boolean> = comparison('greaterEqual');

/** Where the items are NaN or NaT. */
export function isnan(values: ArrayLike): NDArray<boolean> {
  const a = arrayOf(values);
  return notEqual(a, a);
}
