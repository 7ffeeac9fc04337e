// The terms of comparisons. Those of text and of records are computed at once, on this thread.
import { COMPARISONS } from '@strida/kernels';
import { typeMismatch } from '@strida/runtime';
import { arrayFromValues } from '../array/from-values.ts';
import { allocateArray, arrayOf, viewOf, type NDArray } from '../array/ndarray.ts';
import { broadcastShape } from '../array/shape.ts';
import { dataViewOf } from '../array/strided.ts';
import { broadcastLayout } from '../array/views.ts';
import { binaryTerm, unaryTerm } from '../compute/calculate.ts';
import { numberCode } from '../compute/items.ts';
import { promotedPair } from '../compute/mapping.ts';
import { computed } from '../compute/plan-map.ts';
import { asOperand, cast, reinterpreted, spread, Term, type Operand } from '../compute/terms.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { NAT } from '../dtype/datetime.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';

type Basic = (typeof COMPARISONS)[number];
export type ArrayComparison = Basic | 'greater' | 'greaterEqual';

function compareNumbers(op: Basic, a: Operand, b: Operand, common: Dtype): Term {
  // int64 and uint64 have no common integer type, and in float64 they would be rounded.
  const isMixed = common.kind === 'f' && a.dtype.kind !== 'f' && b.dtype.kind !== 'f';
  const working = (own: Dtype): Dtype =>
    isMixed ? toDtype(own.kind === 'i' ? 'i8' : 'u8') : common.name === 'float16' ? toDtype('f4') : common;
  const operands = [a, b].map((each) => cast(each, working(each.dtype)));
  const types = operands.map(({ dtype }) => numberCode(dtype)!);
  return new Term({ is: 'comparison', op: COMPARISONS.indexOf(op), types }, operands, toDtype('?'));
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

function compareTimes(op: Basic, a: Operand, b: Operand): Operand {
  const [x, y] = [a, b].map((each) => reinterpreted(each, toDtype('i8')));
  // NaT is the least count, and is unordered as NaN is. Only on the left can it have made a difference.
  return op === 'notEqual'
    ? binaryTerm('bitwiseOr', compareTerm(op, x, y), compareTerm('equal', x, NAT))
    : binaryTerm('bitwiseAnd', compareTerm(op, x, y), compareTerm('notEqual', x, NAT));
}

function compareRecords(op: Basic, a: NDArray, b: NDArray): Operand {
  if (op !== 'equal' && op !== 'notEqual') throw typeMismatch('Records have no order. Compare one field.');
  const shape = broadcastShape([a.shape, b.shape]);
  let same = spread(asOperand(true), shape);
  for (const name of a.dtype.names!) {
    const field = compareTerm('equal', a.field(name), b.field(name));
    const axis = field.shape.map((_, index) => index).slice(shape.length);
    same = binaryTerm('bitwiseAnd', same, axis.length > 0 ? arrayOf(computed(field)).min({ axis }) : field);
  }
  return op === 'equal' ? same : unaryTerm('invert', same);
}

/** A plain value as the kind of thing that it is compared with. */
function comparable(value: unknown, other: unknown): unknown {
  if (typeof other !== 'object' || other instanceof Date) return value;
  if (typeof value === 'object' && !Array.isArray(value)) return value;
  const { dtype } = asOperand(other);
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

export function compareTerm(op: ArrayComparison, x: unknown, y: unknown): Operand {
  if (op === 'greater' || op === 'greaterEqual')
    return compareTerm(op === 'greater' ? 'less' : 'lessEqual', y, x);
  const left = Array.isArray(x) && Array.isArray(y) ? arrayOf(x) : comparable(x, Array.isArray(y) ? 0 : y);
  const [a, b, common] = promotedPair(left, comparable(y, left));
  if (isNumeric(common)) return compareNumbers(op, a, b, common);
  if (isNumeric(a.dtype) || isNumeric(b.dtype)) {
    throw typeMismatch(
      `${String(a.dtype)} and ${String(b.dtype)} cannot be compared. Convert one with astype.`,
    );
  }
  const native = promoteTypes(common, common);
  if (native.kind === 'M') return compareTimes(op, cast(a, native), cast(b, native));
  const [p, q] = [a, b].map((each) => arrayOf(computed(cast(each, native))));
  return native.names ? compareRecords(op, p, q) : compareTexts(op, p, q);
}
