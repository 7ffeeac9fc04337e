import { checkOptions, rule } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { stridedOf } from '../array/from-values.ts';
import { checkedAxes, shapeMismatch, sizeOf, type Shape } from '../array/shape.ts';
import { dataViewOf, retyped, StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { memoryOrder, transposedLayout } from '../array/views.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { readScalar } from '../dtype/read-scalar.ts';
import { homeFor } from './block-memory.ts';
import { calculatePair } from './calculate.ts';
import { itemsPerRange, stepOver, type Computation } from './computation.ts';
import { castHere, converting, copySteps } from './copying.ts';
import { itemsOf, type Range } from './items.ts';
import { numbersOf } from './mapping.ts';
import { operandOf } from './operands.ts';
import { reduceInHalves, type ReduceLoop, type Reduction, type Total, type TotalType } from './run-reduce.ts';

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

export const AXIS_RULES = { axis: rule.anything, keepdims: rule.boolean };
export const REDUCE_RULES = { ...AXIS_RULES, dtype: rule.anything };

export function reducedAxes({ shape, ndim }: StridedArray, { axis }: AxisOptions): number[] {
  return axis === undefined || axis === null ? [...shape.keys()] : checkedAxes(axis, ndim);
}

/** NumPy walks memory in order, and adds floats pairwise only along the axis that moves fastest. */
export function addsPairwise(a: StridedArray, options: AxisOptions): boolean {
  const fastest = memoryOrder(a).findLast((axis) => a.shape[axis] > 1) ?? 0;
  return reducedAxes(a, options).includes(fastest);
}

function totalType({ kind, itemsize }: Dtype): TotalType {
  return kind === 'f' ? (itemsize === 8 ? 'f8' : 'f4') : kind === 'u' ? 'u8' : 'i8';
}

/** Splits one long reduction where the pairwise sum would, so that threads do not change the result. */
function* reducingAll(loop: ReduceLoop): Computation<Total> {
  const most = itemsPerRange(loop.length, loop.operand.width);
  const ranges: Range[] = [];
  reduceInHalves(loop, 0, loop.length, most, (from, count) => ranges.push({ from, to: from + count }));
  const parts = (yield { loop, ranges, bytes: loop.length * loop.operand.items.itemsize }) as Total[];
  return reduceInHalves(loop, 0, loop.length, most, () => parts.shift()!);
}

function* reducing(
  name: 'sum' | 'min' | 'max',
  a: StridedArray,
  dtype: Dtype,
  options: AxisOptions,
): Computation<StridedArray> {
  const reduced = reducedAxes(a, options);
  const kept = [...a.shape.keys()].filter((index) => !reduced.includes(index));
  const length = sizeOf(reduced.map((index) => a.shape[index]));
  if (length === 0 && name !== 'sum') throw shapeMismatch(`There is no ${name} of no items.`);

  const type = totalType(dtype);
  const op: Reduction =
    name !== 'sum' ? name : dtype.kind === 'f' && addsPairwise(a, options) ? 'pairwiseSum' : 'runningSum';
  const order = [...kept, ...memoryOrder(a).filter((index) => reduced.includes(index))];
  const ordered = new StridedArray(transposedLayout(a, order), a);
  const operand = operandOf(ordered, ordered.shape, toDtype(type));
  const loop: ReduceLoop = { kind: 'reduce', op, type, operand, length, home: homeFor([operand.items]) };

  const shape = options.keepdims
    ? a.shape.map((extent, index) => (reduced.includes(index) ? 1 : extent))
    : kept.map((index) => a.shape[index]);
  const totals = allocateStrided(shape, toDtype(type));
  if (length > 0 && totals.size === 1)
    (typedArrayOn(totals) as { [index: number]: Total })[0] = yield* reducingAll(loop);
  else if (length > 0) yield stepOver({ ...loop, target: itemsOf(totals) }, totals.size, length * a.itemsize);
  return yield* converting(totals, dtype);
}

export function* summing(a: StridedArray, options: ReduceOptions): Computation<StridedArray> {
  const usual = a.dtype.kind === 'f' ? a.dtype.newbyteorder('=') : totalType(a.dtype);
  const dtype = toDtype(options.dtype === undefined ? usual : options.dtype);
  const widens =
    dtype.name === 'float64' || (dtype.itemsize === 8 && a.dtype.kind !== 'f' && isNumeric(dtype));
  if (options.dtype !== undefined && !widens) a = numbersOf('sum', yield* converting(a, dtype));
  return yield* reducing('sum', a, dtype, options);
}

function* extreme(name: 'min' | 'max', values: unknown, options: AxisOptions): Computation<StridedArray> {
  const a = stridedOf(values);
  const dtype = a.dtype.newbyteorder('=');
  if (dtype.kind !== 'M') return yield* reducing(name, numbersOf(name, a), dtype, options);
  // NaT is the least count and must win; taking 1 away wraps it round to the greatest.
  const shift = Number(name === 'max');
  const counts = calculatePair('subtract', retyped(castHere(a, dtype), toDtype('i8')), shift);
  return retyped(calculatePair('add', yield* reducing(name, counts, counts.dtype, options), shift), dtype);
}

export function plainIfScalar(a: StridedArray): unknown {
  return a.ndim === 0 ? readScalar(a.dtype, dataViewOf(a.buffer), a.offset) : a;
}

export function* reduceSteps(
  name: 'sum' | 'min' | 'max',
  values: unknown,
  options: ReduceOptions = {},
  out?: StridedArray,
): Computation<unknown> {
  checkOptions<AxisOptions>(options, name === 'sum' ? REDUCE_RULES : AXIS_RULES);
  const result = yield* name === 'sum'
    ? summing(numbersOf(name, values), options)
    : extreme(name, values, options);
  return out ? yield* copySteps(result, out) : plainIfScalar(result);
}

export function* meanSteps(values: unknown, options: ReduceOptions = {}): Computation<unknown> {
  checkOptions(options, REDUCE_RULES);
  const a = numbersOf('mean', values);
  const dtype = toDtype(options.dtype ?? (a.dtype.kind === 'f' ? a.dtype.newbyteorder('=') : 'f8'));
  const sumDtype = options.dtype ?? (dtype.name === 'float16' ? 'f4' : dtype);
  const totals = yield* summing(a, { ...options, dtype: sumDtype });
  const means = calculatePair('divide', castHere(totals, 'f8'), a.size / totals.size);
  return plainIfScalar(castHere(means, dtype));
}
