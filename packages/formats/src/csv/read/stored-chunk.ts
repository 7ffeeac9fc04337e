import {
  nullVector,
  sliceVector,
  valuesOver,
  type Batch,
  type ColumnType,
  type Vector,
} from '@strida/columns';
import { NOT_WANTED, Slot, SLOTS, slotsOf, type ParsedBlock } from '../parse/block.ts';
import type { ChunkResult, ChunkTask } from '../parse/chunk.ts';

/** Views of one column of a block. `at` is the column's first slot. */
export function vectorOf(
  { rows, bytes }: ParsedBlock,
  slots: Int32Array,
  at: number,
  type: ColumnType,
): Vector {
  const { buffer, byteOffset } = bytes;
  const nullCount = slots[at + Slot.nulls];
  return {
    type,
    length: rows,
    nullCount,
    validity:
      nullCount > 0 ? new Uint8Array(buffer, byteOffset + slots[at + Slot.validity], (rows + 7) >>> 3) : null,
    values: valuesOver(type, buffer, byteOffset + slots[at + Slot.values], rows),
    text:
      type === 'string'
        ? new Uint8Array(buffer, byteOffset + slots[at + Slot.text], slots[at + Slot.textBytes])
        : null,
  };
}

/** One candidate of a chunk: of all its columns, or of those that had to be read again. */
interface Pass {
  readonly asked: Uint8Array;
  readonly blocks: readonly ParsedBlock[];
}

/** A verified chunk. A column that widens is replaced by a later pass. */
export class StoredChunk {
  readonly task: ChunkTask;
  /** For each column, the lowest choice that any of its cells was parsed on; NOT_WANTED if all are empty. */
  readonly lowest: Uint8Array;
  readonly passes: Pass[];

  constructor(task: ChunkTask, result: ChunkResult) {
    this.task = task;
    this.lowest = result.types.lowest;
    this.passes = [{ asked: task.rungs, blocks: result.blocks }];
  }

  addPass(asked: Uint8Array, { blocks, types }: ChunkResult): void {
    this.passes.push({ asked, blocks });
    for (let column = 0; column < asked.length; column++) {
      if (asked[column] !== NOT_WANTED) this.lowest[column] = types.lowest[column];
    }
  }
}

/** The final types, and the all-null vectors that the batches of one table share. */
export class BatchTypes {
  readonly types: readonly ColumnType[];
  private readonly nulls = new Map<ColumnType, Vector>();

  constructor(types: readonly ColumnType[]) {
    this.types = types;
  }

  nullsOf(type: ColumnType, length: number): Vector {
    if ((this.nulls.get(type)?.length ?? -1) < length) this.nulls.set(type, nullVector(type, 2 * length));
    return sliceVector(this.nulls.get(type)!, 0, length);
  }
}

/**
 * The columns of a block are complete in shared memory. Only the typed-array views on them wait until
 * they are asked for, since making thousands of them would be the calling thread's largest cost.
 */
export class BlockBatch implements Batch {
  readonly length: number;
  private readonly passes: readonly Pass[];
  private readonly index: number;
  private readonly shared: BatchTypes;
  private views: Vector[] | undefined;

  constructor(passes: readonly Pass[], index: number, shared: BatchTypes) {
    this.length = passes[0].blocks[index].rows;
    this.passes = passes;
    this.index = index;
    this.shared = shared;
  }

  get vectors(): readonly Vector[] {
    const { passes, index, shared, length } = this;
    if (this.views) return this.views;
    const slots = passes.map(({ asked, blocks }) => slotsOf(blocks[index], asked.length));
    return (this.views = shared.types.map((type, column) => {
      const pass = passes.findLastIndex(({ asked }) => asked[column] !== NOT_WANTED);
      const at = column * SLOTS;
      if (slots[pass][at + Slot.nulls] === length) return shared.nullsOf(type, length);
      return vectorOf(passes[pass].blocks[index], slots[pass], at, type);
    }));
  }
}
