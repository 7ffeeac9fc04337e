import { pitchOf, type Items, type Range } from './items.ts';
import { bytesPerItem, packedLoader, type KernelOperand } from './operands.ts';
import { withBlockMemory, type BlockMemory, type Home } from './block-memory.ts';

/** Counts a mask's true items; or packs, from a range's `at` on, their values or their indices on one axis. */
export interface SelectLoop {
  readonly kind: 'select';
  readonly mask: KernelOperand;
  readonly target?: Items;
  readonly values?: Items;
  readonly axis?: readonly [divisor: number, extent: number];
  readonly home?: Home;
}

export function runSelect(loop: SelectLoop, range: Range): number {
  const { home, mask, target, values } = loop;
  const bytes = bytesPerItem(mask) + (values ? pitchOf(values) : 0) + (target?.itemsize ?? 0);
  return withBlockMemory(home, bytes, range.to - range.from, (memory) => select(memory, loop, range));
}

function select(memory: BlockMemory, { mask, target, values, axis }: SelectLoop, range: Range): number {
  const width = target?.itemsize ?? 0;
  const loadMask = packedLoader(memory, mask);
  const loadValues = values && memory.loaderOf(values);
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
    const found = loadValues
      ? call.keep(width, flags, loadValues(from, count), pitchOf(values), out, count)
      : call.listTrue(flags, out, count, from, ...axis!);
    // Another thread may have changed the mask since it was counted.
    const kept = Math.min(found, target.shape.reduce((size, extent) => size * extent) - first - total);
    if (kept > 0) memory.scatter(target, first + total, kept, out);
    total += kept;
  }
  return total;
}
