// Writes into an existing array, as `out`, `copyto` and `a[mask] = v` do.
import { invalidArgument, shown, typeMismatch } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { isMaskedArray, isNdArray } from '../array/brand.ts';
import { arrayFromValues, existingArray, stridedOf } from '../array/from-values.ts';
import { sameShape, shapeMismatch, shapeText, type Shape } from '../array/shape.ts';
import { checkWriteable, StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { broadcastLayout, fieldLayout, reshapedLayout } from '../array/views.ts';
import { canCast, type Casting } from '../dtype/casting.ts';
import { toDtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { runHere } from './computation.ts';
import { astypeSteps, copySteps, flattened } from './copying.ts';
import { computed, computing } from './plan-map.ts';
import { takeItems } from './take.ts';
import { cast, chosen, spread, type Operand } from './terms.ts';

export function checkedTarget(name: string, value: unknown): StridedArray {
  if (isMaskedArray(value))
    throw typeMismatch(`${name} cannot be a masked array. Call its assign(values, { where }).`);
  const target = isNdArray(value) || ArrayBuffer.isView(value) ? existingArray(value) : undefined;
  if (!target) throw invalidArgument(`${name} must be an array, not ${shown(value)}.`);
  checkWriteable(target);
  return target;
}

export function checkedMask(value: unknown): StridedArray {
  const mask = stridedOf(value);
  if (mask.dtype.kind === 'b' || mask.size === 0) return computed(cast(mask, toDtype('?')));
  throw typeMismatch(
    `where must hold booleans, not ${String(mask.dtype)}. Make them with a comparison, such as notEqual(mask, 0).`,
  );
}

export function checkCasting(source: Operand, target: StridedArray, casting: Casting, remedy: string): void {
  if (canCast(source.dtype, target.dtype, casting)) return;
  throw typeMismatch(
    `${String(source.dtype)} cannot be written to ${String(target.dtype)} under the rule '${casting}'. ${remedy}`,
  );
}

function withAxesAfter(a: StridedArray, axes: number): StridedArray {
  return new StridedArray(reshapedLayout(a, [...a.shape, ...new Array<number>(axes).fill(1)])!, a);
}

/** Casts the source into the target, with broadcasting, wherever the mask is true. */
export function writeWhere(target: StridedArray, source: Operand, mask?: StridedArray): void {
  const { dtype, shape } = target;
  if (!mask) return void runHere(computing(spread(cast(source, dtype), shape), target));
  if (dtype.names) {
    // Field by field, since the gaps in a view of some fields hold the others. Copies, since either may overlap the target.
    const [records, flags] = [allocateStrided(source.shape, dtype), runHere(copySteps(mask))];
    runHere(astypeSteps(computed(source), dtype, {}, records));
    for (const name of dtype.names) {
      const [to, from] = [target, records].map((each) => new StridedArray(fieldLayout(each, name), each));
      writeWhere(to, from, withAxesAfter(flags, to.ndim - target.ndim));
    }
    return;
  }
  // What is passed over, such as a NaN on its way to an integer, must not fail the cast.
  const mayFail = source.dtype.kind === 'f' && isNumeric(dtype) && dtype.kind !== 'f';
  const safe = mayFail ? chosen(mask, source, allocateStrided([], source.dtype)) : source;
  runHere(computing(chosen(mask, cast(safe, dtype), target), target));
}

/** Repeats values, one for each true item of a mask, so that each lies where its true item does. */
function inLineWith(mask: StridedArray, values: StridedArray, rest: Shape): StridedArray | undefined {
  const places = runHere(astypeSteps(flattened(mask), 'u4'));
  const indices = typedArrayOn(places) as Uint32Array;
  let count = 0;
  for (let at = 0; at < indices.length; at++) if (indices[at]) indices[at] = count++;
  const shape = [count, ...rest];
  const fits =
    values.ndim <= shape.length &&
    values.shape.every((extent, axis) => extent === 1 || extent === shape[axis + shape.length - values.ndim]);
  if (!fits) {
    throw shapeMismatch(
      `The mask chooses items of shape ${shapeText(shape)}, which values of shape ${shapeText(values.shape)} do not fill. To broadcast them over the whole array, call copyto.`,
    );
  }
  if (count === 0) return undefined;
  const taken = takeItems(new StridedArray(broadcastLayout(values, shape), values), places, { axis: 0 });
  return new StridedArray(reshapedLayout(taken, [...mask.shape, ...rest])!, taken);
}

/** `target[mask] = value`. Values of the target's own shape are taken from where the mask is true. */
export function assignWhere(target: StridedArray, value: unknown, where: unknown): void {
  checkWriteable(target);
  const mask = checkedMask(where);
  if (!sameShape(mask.shape, target.shape.slice(0, mask.ndim))) {
    throw shapeMismatch(
      `A mask of shape ${shapeText(mask.shape)} does not match the first axes of ${shapeText(target.shape)}. To broadcast it, call copyto.`,
    );
  }
  const values = existingArray(value) ?? arrayFromValues(value, target.dtype);
  const rest = target.shape.slice(mask.ndim);
  const isInLine = values.ndim <= rest.length || sameShape(values.shape, target.shape);
  const source = isInLine ? values : inLineWith(mask, values, rest);
  if (source) writeWhere(target, source, withAxesAfter(mask, rest.length));
}
