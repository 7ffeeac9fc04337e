import type { Shape } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import type { Dtype } from '../dtype/dtype.ts';
import type { BlockMemory, Input } from './block-memory.ts';
import { itemsOf, numberCode, pitchOf, type Items } from './items.ts';

/** An array as a kernel wants it: packed, and in a type that never fails to hold its values. */
export interface KernelOperand {
  readonly items: Items;
  /** Undefined where the bytes are used as they are. */
  readonly cast?: { readonly from: number; readonly to: number };
  readonly width: number;
}

export function operandOf(a: StridedArray, shape: Shape, dtype: Dtype = a.dtype): KernelOperand {
  const from = numberCode(a.dtype)!;
  const to = numberCode(dtype)!;
  return { items: itemsOf(a, shape), cast: from === to ? undefined : { from, to }, width: dtype.itemsize };
}

/** The bytes that one item takes in a block. */
export function bytesPerItem({ items, cast, width }: KernelOperand): number {
  return pitchOf(items) + (cast || pitchOf(items) !== width ? width : 0);
}

/** Brings blocks of an operand into a kernel's memory, in the form that it wants. */
export class PackedLoader {
  private readonly memory: BlockMemory;
  private readonly operand: KernelOperand;
  private readonly input: Input;
  private readonly packed: number | undefined;

  constructor(memory: BlockMemory, operand: KernelOperand) {
    const { items, cast, width } = operand;
    this.memory = memory;
    this.operand = operand;
    this.input = memory.inputOf(items);
    this.packed = cast || pitchOf(items) !== width ? memory.take(memory.length * width) : undefined;
  }

  /** The most items that one load may take: any number, if they are ready where they lie. */
  get most(): number {
    return (this.input.area ?? this.packed) === undefined ? Infinity : this.memory.length;
  }

  load(from: number, count: number): number {
    const { memory, packed } = this;
    const { items, cast, width } = this.operand;
    const at = memory.load(this.input, from, count);
    if (packed === undefined) return at;
    if (cast) memory.kernel.call.cast(cast.from, cast.to, at, pitchOf(items), packed, width, count);
    else memory.kernel.call.move(at, pitchOf(items), packed, width, count, width, false);
    return packed;
  }
}
