import { pitchOf, type Items, type Range } from './items.ts';
import { bytesPerItem, loaderOf, type KernelOperand } from './operands.ts';
import { BlockMemory } from './block-memory.ts';

/** Counts a mask's true items; or packs, from a range's `at` on, their values or their indices on one axis. */
export interface SelectLoop {
  readonly kind: 'select';
  readonly mask: KernelOperand;
  readonly target?: Items;
  readonly values?: Items;
  readonly axis?: readonly [divisor: number, extent: number];
}

export function runSelect({ mask, target, values, axis }: SelectLoop, range: Range): number {
  const width = target?.itemsize ?? 0;
  const pitch = values ? pitchOf(values) : 0;
  const memory = new BlockMemory(bytesPerItem([mask]) + pitch + width, range.to - range.from);
  const loadMask = loaderOf(memory, mask);
  const area = values ? memory.areaFor(values) : 0;
  const out = memory.take(memory.length * width);
  const { call } = memory.kernel;
  const first = range.at ?? 0;
  let total = 0;
  for (let from = range.from; from < range.to; from += memory.length) {
    const count = Math.min(memory.length, range.to - from);
    const flags = loadMask(from, count);
    if (!target) {
      total += call.countTrue(flags, count);
      continue;
    }
    if (values) memory.gather(values, from, count, area);
    const found = values
      ? call.keep(width, flags, area, pitch, out, count)
      : call.listTrue(flags, out, count, from, ...axis!);
    // Another thread may have changed the mask since it was counted.
    const kept = Math.min(found, target.shape.reduce((size, extent) => size * extent) - first - total);
    if (kept > 0) memory.scatter(target, first + total, kept, out);
    total += kept;
  }
  return total;
}
