// A reduction sees an array as lines: the items that make one result lie along the last axes.
import { allocateStrided } from '../array/allocate.ts';
import { sizeOf, type Shape } from '../array/shape.ts';
import { StridedArray } from '../array/strided.ts';
import { memoryOrder, reshapedLayout, transposedLayout } from '../array/views.ts';
import { contiguous } from '../compute/copying.ts';
import { reducedAxes, type AxisOptions } from '../compute/reductions.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { BLOCK_ITEMS, type Area } from './workspace.ts';

export function transposed(a: StridedArray, axes?: Shape): StridedArray {
  return new StridedArray(transposedLayout(a, axes), a);
}

/** A view where the strides allow one, else a copy. */
export function reshaped(a: StridedArray, shape: Shape): StridedArray {
  const layout = reshapedLayout(a, shape);
  return layout ? new StridedArray(layout, a) : reshaped(contiguous(a), shape);
}

/** A view of up to `count` places along an axis. */
export function partOf(a: StridedArray, axis: number, from: number, count: number): StridedArray {
  const shape = a.shape.with(axis, Math.min(count, a.shape[axis] - from));
  return new StridedArray(
    { dtype: a.dtype, shape, strides: a.strides, offset: a.offset + from * a.strides[axis] },
    a,
  );
}

/** Cuts arrays of one shape into views of at most `most` items, which follow each other in C order. */
export function* blocksOf(arrays: StridedArray[], most: number = BLOCK_ITEMS): Generator<StridedArray[]> {
  const [{ shape, size }] = arrays;
  if (size === 0) return;
  if (size <= most) {
    yield arrays;
    return;
  }
  const axis = shape.findIndex((extent) => extent > 1);
  const step = Math.max(Math.floor(most / (size / shape[axis])), 1);
  for (let from = 0; from < shape[axis]; from += step) {
    const parts = arrays.map((a) => partOf(a, axis, from, step));
    yield* blocksOf(parts, most);
  }
}

export interface Lines {
  /** The array, with the reduced axes last, or just before those of `width`. */
  readonly items: StridedArray;
  /** The items in a line. */
  readonly length: number;
  /** The lines that lie side by side, and make a group. */
  readonly width: number;
  /** The shape of the result. */
  readonly shape: Shape;
}

/** One line after another. A line of several axes runs through them in the given order. */
export function linesOf(a: StridedArray, options: AxisOptions, order: Shape = memoryOrder(a)): Lines {
  const all = [...a.shape.keys()];
  const reduced = reducedAxes(a, options);
  const kept = all.filter((index) => !reduced.includes(index));
  return {
    items: transposed(a, [...kept, ...order.filter((index) => reduced.includes(index))]),
    length: sizeOf(reduced.map((index) => a.shape[index])),
    width: 1,
    shape: (options.keepdims ? all : kept).map((index) => (kept.includes(index) ? a.shape[index] : 1)),
  };
}

/** The same, but the columns of a matrix stay side by side: picking them out takes ten times as long as a copy. */
export function groupedLinesOf(a: StridedArray, options: AxisOptions): Lines {
  const lines = linesOf(a, options);
  const reduced = reducedAxes(a, options);
  const after = a.shape.slice(Math.max(...reduced, -1) + 1);
  const width = sizeOf(after);
  if (width > BLOCK_ITEMS) return lines;
  const axes = [...a.shape.keys()];
  const sideways = axes.splice(a.ndim - reduced.length - after.length, after.length);
  return { ...lines, items: transposed(lines.items, [...axes, ...sideways]), width };
}

/**
 * Takes `groups` of lines of `length` items, from the line numbered `first` on.
 * A large group comes alone and in parts, with `before` items of each line already seen.
 */
export type LineLoop = (length: number, groups: number, before: number, first: number) => void;

/** Runs a loop on the lines in `block`, which begins `done` items into the array. Returns how many they are. */
export function runOnBlock(lines: Lines, block: StridedArray, done: number, loop: LineLoop): number {
  const rows = block.size / lines.width;
  const length = Math.min(lines.length, rows);
  const rowsDone = done / lines.width;
  loop(length, rows / length, rowsDone % lines.length, Math.floor(rowsDone / lines.length) * lines.width);
  return block.size / length;
}

/** Loads the lines into `input` block by block, and collects the result that `loop` leaves in `output` for each. */
export function reduceLines(
  lines: Lines,
  input: Area,
  output: Area,
  dtype: Dtype,
  loop: LineLoop,
): StridedArray {
  const result = allocateStrided(lines.shape, dtype);
  const list = reshaped(result, [result.size]);
  let done = 0;
  for (const [block] of blocksOf([lines.items])) {
    input.load(block);
    const count = runOnBlock(lines, block, done, loop);
    done += block.size;
    if (done % (lines.length * lines.width) === 0)
      output.store(partOf(list, 0, done / lines.length - count, count));
  }
  return result;
}
