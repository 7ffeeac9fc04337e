/* eslint-disable @typescript-eslint/no-explicit-any -- a result is an array or a plain value, by the axes and the dtype */
import { checkOptions, rule } from '@strida/runtime';
import { allocateArray } from '../array/allocate.ts';
import { arrayOf, type ArrayLike } from '../array/from-values.ts';
import type { NDArray } from '../array/ndarray.ts';
import { checkedAxes, shapeMismatch, sizeOf, type Shape } from '../array/shape.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { dtype as toDtype, type DtypeLike } from '../dtype/parse.ts';
import { add, divide, subtract } from './arithmetic.ts';
import { itemsPerRange, runHere, stepOver, type Computation, type Range } from './computation.ts';
import { astypeSteps, copySteps } from './copying.ts';
import { itemsOf } from './items.ts';
import { numbersOf } from './mapping.ts';
import { operandOf } from './operands.ts';
import { reduceInHalves, type ReduceWork, type Reduction, type Total, type TotalType } from './run-reduce.ts';
import { truthOf } from './truth.ts';

/** Options of every reduction. */
export interface AxisOptions {
  /** The axis or axes to reduce; all by default, which gives a plain value. */
  axis?: number | Shape | null;
  /** Keeps the reduced axes, with length 1. */
  keepdims?: boolean;
}

/** Options of `sum` and `mean`. */
export interface ReduceOptions extends AxisOptions {
  /** The type to add in. */
  dtype?: DtypeLike;
}

const AXIS_RULES = { axis: rule.anything, keepdims: rule.boolean };
const SUM_RULES = { ...AXIS_RULES, dtype: rule.anything };

function totalType({ kind, itemsize }: Dtype): TotalType {
  return kind === 'f' ? (itemsize === 8 ? 'f8' : 'f4') : kind === 'u' ? 'u8' : 'i8';
}

/** Splits one long reduction where the pairwise sum would, so that threads do not change the result. */
function* reducingAll(work: ReduceWork): Computation<Total> {
  const most = itemsPerRange(work.length, work.operand.width);
  const ranges: Range[] = [];
  reduceInHalves(work, 0, work.length, most, (from, count) => ranges.push({ from, to: from + count }));
  const parts = (yield { work, ranges, bytes: work.length * work.operand.items.itemsize }) as Total[];
  return reduceInHalves(work, 0, work.length, most, () => parts.shift()!);
}

function* reducing(
  name: 'sum' | 'min' | 'max',
  a: NDArray,
  dtype: Dtype,
  { axis, keepdims }: AxisOptions,
): Computation<NDArray> {
  const all = a.shape.map((_, index) => index);
  const reduced = axis === undefined || axis === null ? all : checkedAxes(axis, a.ndim);
  const kept = all.filter((index) => !reduced.includes(index));
  const length = sizeOf(reduced.map((index) => a.shape[index]));
  if (length === 0 && name !== 'sum') throw shapeMismatch(`There is no ${name} of no items.`);

  // NumPy walks memory in order, and adds pairwise only along the axis that moves fastest.
  const byStride = all.toSorted((x, y) => Math.abs(a.strides[y]) - Math.abs(a.strides[x]));
  const fastest = byStride.findLast((index) => a.shape[index] > 1) ?? 0;
  const type = totalType(dtype);
  const op: Reduction =
    name !== 'sum' ? name : dtype.kind === 'f' && reduced.includes(fastest) ? 'pairwiseSum' : 'runningSum';
  const ordered = a.transpose([...kept, ...byStride.filter((index) => reduced.includes(index))]);
  const work: ReduceWork = {
    kind: 'reduce',
    op,
    type,
    operand: operandOf(ordered, ordered.shape, toDtype(type)),
    length,
  };

  const shape = keepdims
    ? a.shape.map((extent, index) => (reduced.includes(index) ? 1 : extent))
    : kept.map((index) => a.shape[index]);
  const totals = allocateArray(shape, toDtype(type));
  if (length > 0 && totals.size === 1)
    (totals.toTypedArray() as { [index: number]: Total })[0] = yield* reducingAll(work);
  else if (length > 0) yield stepOver({ ...work, target: itemsOf(totals) }, totals.size, length * a.itemsize);
  return yield* astypeSteps(totals, dtype, { copy: false });
}

