// Products, and running sums and products. NumPy takes these item by item, so one loop serves them all.
import { checkOptions, rule, typeMismatch } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { assigning } from '../array/from-values.ts';
import { AXIS_OR_NULL } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { runHere } from '../compute/computation.ts';
import { castHere, flattened } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import { plainIfScalar, REDUCE_RULES, type ReduceOptions } from '../compute/reductions.ts';
import { canCast } from '../dtype/casting.ts';
import { toDtype, type Dtype, type DtypeLike } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { blocksOf, groupedLinesOf, reduceLines, runOnBlock, type LineLoop, type Lines } from './lines.ts';
import { withoutNaN } from './missing.ts';
import { BLOCK_ITEMS, workingDtype, Workspace, type Area } from './workspace.ts';

/** Options of `cumsum`, `cumprod` and their twins. */
export interface CumulativeOptions {
  /** The axis to go along. By default the array is flattened. */
  axis?: number | null;
  /** The type to compute in, and of the result. */
  dtype?: DtypeLike;
}

const CUMULATIVE_RULES = { axis: AXIS_OR_NULL, dtype: rule.anything };

interface Accumulation {
  readonly a: StridedArray;
  readonly dtype: Dtype;
  readonly items: Area;
  readonly totals: Area;
  readonly loopOver: (lines: Lines) => LineLoop;
}

function accumulation(name: string, values: unknown, wanted: DtypeLike | undefined): Accumulation {
  const multiplies = name.endsWith('prod');
  let a = numbersOf(name, values);
  const { kind } = a.dtype;
  const dtype = toDtype(wanted ?? (kind === 'f' ? a.dtype : kind === 'u' ? 'u8' : 'i8')).newbyteorder('=');
  if (!isNumeric(dtype))
    throw typeMismatch(`The dtype of ${name} must be a type of number, not ${String(dtype)}.`);
  if (name.startsWith('nan')) a = withoutNaN(a, Number(multiplies));
  if (!canCast(a.dtype, dtype)) a = castHere(a, dtype);
  // Integers wrap round, so the low bits of a 64-bit total are the total in a narrower type.
  const working = dtype.kind === 'f' ? workingDtype(dtype) : toDtype(dtype.kind === 'u' ? 'u8' : 'i8');
  const space = new Workspace();
  const [items, totals] = [0, 1].map(() => space.take(BLOCK_ITEMS, working));
  const loopOver =
    ({ width }: Lines): LineLoop =>
    (length, groups, before) =>
      space.call.accumulate(items.type, multiplies, items.at, length, width, groups, before > 0, totals.at);
  return { a, dtype, items, totals, loopOver };
}

/** The product along axes, or of everything as a plain value. */
export function productOf(name: 'prod' | 'nanprod', values: unknown, options: ReduceOptions = {}): unknown {
  checkOptions(options, REDUCE_RULES);
  const { a, dtype, items, totals, loopOver } = accumulation(name, values, options.dtype);
  const lines = groupedLinesOf(a, options);
  const products = reduceLines(lines, items, totals, dtype, loopOver(lines));
  if (lines.length === 0) runHere(assigning(products, 1));
  return plainIfScalar(products);
}

/** The sum or product up to each item. */
export function cumulative(
  name: 'cumsum' | 'cumprod' | 'nancumsum' | 'nancumprod',
  values: unknown,
  options: CumulativeOptions = {},
): StridedArray {
  checkOptions(options, CUMULATIVE_RULES);
  const { a: given, dtype, items, loopOver } = accumulation(name, values, options.dtype);
  const a =
    options.axis === undefined || options.axis === null || given.ndim === 0 ? flattened(given) : given;
  const result = allocateStrided(a.shape, dtype);
  const [lines, targets] = [a, result].map((each) => groupedLinesOf(each, { axis: options.axis }));
  let done = 0;
  for (const [block, target] of blocksOf([lines.items, targets.items])) {
    items.load(block);
    runOnBlock(lines, block, done, loopOver(lines));
    items.store(target);
    done += block.size;
  }
  return result;
}
