import { pitchOf, type Items, type Range } from './items.ts';
import { bytesPerItem, loaderOf, type Operand } from './operands.ts';
import { Scratch } from './scratch.ts';

/** Counts a mask's true items; or packs, from a range's `at` on, their values or their indices on one axis. */
export interface SelectWork {
  readonly kind: 'select';
  readonly mask: Operand;
  readonly target?: Items;
  readonly values?: Items;
  readonly axis?: readonly [divisor: number, extent: number];
}

export function runSelect({ mask, target, values, axis }: SelectWork, range: Range): number {
  const width = target?.itemsize ?? 0;
  const pitch = values ? pitchOf(values) : 0;
  const scratch = new Scratch(bytesPerItem([mask]) + pitch + width, range.to - range.from);
  const loadMask = loaderOf(scratch, mask);
  const area = values ? scratch.areaFor(values) : 0;
  const out = scratch.take(scratch.length * width);
  const { call } = scratch.kernel;
  const first = range.at ?? 0;
  let total = 0;
  for (let from = range.from; from < range.to; from += scratch.length) {
    const count = Math.min(scratch.length, range.to - from);
    const flags = loadMask(from, count);
    if (!target) {
      total += call.countTrue(flags, count);
      continue;
    }
    if (values) scratch.gather(values, from, count, area);
    const found = values
      ? call.keep(width, flags, area, pitch, out, count)
      : call.listTrue(flags, out, count, from, ...axis!);
    // Another thread may have changed the mask since it was counted.
    const kept = Math.min(found, target.shape.reduce((size, extent) => size * extent) - first - total);
    if (kept > 0) scratch.scatter(target, first + total, kept, out);
    total += kept;
  }
  return total;
}
