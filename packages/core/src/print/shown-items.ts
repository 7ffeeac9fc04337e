import { sizeOf } from '../array/shape.ts';
import type { PrintOptions } from './print-options.ts';

/** An item's byte offset, or the shown part of an axis, with null where items are left out. */
export type Shown = number | (Shown | null)[];

/** Finds the items that print, without a look at any other. */
export function shownItems(
  shape: readonly number[],
  strides: readonly number[],
  offset: number,
  { threshold, edgeitems }: Required<PrintOptions>,
): Shown {
  const shorten = sizeOf(shape) > threshold;
  const along = (axis: number, at: number): Shown => {
    if (axis === shape.length) return at;
    const run = (from: number, length: number): Shown[] =>
      Array.from({ length }, (_, index) => along(axis + 1, at + (from + index) * strides[axis]));
    if (!shorten || shape[axis] <= 2 * edgeitems) return run(0, shape[axis]);
    // NumPy shows the last item even with no edge items.
    const tail = Math.max(edgeitems, 1);
    return [...run(0, edgeitems), null, ...run(shape[axis] - tail, tail)];
  };
  return along(0, offset);
}

export function offsetsOf(shown: Shown | null): number[] {
  return typeof shown === 'number' ? [shown] : (shown ?? []).flatMap(offsetsOf);
}