function* summing(a: NDArray, options: ReduceOptions): Computation<NDArray> {
  if (options.dtype === undefined) {
    return yield* reducing(
      'sum',
      a,
      a.dtype.kind === 'f' ? a.dtype.newbyteorder('=') : toDtype(totalType(a.dtype)),
      options,
    );
  }
  const dtype = toDtype(options.dtype);
  const widens =
    dtype.name === 'float64' || (dtype.itemsize === 8 && a.dtype.kind !== 'f' && isNumeric(dtype));
  return yield* reducing(
    'sum',
    widens ? a : numbersOf('sum', yield* astypeSteps(a, dtype, { copy: false })),
    dtype,
    options,
  );
}

function* extreme(name: 'min' | 'max', values: unknown, options: AxisOptions): Computation<NDArray> {
  const a = arrayOf(values);
  const dtype = a.dtype.newbyteorder('=');
  if (dtype.kind !== 'M') return yield* reducing(name, numbersOf(name, a), dtype, options);
  // NaT is the least count and must win; taking 1 away wraps it round to the greatest.
  const shift = Number(name === 'max');
  const counts = subtract(a.astype(dtype).view('i8'), shift);
  return add(yield* reducing(name, counts, counts.dtype, options), shift).view(dtype);
}

const plainIfScalar = (result: NDArray): unknown => (result.ndim === 0 ? result.item() : result);

export function* reduceSteps(
  name: 'sum' | 'min' | 'max',
  values: unknown,
  options: ReduceOptions = {},
  out?: NDArray,
): Computation<unknown> {
  checkOptions<AxisOptions>(options, name === 'sum' ? SUM_RULES : AXIS_RULES);
  const result = yield* name === 'sum'
    ? summing(numbersOf(name, values), options)
    : extreme(name, values, options);
  return out ? yield* copySteps(result, out) : plainIfScalar(result);
}

export function* meanSteps(values: unknown, options: ReduceOptions = {}): Computation<unknown> {
  checkOptions(options, SUM_RULES);
  const a = numbersOf('mean', values);
  const dtype = toDtype(options.dtype ?? (a.dtype.kind === 'f' ? a.dtype.newbyteorder('=') : 'f8'));
  const totals = yield* summing(a, {
    ...options,
    dtype: options.dtype ?? (dtype.name === 'float16' ? 'f4' : dtype),
  });
  return plainIfScalar(divide(totals.astype('f8'), a.size / totals.size).astype(dtype));
}

/** The sum along an axis, or of everything. Integers are summed in 64 bits, so theirs is a bigint. */
export function sum(a: ArrayLike, options?: ReduceOptions): any {
  return runHere(reduceSteps('sum', a, options));
}

/** The mean along an axis, or of everything. */
export function mean(a: ArrayLike, options?: ReduceOptions): any {
  return runHere(meanSteps(a, options));
}

/** The least value along an axis, or of all. NaN wins. */
export function min(a: ArrayLike, options?: AxisOptions): any {
  return runHere(reduceSteps('min', a, options));
}

/** The greatest value along an axis, or of all. NaN wins. */
export function max(a: ArrayLike, options?: AxisOptions): any {
  return runHere(reduceSteps('max', a, options));
}

/** Whether any item is true, along an axis or of all. */
export function any(a: ArrayLike, options: AxisOptions = {}): any {
  checkOptions(options, AXIS_RULES);
  return plainIfScalar(runHere(summing(runHere(truthOf(a)), options)).astype('?'));
}

/** Whether every item is true, along an axis or of all. */
export function all(a: ArrayLike, options: AxisOptions = {}): any {
  checkOptions(options, AXIS_RULES);
  const falses = runHere(summing(subtract(1, runHere(truthOf(a)).astype('u1')), options));
  return plainIfScalar(subtract(1, falses.astype('?').astype('u1')).astype('?'));
}
