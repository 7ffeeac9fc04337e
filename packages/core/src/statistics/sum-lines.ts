// Sums of floats that are changed on the way, block by block. The order of the additions is that of `sum`, and NumPy's.
import { REDUCTIONS } from '@strida/kernels';
import { allocateStrided } from '../array/allocate.ts';
import type { StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { addsPairwise, plainIfScalar, type AxisOptions } from '../compute/reductions.ts';
import { reduceInHalves, type ReduceLoop } from '../compute/run-reduce.ts';
import { promoteTypes } from '../dtype/casting.ts';
import type { Dtype } from '../dtype/dtype.ts';
import {
  groupedLinesOf,
  linesOf,
  partOf,
  reduceLines,
  reshaped,
  type LineLoop,
  type Lines,
} from './lines.ts';
import { BLOCK_ITEMS, Workspace, type Area } from './workspace.ts';

export interface Summation extends AxisOptions {
  /** float32 or float64. */
  readonly dtype: Dtype;
  readonly skipsNaN: boolean;
}

/** A line that no block holds is halved where the pairwise sum would halve it. */
function sumLongLines(lines: Lines, input: Area, totals: Area, dtype: Dtype, loop: LineLoop): StridedArray {
  const result = allocateStrided(lines.shape, dtype);
  const sums = typedArrayOn(result);
  const rows = reshaped(lines.items, [result.size, lines.length]);
  const adding = { op: 'pairwiseSum', type: `f${dtype.itemsize}` } as ReduceLoop;
  for (let line = 0; line < result.size; line++) {
    sums[line] = reduceInHalves(adding, 0, lines.length, BLOCK_ITEMS, (from, count) => {
      input.load(partOf(partOf(rows, 0, line, 1), 1, from, count));
      loop(count, 1, from, line);
      return plainIfScalar(totals.view([])) as number;
    });
  }
  return result;
}

/** The sum of each line's items or, given the lines' means, of their squared distances from them. */
export function sumLines(a: StridedArray, summation: Summation, means?: StridedArray): StridedArray {
  const { dtype, skipsNaN } = summation;
  const isPairwise = addsPairwise(a, summation);
  const lines = (isPairwise ? linesOf : groupedLinesOf)(a, summation);
  const { width } = lines;
  const computed = means ? promoteTypes(a.dtype, dtype) : dtype;
  const meanList = means && reshaped(means, [means.size]);
  // NumPy's nanvar squares in the array's own dtype, even where it adds in a wider one.
  const asSingles = skipsNaN && a.itemsize < 8;
  const space = new Workspace();
  const { call } = space;
  const [items, centres, totals] = [computed, computed, dtype].map((each) => space.take(BLOCK_ITEMS, each));
  const addends = computed.equals(dtype) ? items : space.take(BLOCK_ITEMS, dtype);

  const loop: LineLoop = (length, groups, before, first) => {
    const count = length * width * groups;
    if (meanList) {
      if (before === 0) centres.load(partOf(meanList, 0, first, width * groups));
      call.squareDeviations(items.type, items.at, length, width, groups, centres.at, skipsNaN, asSingles);
    } else if (skipsNaN) call.replaceNaN(items.type, items.at, count, 0);
    if (addends !== items) addends.load(items.view([count]));
    if (before === 0) totals.clear(width * groups);
    if (isPairwise)
      call.reduce(
        REDUCTIONS.indexOf('pairwiseSum'),
        totals.type,
        addends.at,
        length,
        totals.at,
        groups,
        false,
      );
    else call.accumulate(totals.type, false, addends.at, length, width, groups, true, totals.at);
  };
  return (isPairwise && lines.length > BLOCK_ITEMS ? sumLongLines : reduceLines)(
    lines,
    items,
    totals,
    dtype,
    loop,
  );
}
