import { sizeOf } from '../array/shape.ts';
import { pitchOf, type Items, type Range } from './items.ts';
import { bytesPerItem, PackedLoader, type KernelOperand } from './operands.ts';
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
  const flagLoader = new PackedLoader(memory, mask);
  const input = values && memory.inputOf(values);
  const out = memory.take(memory.length * width);
  const { call } = memory.kernel;
  const first = range.at ?? 0;
  const room = target ? sizeOf(target.shape) - first : 0;
  const length = target ? memory.length : flagLoader.most;
  let total = 0;
  for (let from = range.from; from < range.to; from += length) {
    const count = Math.min(length, range.to - from);
    const flags = flagLoader.load(from, count);
    if (!target) {
      total += call.countTrue(flags, count);
      continue;
    }
    const found = input
      ? call.keep(width, flags, memory.load(input, from, count), pitchOf(input.items), out, count)
      : call.listTrue(flags, out, count, from, ...axis!);
    // Another thread may have changed the mask since it was counted.
    const kept = Math.min(found, room - total);
    if (kept > 0) memory.scatter(target, first + total, kept, out);
    total += kept;
  }
  return total;
}
