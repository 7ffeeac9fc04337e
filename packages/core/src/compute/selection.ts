import { checkOptions, invalidArgument, rule } from '@strida/runtime';
import { allocateStrided, mayShareMemory } from '../array/allocate.ts';
import { stridedOf, truthOf } from '../array/from-values.ts';
import { checkedAxis, sameShape, shapeMismatch, shapeText, sizeOf } from '../array/shape.ts';
import { slicedLayout } from '../array/slice.ts';
import { StridedArray } from '../array/strided.ts';
import { broadcastLayout } from '../array/views.ts';
import { toDtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import { homeFor } from './block-memory.ts';
import { stepOver, type Computation } from './computation.ts';
import { copySteps, resultArray } from './copying.ts';
import { itemsOf, type Range } from './items.ts';
import { promotedPair } from './mapping.ts';
import { operandOf, type KernelOperand } from './operands.ts';
import { computing } from './plan-map.ts';
import type { SelectLoop } from './run-select.ts';
import { cast, chosen, truth, type Term } from './terms.ts';

/** Options of `take` and `compress`. */
export interface SelectOptions {
  /** The axis to choose along; by default the array is flattened. */
  axis?: number;
}

export const SELECT_RULES = { axis: rule.integer(-64, 63) };

/** Numbers are cast block by block; anything else is made boolean first. */
function* maskOf(value: unknown): Computation<StridedArray> {
  const a = stridedOf(value);
  return isNumeric(a.dtype) ? a : yield* truthOf(a);
}

interface Counted {
  readonly mask: KernelOperand;
  readonly total: number;
  readonly ranges: Range[];
}

/** The first pass: tells each range where its output begins, so that the second writes every byte once. */
function* counting(flags: StridedArray, bytesPerItem: number): Computation<Counted> {
  const { shape, size } = flags;
  const mask = operandOf(flags, shape, toDtype('?'));
  const step = stepOver({ kind: 'select', mask, home: homeFor([mask.items]) }, size, bytesPerItem);
  const counts = (yield { ...step, bytes: size * mask.items.itemsize }) as number[];
  let total = 0;
  const ranges = step.ranges.map((range, index) => ({
    ...range,
    at: (total += counts[index]) - counts[index],
  }));
  return { mask, total, ranges: ranges.filter((_, index) => counts[index] > 0) };
}

export function whereTerm(condition: unknown, x: unknown, y: unknown): Term {
  const [a, b, common] = promotedPair(x, y);
  return chosen(truth(condition), cast(a, common), cast(b, common));
}

export function whereSteps(
  condition: unknown,
  x: unknown,
  y: unknown,
  out?: StridedArray,
): Computation<StridedArray> {
  return computing(whereTerm(condition, x, y), out);
}

export function* nonzeroSteps(values: unknown, out?: readonly StridedArray[]): Computation<StridedArray[]> {
  const a = yield* maskOf(values);
  if (a.ndim === 0) throw invalidArgument('nonzero needs at least one axis. Call atleast1d first.');
  if (out !== undefined && (!Array.isArray(out) || out.length !== a.ndim))
    throw invalidArgument('out must be a list with an array for each axis.');
  const flags = out?.some((each: StridedArray) => each?.buffer && mayShareMemory(each, a))
    ? yield* copySteps(a)
    : a;
  const { mask, total, ranges } = yield* counting(flags, a.itemsize + 8);
  const results = a.shape.map((_, axis) => resultArray([total], toDtype('i8'), out?.[axis] as StridedArray));
  for (const [index, result] of results.entries()) {
    const axis = [sizeOf(a.shape.slice(index + 1)), a.ndim > 1 ? a.shape[index] : 0] as const;
    const loop: SelectLoop = {
      kind: 'select',
      mask,
      target: itemsOf(result),
      axis,
      home: homeFor([mask.items]),
    };
    yield { loop, ranges, bytes: a.nbytes + result.nbytes };
  }
  return results;
}

export function* compressSteps(
  condition: unknown,
  values: unknown,
  options: SelectOptions = {},
  out?: StridedArray,
): Computation<StridedArray> {
  checkOptions(options, SELECT_RULES);
  let a = stridedOf(values);
  let flags = yield* maskOf(condition);
  const axis = options.axis === undefined ? undefined : checkedAxis(options.axis, a.ndim);
  const length = axis === undefined ? a.size : a.shape[axis];
  if (!sameShape(flags.shape, [length]) && !(axis === undefined && sameShape(flags.shape, a.shape))) {
    const advice =
      axis === undefined && flags.size === a.shape[0] ? ' To choose rows, pass { axis: 0 }.' : '';
    throw shapeMismatch(
      `A mask of shape ${shapeText(flags.shape)} does not fit ${length} items of shape ${shapeText(a.shape)}.${advice}`,
    );
  }
  if (out?.buffer && mayShareMemory(out, a)) a = yield* copySteps(a);
  if (out?.buffer && mayShareMemory(out, flags)) flags = yield* copySteps(flags);

  let spread = flags;
  let shape: number[] | undefined;
  if (axis !== undefined && a.ndim > 1) {
    shape = a.shape.with(axis, (yield* counting(flags, 1)).total);
    const along = slicedLayout(flags, `:${', newaxis'.repeat(a.ndim - 1 - axis)}`);
    spread = new StridedArray(broadcastLayout(along, a.shape), flags);
  }
  const { mask, total, ranges } = yield* counting(spread, 1 + 1.5 * a.itemsize);
  // Whole items are written, so the gaps of an `out` made of some fields of larger records must be spared.
  const result = out?.dtype?.names
    ? allocateStrided(shape ?? [total], a.dtype)
    : resultArray(shape ?? [total], a.dtype, out);
  const items = itemsOf(a);
  const loop: SelectLoop = {
    kind: 'select',
    mask,
    target: itemsOf(result),
    values: items,
    home: homeFor([items, mask.items]),
  };
  yield { loop, ranges, bytes: a.nbytes + result.nbytes };
  return out && result !== out ? yield* copySteps(result, out) : result;
}
