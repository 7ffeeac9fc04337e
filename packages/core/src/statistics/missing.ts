import { allocateStrided } from '../array/allocate.ts';
import type { StridedArray } from '../array/strided.ts';
import { memoryOrder } from '../array/views.ts';
import type { AxisOptions } from '../compute/reductions.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { blocksOf, groupedLinesOf, reduceLines, transposed } from './lines.ts';
import { BLOCK_ITEMS, workingDtype, Workspace } from './workspace.ts';

/** A new array whose axes lie in memory as those of `a` do. The order in which a sum adds its items follows from that. */
function allocateLike(a: StridedArray, dtype: Dtype): StridedArray {
  const order = memoryOrder(a);
  const back = order.map((_, axis) => order.indexOf(axis));
  return transposed(allocateStrided(transposed(a, order).shape, dtype), back);
}

/** A copy with `fill` for each NaN, or the array itself if its dtype has none. */
export function withoutNaN(a: StridedArray, fill: number): StridedArray {
  if (a.dtype.kind !== 'f') return a;
  const result = allocateLike(a, a.dtype.newbyteorder('='));
  const space = new Workspace();
  const area = space.take(BLOCK_ITEMS, workingDtype(a.dtype));
  for (const [block, target] of blocksOf([a, result].map((each) => transposed(each, memoryOrder(a))))) {
    area.load(block);
    space.call.replaceNaN(area.type, area.at, block.size, fill);
    area.store(target);
  }
  return result;
}

/** How many floats of each line are not NaN, as float64. */
export function countNumbers(a: StridedArray, options: AxisOptions): StridedArray {
  const space = new Workspace();
  const input = space.take(BLOCK_ITEMS, workingDtype(a.dtype));
  const counts = space.take(BLOCK_ITEMS, toDtype('f8'));
  const lines = groupedLinesOf(a, options);
  return reduceLines(lines, input, counts, toDtype('f8'), (length, groups, before) =>
    space.call.countNumbers(input.type, input.at, length, lines.width, groups, before > 0, counts.at),
  );
}
