import { MAX_IO_BYTES } from '@strida/io';
import { checkOptions, invalidArgument, rule, shown, typeMismatch } from '@strida/runtime';
import { allocateStrided, mayShareMemory } from '../array/allocate.ts';
import { isNdArray } from '../array/brand.ts';
import { isPacked, sameShape, shapeMismatch, shapeText, type Shape } from '../array/shape.ts';
import { slicedLayout } from '../array/slice.ts';
import { checkWriteable, retyped, StridedArray } from '../array/strided.ts';
import { reshapedLayout } from '../array/views.ts';
import { canCast, castingRule, promoteTypes, type Casting } from '../dtype/casting.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { runHere, type Computation } from './computation.ts';
import { planConvert, type Pair } from './plan-convert.ts';

/** A new array for a result, or the caller's `out` once it is known to fit. */
export function resultArray(shape: Shape, dtype: Dtype, out?: StridedArray): StridedArray {
  if (out === undefined) return allocateStrided(shape, dtype);
  if (!isNdArray(out) && !((out as unknown) instanceof StridedArray))
    throw invalidArgument(`out must be an array, not ${shown(out)}.`);
  const whole = [...shape, ...dtype.shape];
  if (!sameShape(out.shape, whole))
    throw shapeMismatch(`out has the shape ${shapeText(out.shape)}, but the result has ${shapeText(whole)}.`);
  if (!out.dtype.equals(dtype.base))
    throw typeMismatch(`out is ${String(out.dtype)}, but the result is ${String(dtype.base)}.`);
  checkWriteable(out);
  if (itemsOverlap(out)) throw invalidArgument("out's items overlap each other.");
  return out;
}

function itemsOverlap({ shape, strides, itemsize, size }: StridedArray): boolean {
  const axes = shape
    .map((extent, axis) => [Math.abs(strides[axis]), extent])
    .filter(([, extent]) => extent > 1);
  let covered = itemsize;
  for (const [stride, extent] of axes.sort(([a], [b]) => a - b)) {
    if (stride < covered) return size > 0;
    covered += stride * (extent - 1);
  }
  return false;
}

/** The source, or a copy of it if writing the target could change it before it is read. */
export function* apartFrom(target: StridedArray, source: StridedArray): Computation<StridedArray> {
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

export function* copySteps(a: StridedArray, out?: StridedArray): Computation<StridedArray> {
  const result = resultArray(a.shape, a.dtype, out);
  // A new array takes the padding too, which lets records move as whole rows.
  const whole = (each: StridedArray): StridedArray => retyped(each, toDtype(`V${each.itemsize}`));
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

/** The dtype that `astype` gives, once its options allow the cast. */
export function checkedCast(from: Dtype, spec: DtypeLike, options: AstypeOptions): Dtype {
  checkOptions(options, ASTYPE_RULES);
  const { casting = 'unsafe' } = options;
  const dtype = completed(toDtype(spec), from);
  if (dtype.base.names && !from.names) {
    const message =
      'astype would put each value in every field of a record. To make a record of each row, call unstructuredToStructured(a, { dtype }) or rec.fromarrays(a.T, { dtype }).';
    throw typeMismatch(message);
  }
  if (casting !== 'unsafe' && !canCast(from, dtype, casting)) {
    throw typeMismatch(`${String(from)} cannot be cast to ${String(dtype)} under the rule '${casting}'.`);
  }
  return dtype;
}

export function* astypeSteps(
  a: StridedArray,
  spec: DtypeLike,
  options: AstypeOptions = {},
  out?: StridedArray,
): Computation<StridedArray> {
  const dtype = checkedCast(a.dtype, spec, options);
  if (options.copy === false && !out && dtype.equals(a.dtype)) return a;
  const result = resultArray(a.shape, dtype, out);
  const added = result.ndim - a.ndim;
  const source = added > 0 ? new StridedArray(slicedLayout(a, `...${', newaxis'.repeat(added)}`), a) : a;
  yield* copyingAll([[result, source]]);
  return result;
}

/** `astype` with no copy of an array that has the dtype already. */
export function converting(a: StridedArray, spec: DtypeLike): Computation<StridedArray> {
  return astypeSteps(a, spec, { copy: false });
}

/** The same on this thread. */
export function castHere(a: StridedArray, spec: DtypeLike): StridedArray {
  return runHere(converting(a, spec));
}

/** The array itself if its items lie back to back in C order, else a copy. */
export function contiguous(a: StridedArray): StridedArray {
  return isPacked(a.shape, a.strides, a.itemsize) ? a : runHere(copySteps(a));
}

/** One axis: on the same memory where the strides allow, else a copy. */
export function flattened(a: StridedArray): StridedArray {
  const layout = reshapedLayout(a, [a.size]);
  return layout ? new StridedArray(layout, a) : flattened(contiguous(a));
}

/** The items' bytes in C order, with no copy if they already lie so. */
export function packedBytes(a: StridedArray): DataView {
  const { buffer, offset, nbytes } = contiguous(a);
  return new DataView(buffer, offset, nbytes);
}

/** The same in pieces that one write can take. */
export function* rowOrderBytes(a: StridedArray): Generator<Uint8Array> {
  const { buffer, offset, nbytes } = contiguous(a);
  for (let at = 0; at < nbytes; at += MAX_IO_BYTES) {
    yield new Uint8Array(buffer, offset + at, Math.min(nbytes - at, MAX_IO_BYTES));
  }
}
