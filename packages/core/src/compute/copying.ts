import { checkOptions, invalidArgument, rule, shown, StridaError } from '@strida/runtime';
import { allocateArray, mayShareMemory } from '../array/allocate.ts';
import { arrayFromValues, arrayOf, existingArray, type ArrayLike } from '../array/from-values.ts';
import { checkWriteable, NDArray, viewOf } from '../array/ndarray.ts';
import { sameShape, shapeMismatch, shapeText, type Shape } from '../array/shape.ts';
import { canCast, castingRule, promoteTypes, type Casting } from '../dtype/casting.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { dtype as toDtype, type DtypeLike } from '../dtype/parse.ts';
import type { Computation } from './computation.ts';
import { planConvert, type Pair } from './plan-convert.ts';

/** A new array for a result, or the caller's `out` once it is known to fit. */
export function resultArray(shape: Shape, dtype: Dtype, out?: NDArray): NDArray {
  if (out === undefined) return allocateArray(shape, dtype);
  if (!(out instanceof NDArray)) throw invalidArgument(`out must be an array, not ${shown(out)}.`);
  const whole = [...shape, ...dtype.shape];
  if (!sameShape(out.shape, whole))
    throw shapeMismatch(`out has the shape ${shapeText(out.shape)}, but the result has ${shapeText(whole)}.`);
  if (!out.dtype.equals(dtype.base))
    throw new StridaError(
      'TYPE_MISMATCH',
      `out is ${String(out.dtype)}, but the result is ${String(dtype.base)}.`,
    );
  checkWriteable(out);
  if (itemsOverlap(out)) throw invalidArgument("out's items overlap each other.");
  return out;
}

function itemsOverlap({ shape, strides, itemsize, size }: NDArray): boolean {
  const axes = shape
    .map((extent, axis) => [Math.abs(strides[axis]), extent])
    .filter(([, extent]) => extent > 1);
  let covered = itemsize;
  return (
    size > 0 &&
    axes
      .sort(([a], [b]) => a - b)
      .some(([stride, extent]) => {
        const overlaps = stride < covered;
        covered += stride * (extent - 1);
        return overlaps;
      })
  );
}

/** The source, or a copy of it if writing the target could change it before it is read. */
export function* apartFrom(target: NDArray, source: NDArray): Computation<NDArray> {
  if (!mayShareMemory(target, source)) return source;
  // Each block is read whole before it is written, so an item may replace itself.
  const isInPlace =
    target.offset === source.offset &&
    target.itemsize === source.itemsize &&
    sameShape(target.shape, source.shape) &&
    sameShape(target.strides, source.strides);
  return isInPlace ? source : yield* copySteps(source);
}

/** Casts each source into its target, with broadcasting and no check of the casting rule. */
export function* copyingAll(pairs: readonly Pair[]): Computation<void> {
  const safe: Pair[] = [];
  const buffers = new Map(pairs.map(([target]) => [target.buffer, target]));
  for (const [target, source] of pairs) {
    // With several targets, one may overwrite another's source.
    const atRisk =
      pairs.length > 1 &&
      [...buffers.keys()].some((buffer) => buffer.byteLength === source.buffer.byteLength) &&
      pairs.some(([other]) => mayShareMemory(other, source));
    safe.push([target, atRisk ? yield* copySteps(source) : yield* apartFrom(target, source)]);
  }
  for (const step of planConvert(safe)) yield step;
}

export function* assigning(target: NDArray, value: unknown): Computation<void> {
  checkWriteable(target);
  const isBytes = value instanceof Uint8Array && target.dtype.kind === 'V' && !target.dtype.names;
  yield* copyingAll([
    [target, (isBytes ? undefined : existingArray(value)) ?? arrayFromValues(value, target.dtype)],
  ]);
}

export function* copySteps(values: ArrayLike, out?: NDArray): Computation<NDArray> {
  const a = arrayOf(values);
  const result = resultArray(a.shape, a.dtype, out);
  // A new array takes the padding too, which lets records move as whole rows.
  const whole = (each: NDArray): NDArray => viewOf(each, { ...each, dtype: toDtype(`V${each.itemsize}`) });
  if (a.itemsize === 0) return result;
  if (out) yield* copyingAll([[result, a]]);
  // A new array overlaps nothing, though a foreign buffer of the same length may seem to.
  else for (const step of planConvert([a.dtype.names ? [whole(result), whole(a)] : [result, a]])) yield step;
  return result;
}

/** Options of `astype`. */
export interface AstypeOptions {
  /** Which conversions to allow; `'unsafe'` by default. */
  casting?: Casting;
  /** With `false`, the array itself comes back if it has the dtype already. */
  copy?: boolean;
}

const ASTYPE_RULES = { casting: castingRule, copy: rule.boolean };

/** Gives an open dtype, such as 'U' or 'M8', the size or unit that the source needs. */
function completed(to: Dtype, from: Dtype): Dtype {
  if (to.kind === 'M' && from.kind === 'M' && to.str.endsWith('8')) return from;
  if (to.itemsize > 0 || !'SUV'.includes(to.kind) || to.names) return to;
  if (to.kind === 'V') return toDtype(`V${from.itemsize}`);
  const characters = from.kind === 'M' ? 62 : promoteTypes(from, toDtype('U1')).itemsize / 4;
  return toDtype(`${to.kind}${characters}`);
}

export function* astypeSteps(
  values: ArrayLike,
  spec: DtypeLike,
  options: AstypeOptions = {},
  out?: NDArray,
): Computation<NDArray> {
  checkOptions(options, ASTYPE_RULES);
  const { casting = 'unsafe', copy = true } = options;
  const a = arrayOf(values);
  const dtype = completed(toDtype(spec), a.dtype);
  if (!copy && !out && dtype.equals(a.dtype)) return a;
  if (dtype.base.names && !a.dtype.names) {
    const message =
      'astype would put each value in every field of a record. To make a record of each row, call unstructuredToStructured(a, { dtype }) or rec.fromarrays(a.T, { dtype }).';
    throw new StridaError('TYPE_MISMATCH', message);
  }
  if (casting !== 'unsafe' && !canCast(a.dtype, dtype, casting)) {
    throw new StridaError(
      'TYPE_MISMATCH',
      `${String(a.dtype)} cannot be cast to ${String(dtype)} under the rule '${casting}'.`,
    );
  }
  const result = resultArray(a.shape, dtype, out);
  yield* copyingAll([
    [result, result.ndim > a.ndim ? a.slice(`...${', newaxis'.repeat(result.ndim - a.ndim)}`) : a],
  ]);
  return result;
}
