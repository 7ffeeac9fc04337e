// Carries blocks of any layout and dtype to the statistics kernel, which takes packed items of a few types, and back.
import { NUMBER_CODES, StatisticsKernel } from '@strida/kernels';
import { copyBytes } from '@strida/runtime';
import { assigning } from '../array/from-values.ts';
import { isPacked, packedStrides, type Shape } from '../array/shape.ts';
import { StridedArray } from '../array/strided.ts';
import { runHere } from '../compute/computation.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';

/** A block of doubles stays in L2. */
export const BLOCK_ITEMS = 32 * 1024;
// Vector loops may go past a block's last item.
const PADDING = 64;
const KEPT_BYTES = 16 * 1024 * 1024;

// A memory never shrinks, so one that has grown large is left for the collector to take.
let kept: StatisticsKernel | undefined;
let spare: WeakRef<StatisticsKernel> | undefined;

/** The narrowest of the kernel's types that holds every value of a numeric dtype. */
export function workingDtype({ kind, itemsize }: Dtype): Dtype {
  if (kind === 'f') return toDtype(itemsize === 8 ? 'f8' : 'f4');
  if (kind === 'u' && itemsize >= 4) return toDtype('u8');
  return toDtype(itemsize === 8 ? 'i8' : 'i4');
}

/** The 64-bit type in which the numbers of two dtypes are compared. */
export function comparedDtype(a: Dtype, b: Dtype): Dtype {
  const { kind } = promoteTypes(a, b);
  return toDtype(`${kind === 'b' ? 'i' : kind}8`);
}

/** Room for items of one dtype in the kernel's memory. */
export class Area {
  readonly at: number;
  /** The kernel's code for the dtype. */
  readonly type: number;
  private readonly kernel: StatisticsKernel;
  private readonly dtype: Dtype;

  constructor(kernel: StatisticsKernel, at: number, dtype: Dtype) {
    this.kernel = kernel;
    this.at = at;
    this.dtype = dtype;
    this.type = NUMBER_CODES[dtype.kind + dtype.itemsize];
  }

  /** Brings the items of `block` here, in C order. */
  load(block: StridedArray): void {
    copyItems(block, this.view(block.shape));
  }

  /** Fills `block` with the first items here. */
  store(block: StridedArray): void {
    copyItems(this.view(block.shape), block);
  }

  clear(items: number): void {
    this.kernel.bytes.fill(0, this.at, this.at + items * this.dtype.itemsize);
  }

  /** The first items here as an array, which is good until the next area is taken. */
  view(shape: Shape): StridedArray {
    const { dtype, at: offset } = this;
    const layout = { dtype, shape, strides: packedStrides(shape, dtype.itemsize), offset };
    return new StridedArray(layout, { buffer: this.kernel.bytes.buffer, base: null, writeable: true });
  }
}

function copyItems(source: StridedArray, target: StridedArray): void {
  const isPlain = (a: StridedArray): boolean => isPacked(a.shape, a.strides, a.itemsize);
  const bytes = (a: StridedArray): Uint8Array => new Uint8Array(a.buffer, a.offset, a.nbytes);
  if (source.size === 0) return;
  if (source.dtype.equals(target.dtype) && isPlain(source) && isPlain(target))
    copyBytes(bytes(source), bytes(target));
  else runHere(assigning(target, source));
}

/** The kernel's memory, laid out for one operation. A thread has one at a time. */
export class Workspace {
  readonly call: StatisticsKernel['call'];
  private readonly kernel: StatisticsKernel;
  private end: number;

  constructor() {
    this.kernel = kept ?? spare?.deref() ?? (kept = new StatisticsKernel());
    this.call = this.kernel.call;
    this.end = this.kernel.heapStart;
  }

  take(items: number, dtype: Dtype): Area {
    const area = new Area(this.kernel, this.end, dtype);
    this.end += Math.ceil((items * dtype.itemsize + PADDING) / 64) * 64;
    if (kept && this.end > KEPT_BYTES) [kept, spare] = [undefined, new WeakRef(kept)];
    this.kernel.reserve(this.end);
    return area;
  }
}
