import { asNumber, invalidArgument, shown, StridaError, type Rule } from '@strida/runtime';

/** The length of each axis. */
export type Shape = readonly number[];
/** A place or a length. `argsort`, `nonzero` and sums give bigints. */
export type Index = number | bigint;
/** A shape, or the length of a one-dimensional one. */
export type ShapeLike = Index | readonly Index[];

export const MAX_RANK = 64;

export function shapeText(shape: Shape): string {
  return `[${shape.join(', ')}]`;
}

export function shapeMismatch(message: string): StridaError {
  return new StridaError('SHAPE_MISMATCH', message);
}

export function sizeOf(shape: Shape): number {
  let size = 1;
  for (const extent of shape) size *= extent;
  return size;
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((extent, axis) => extent === b[axis]);
}

/** A copy of a user's shape. `least` is -1 where one extent may be left open. */
export function checkedShape(shape: ShapeLike, least: number = 0): number[] {
  const extents = Array.from(Array.isArray(shape) ? (shape as Index[]) : [shape as Index], asNumber);
  for (const extent of extents) {
    if (Number.isSafeInteger(extent) && extent >= least) continue;
    throw invalidArgument(`A shape must hold whole numbers of 0 or more, not ${shown(extent)}.`);
  }
  if (extents.length > MAX_RANK)
    throw new StridaError('LIMIT_EXCEEDED', `An array has at most ${MAX_RANK} dimensions.`);
  return extents;
}

/** The strides of C order. */
export function packedStrides(shape: Shape, itemsize: number): number[] {
  const strides = shape.slice();
  for (let axis = shape.length - 1, stride = itemsize; axis >= 0; axis--) {
    strides[axis] = stride;
    stride *= shape[axis] || 1;
  }
  return strides;
}

export function isPacked(shape: Shape, strides: Shape, itemsize: number): boolean {
  if (shape.includes(0)) return true;
  for (let axis = shape.length - 1, stride = itemsize; axis >= 0; stride *= shape[axis--]) {
    if (shape[axis] !== 1 && strides[axis] !== stride) return false;
  }
  return true;
}

/** The first byte that a layout touches and the one after its last, counted from its first item. */
export function byteRange(shape: Shape, strides: Shape, itemsize: number): [low: number, high: number] {
  if (shape.includes(0)) return [0, 0];
  let low = 0;
  let high = itemsize;
  for (let axis = 0; axis < shape.length; axis++) {
    const reach = (shape[axis] - 1) * strides[axis];
    if (reach < 0) low += reach;
    else high += reach;
  }
  return [low, high];
}

/** An index that may count from the end, as one that counts from the start. */
export function checkedIndex(given: Index, extent: number, axis: number): number {
  const index = asNumber(given);
  if (!Number.isInteger(index))
    throw invalidArgument(`An index must be a whole number, not ${shown(index)}.`);
  if (index >= -extent && index < extent) return index < 0 ? index + extent : index;
  throw new StridaError('OUT_OF_RANGE', `Index ${given} is outside axis ${axis}, whose length is ${extent}.`);
}

export function checkedAxis(axis: number, rank: number): number {
  if (Number.isInteger(axis) && axis >= -rank && axis < rank) return axis < 0 ? axis + rank : axis;
  throw new StridaError('OUT_OF_RANGE', `There is no axis ${shown(axis)} in an array of rank ${rank}.`);
}

export function checkedAxes(axes: number | Shape, rank: number): number[] {
  const list = [axes].flat().map((axis) => checkedAxis(axis, rank));
  if (new Set(list).size < list.length)
    throw invalidArgument(`The axes ${shapeText(list)} name one axis twice.`);
  return list;
}

export function broadcastShape(shapes: readonly Shape[]): number[] {
  const result = new Array<number>(Math.max(...shapes.map(({ length }) => length))).fill(1);
  for (const shape of shapes) {
    shape.forEach((extent, index) => {
      const axis = result.length - shape.length + index;
      if (result[axis] === 1) result[axis] = extent;
      else if (extent !== 1 && extent !== result[axis]) {
        throw shapeMismatch(`The shapes ${shapes.map(shapeText).join(' and ')} do not broadcast together.`);
      }
    });
  }
  return result;
}

export const AXIS: Rule = { expects: 'a whole number', accepts: Number.isInteger };
export const AXIS_OR_NULL: Rule = {
  expects: 'a whole number or null',
  accepts: (value) => value === null || Number.isInteger(value),
};
