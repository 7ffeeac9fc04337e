// NumPy's `order`. Each one is C order of some transpose, so one copying loop serves them all.
import { checkOptions, rule } from '@strida/runtime';
import { runHere } from '../compute/computation.ts';
import { copySteps } from '../compute/copying.ts';
import { isPacked, type Shape } from './shape.ts';
import { StridedArray } from './strided.ts';
import { memoryOrder, transposedLayout, type Layout } from './views.ts';

/** Options of `ravel`, `flatten`, `copy` and `tobytes`. */
export interface OrderOptions {
  /**
   * `'C'`, the default, moves the last axis fastest and `'F'` the first. `'A'` is `'F'` for an array that is
   * contiguous in that order alone, else `'C'`. `'K'` follows the order in memory.
   */
  order?: 'C' | 'F' | 'A' | 'K';
}

type Order = Required<OrderOptions>['order'];

export function orderOf(options: OrderOptions = {}): Order {
  checkOptions(options, { order: rule.oneOf('C', 'F', 'A', 'K') });
  return options.order ?? 'C';
}

export function isContiguous({ shape, strides, dtype }: Layout, order: 'C' | 'F'): boolean {
  return order === 'C'
    ? isPacked(shape, strides, dtype.itemsize)
    : isPacked(shape.toReversed(), strides.toReversed(), dtype.itemsize);
}

/** The axes, slowest first. `byStrides` orders those of an array that is contiguous in neither way. */
function axesIn(a: Layout, order: Order, byStrides: (a: Layout) => Shape): Shape {
  const axes = [...a.shape.keys()];
  if (order === 'F') return axes.reverse();
  if (order === 'C' || isContiguous(a, 'C')) return axes;
  if (isContiguous(a, 'F')) return axes.reverse();
  return order === 'K' ? byStrides(a) : axes;
}

/** As `memoryOrder`, but an axis that never moves in memory gives no reason to leave C order. */
function visitingOrder({ shape, strides }: Layout): Shape {
  const steps = strides.map((stride, axis) => (shape[axis] === 1 ? 0 : Math.abs(stride)));
  const axes: number[] = [];
  for (let axis = steps.length - 1; axis >= 0; axis--) {
    const lastSlower = steps[axis] === 0 ? -1 : axes.findLastIndex((other) => steps[other] > steps[axis]);
    axes.splice(lastSlower + 1, 0, axis);
  }
  return axes;
}

/** A view whose C order is the array's items in `order`. */
export function readInOrder(a: StridedArray, order: Order): StridedArray {
  return order === 'C' ? a : new StridedArray(transposedLayout(a, axesIn(a, order, visitingOrder)), a);
}

/** A copy of the same shape, whose items lie in `order`. */
export function copyInOrder(a: StridedArray, order: Order): StridedArray {
  if (order === 'C') return runHere(copySteps(a));
  const axes = axesIn(a, order, memoryOrder);
  const copy = runHere(copySteps(new StridedArray(transposedLayout(a, axes), a)));
  const back = axes.map((_, axis) => axes.indexOf(axis));
  return new StridedArray(transposedLayout(copy, back), copy);
}

/** The one axis of an array that is contiguous in C order. */
export function asOneAxis(a: StridedArray): StridedArray {
  return new StridedArray({ dtype: a.dtype, shape: [a.size], strides: [a.itemsize], offset: a.offset }, a);
}
