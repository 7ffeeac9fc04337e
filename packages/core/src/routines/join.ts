import { checkOptions, invalidArgument, shown } from '@strida/runtime';
import { asarray, atleast1d, atleast2d, empty } from '../array/creation.ts';
import type { ArrayLike, NDArray } from '../array/ndarray.ts';
import { AXIS, AXIS_OR_NULL, checkedAxis, shapeMismatch, shapeText } from '../array/shape.ts';
import { promoteTypes } from '../dtype/casting.ts';

/** A list of arrays, or one array that stands for its rows. */
type Arrays = readonly ArrayLike[] | NDArray;

function listed(arrays: Arrays): NDArray[] {
  if (typeof arrays !== 'object' || arrays === null || !(Symbol.iterator in arrays))
    throw invalidArgument(`Pass the arrays to join as one list, such as [a, b], not ${shown(arrays)}.`);
  const parts = Array.from(arrays as Iterable<ArrayLike>, (part) => asarray(part));
  if (parts.length === 0) throw invalidArgument('The list of arrays to join is empty. Pass at least one.');
  return parts;
}

/** `free` is the one axis whose lengths may differ. */
function checkShapes(parts: readonly NDArray[], free?: number): void {
  const { shape } = parts[0];
  const odd = parts.findIndex(
    (part) =>
      part.ndim !== shape.length || part.shape.some((length, at) => at !== free && length !== shape[at]),
  );
  if (odd < 0) return;
  throw shapeMismatch(
    `Array ${odd} has shape ${shapeText(parts[odd].shape)} but array 0 has ${shapeText(shape)}. ` +
      `The shapes must be the same${free === undefined ? '' : ` except along axis ${free}`}.`,
  );
}

// A view of the items from `start` to before `stop` along one axis.
export function sliceAlong(a: NDArray, axis: number, start: number, stop: number): NDArray {
  return a.slice(`${':,'.repeat(axis)}${start}:${stop}`);
}

function join(parts: readonly NDArray[], along: number): NDArray {
  if (parts[0].ndim === 0) throw invalidArgument('0-d arrays have no axis to be joined along. Use stack.');
  const axis = checkedAxis(along, parts[0].ndim);
  checkShapes(parts, axis);
  const dtype = parts.reduce((common, part) => promoteTypes(common, part.dtype), parts[0].dtype);
  const total = parts.reduce((length, part) => length + part.shape[axis], 0);
  const joined = empty(parts[0].shape.with(axis, total), { dtype });
  let start = 0;
  for (const part of parts) {
    const stop = start + part.shape[axis];
    sliceAlong(joined, axis, start, stop).assign(part);
    start = stop;
  }
  return joined;
}

/** Joins arrays along an axis they have, in their common dtype. */
export function concatenate(
  arrays: Arrays,
  options: {
    /** The axis to join along, 0 by default; null flattens the arrays first. */
    axis?: number | null;
  } = {},
): NDArray {
  checkOptions(options, { axis: AXIS_OR_NULL });
  const parts = listed(arrays);
  return join(options.axis === null ? parts.map((part) => part.ravel()) : parts, options.axis ?? 0);
}

/** Joins arrays of one shape along a new axis. */
export function stack(
  arrays: Arrays,
  options: {
    /** Where the new axis goes, 0 by default. */
    axis?: number;
  } = {},
): NDArray {
  checkOptions(options, { axis: AXIS });
  const parts = listed(arrays);
  checkShapes(parts);
  const axis = checkedAxis(options.axis ?? 0, parts[0].ndim + 1);
  const shape = parts[0].shape.toSpliced(axis, 0, 1);
  const raised = parts.map((part) => part.reshape(shape));
  return join(raised, axis);
}

/** Joins arrays one below the other; a vector is a row. */
export function vstack(arrays: Arrays): NDArray {
  return join(listed(arrays).map(atleast2d), 0);
}

/** Joins matrices side by side, and vectors end to end. */
export function hstack(arrays: Arrays): NDArray {
  const parts = listed(arrays).map(atleast1d);
  return join(parts, parts[0].ndim === 1 ? 0 : 1);
}

/** Joins arrays along the third axis. */
export function dstack(arrays: Arrays): NDArray {
  const deepened = (part: NDArray): NDArray =>
    part.ndim > 2 ? part : part.reshape(part.ndim === 2 ? [...part.shape, 1] : [1, part.size, 1]);
  return join(listed(arrays).map(deepened), 2);
}

/** Joins arrays side by side; a vector is a column. `rec.fromarrays` lets each column keep its type. */
export function columnStack(arrays: Arrays): NDArray {
  const upright = (part: NDArray): NDArray => (part.ndim < 2 ? part.reshape([part.size, 1]) : part);
  return join(listed(arrays).map(upright), 1);
}
