import { NUMBER_CODES, REDUCTIONS } from '@strida/kernels';
import type { Items, Range } from './items.ts';
import { bytesPerItem, PackedLoader, type KernelOperand } from './operands.ts';
import { withBlockMemory, type BlockMemory, type Home } from './block-memory.ts';

export type Reduction = (typeof REDUCTIONS)[number];
export type Total = number | bigint;
export type TotalType = 'f4' | 'f8' | 'i8' | 'u8';

/** With a target, a range is of results, each from `length` items in a row. Without, it is of items and has one result. */
export interface ReduceLoop {
  readonly kind: 'reduce';
  readonly op: Reduction;
  readonly type: TotalType;
  readonly operand: KernelOperand;
  readonly length: number;
  readonly target?: Items;
  readonly home?: Home;
}

const TOTAL_ARRAYS = { f4: Float32Array, f8: Float64Array, i8: BigInt64Array, u8: BigUint64Array };

function combine({ op, type }: ReduceLoop, a: Total, b: Total): Total {
  if (op === 'min' || op === 'max')
    return typeof a === 'number' ? Math[op](a, b as number) : a < b === (op === 'min') ? a : b;
  // Integers wrap round when they are stored.
  if (typeof a === 'bigint') return a + (b as bigint);
  return type === 'f4' ? Math.fround(a + (b as number)) : a + (b as number);
}

/** Halves a span where NumPy's pairwise sum does, until the parts have at most `most` items. */
export function reduceInHalves(
  loop: ReduceLoop,
  from: number,
  count: number,
  most: number,
  part: (from: number, count: number) => Total,
): Total {
  if (count <= most) return part(from, count);
  const half = Math.floor(count / 16) * 8;
  return combine(
    loop,
    reduceInHalves(loop, from, half, most, part),
    reduceInHalves(loop, from + half, count - half, most, part),
  );
}

export function runReduce(loop: ReduceLoop, range: Range): Total | undefined {
  const items = (range.to - range.from) * (loop.target ? loop.length : 1);
  return withBlockMemory(loop.home, bytesPerItem(loop.operand), items, (memory) =>
    reduceRange(memory, loop, range),
  );
}

function reduceRange(memory: BlockMemory, loop: ReduceLoop, range: Range): Total | undefined {
  const { op, type, operand, length, target } = loop;
  const loader = new PackedLoader(memory, operand);
  const out = memory.take((target ? memory.length : 1) * operand.width);
  const { call, bytes } = memory.kernel;
  const totals = new TOTAL_ARRAYS[type](bytes.buffer as ArrayBuffer) as { [index: number]: Total };
  const reduce = (at: number, count: number, segments: number, continues = false): Total => {
    call.reduce(REDUCTIONS.indexOf(op), NUMBER_CODES[type], at, count, out, segments, continues);
    return totals[out / operand.width];
  };

  function reduceSpan(from: number, count: number): Total {
    if (op !== 'runningSum')
      return reduceInHalves(loop, from, count, loader.most, (at, items) =>
        reduce(loader.load(at, items), items, 1),
      );
    let total = reduce(out, 0, 1);
    for (let done = 0; done < count; done += memory.length) {
      const items = Math.min(memory.length, count - done);
      total = reduce(loader.load(from + done, items), items, 1, true);
    }
    return total;
  }

  if (!target) return reduceSpan(range.from, range.to - range.from);
  const perBlock = Math.max(Math.floor(memory.length / length), 1);
  for (let from = range.from; from < range.to; from += perBlock) {
    const segments = Math.min(perBlock, range.to - from);
    if (length > memory.length) totals[out / operand.width] = reduceSpan(from * length, length);
    else reduce(loader.load(from * length, segments * length), length, segments);
    memory.scatter(target, from, segments, out);
  }
  return undefined;
}
