import { invalidArgument } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { assigning } from '../array/from-values.ts';
import { shapeMismatch, shapeText, type Index } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { runHere } from '../compute/computation.ts';
import { castHere } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import { reduceSteps } from '../compute/reductions.ts';
import { toDtype } from '../dtype/dtype.ts';
import { halfToNumber, numberToHalf } from '../dtype/half.ts';

// By the size of a float.
const ROUNDINGS: Record<number, (value: number) => number> = {
  2: (value) => halfToNumber(numberToHalf(value)),
  4: Math.fround,
  8: (value) => value,
};

/** The least and the greatest of some numbers. */
export function valueRange(a: StridedArray): number[] {
  return (['min', 'max'] as const).map((name) => Number(runHere(reduceSteps(name, a))));
}

function outerEdges(a: StridedArray, range: readonly Index[] | undefined): number[] {
  const [low, high] = range?.map(Number) ?? (a.size > 0 ? valueRange(a) : [0, 1]);
  if (low > high)
    throw invalidArgument(`The range of histogram must rise, but it goes from ${low} to ${high}.`);
  if (Number.isFinite(low) && Number.isFinite(high)) return [low, high];
  const odd = Number.isFinite(low) ? high : low;
  throw invalidArgument(
    `histogram cannot find a range for values that include ${odd}. Set range, which leaves those out.`,
  );
}

/** Evenly spaced edges, as floats of the values' own precision. */
export function equalEdges(a: StridedArray, bins: number, range: readonly Index[] | undefined): StridedArray {
  const dtype = a.dtype.kind === 'f' ? a.dtype.newbyteorder('=') : toDtype('f8');
  const stored = ROUNDINGS[dtype.itemsize];
  // NumPy steps between plain numbers in float64, and between two of the values in their own dtype.
  const round = range || a.size === 0 ? ROUNDINGS[8] : stored;
  let [low, high] = outerEdges(a, range);
  if (low === high) [low, high] = [round(low - 0.5), round(high + 0.5)];
  const step = round(round(high - low) / round(bins));
  const edges = allocateStrided([bins + 1], toDtype('f8'));
  const items = typedArrayOn(edges) as Float64Array;
  for (let i = 0; i <= bins; i++) {
    items[i] = stored(i < bins ? round(round(round(i) * step) + low) : high);
    if (Number.isFinite(items[i]) && (i === 0 || items[i] > items[i - 1])) continue;
    throw invalidArgument(
      `histogram cannot cut ${low} to ${high} into ${bins} equal bins of ${String(dtype)}. Ask for fewer bins, or list their edges.`,
    );
  }
  return castHere(edges, dtype);
}

/** A copy of the edges that a user listed. */
export function checkedEdges(bins: unknown): StridedArray {
  const given = numbersOf('The bins option of histogram', bins);
  if (given.ndim !== 1 || given.size === 0)
    throw shapeMismatch(
      `bins must be a number or one list of edges, not of the shape ${shapeText(given.shape)}.`,
    );
  const edges = allocateStrided(given.shape, given.dtype.newbyteorder('='));
  runHere(assigning(edges, given));
  const items = typedArrayOn(edges.itemsize === 8 ? edges : castHere(edges, 'f8'));
  for (let i = 1; i < items.length; i++) {
    if (items[i] >= items[i - 1]) continue;
    throw invalidArgument(
      `The edges in bins must rise, but ${items[i]} at index ${i} follows ${items[i - 1]}.`,
    );
  }
  return edges;
}
