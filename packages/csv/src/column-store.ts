import {
  COLUMN_TYPES,
  nullVector,
  sliceVector,
  valueCount,
  type Batch,
  type ColumnType,
  type Vector,
} from '@strida/table';
import {
  NOT_WANTED,
  Slot,
  SLOTS,
  slotsOf,
  type Block,
  type ChunkResult,
  type ChunkTask,
} from './scan/chunk.ts';
import type { TypeLedger } from './types/type-ledger.ts';
import type { VerifiedChunk } from './verified-chunks.ts';

/** Views of one column of a block. `at` is the column's first slot. */
export function vectorOf({ rows, bytes }: Block, slots: Int32Array, at: number, type: ColumnType): Vector {
  const { buffer, byteOffset } = bytes;
  const nullCount = slots[at + Slot.nulls];
  return {
    type,
    length: rows,
    nullCount,
    validity:
      nullCount > 0 ? new Uint8Array(buffer, byteOffset + slots[at + Slot.validity], (rows + 7) >>> 3) : null,
    values: new COLUMN_TYPES[type].Values(
      buffer,
      byteOffset + slots[at + Slot.values],
      valueCount(type, rows),
    ),
    text:
      type === 'string'
        ? new Uint8Array(buffer, byteOffset + slots[at + Slot.text], slots[at + Slot.textBytes])
        : null,
  };
}

interface StoredBlock {
  readonly length: number;
  /** The rung that each column was parsed on. */
  readonly rungs: Uint8Array;
  /** Undefined for a column of empty cells, whose type is not known yet. */
  readonly vectors: (Vector | undefined)[];
}

export interface StoredChunk {
  readonly task: ChunkTask;
  readonly blocks: StoredBlock[];
}

/** The columns of a read in progress. A column that widens is replaced block by block. */
export class ColumnStore {
  readonly chunks: StoredChunk[] = [];
  private readonly ledger: TypeLedger;
  private readonly keepsValues: boolean;

  constructor(ledger: TypeLedger, keepsValues: boolean) {
    this.ledger = ledger;
    this.keepsValues = keepsValues;
  }

  add({ task, result }: VerifiedChunk): void {
    const { length } = task.rungs;
    const blocks = result.blocks.map(({ rows }) => ({
      length: rows,
      rungs: new Uint8Array(length),
      vectors: new Array<Vector | undefined>(this.keepsValues ? length : 0),
    }));
    this.chunks.push({ task, blocks });
    this.update({ task, blocks }, task.rungs, result);
  }

  update({ blocks }: StoredChunk, asked: Uint8Array, result: ChunkResult): void {
    result.blocks.forEach((block, index) => {
      const { rungs, vectors } = blocks[index];
      const slots = slotsOf(block, asked.length);
      for (let column = 0; column < asked.length; column++) {
        if (asked[column] === NOT_WANTED) continue;
        rungs[column] = slots[column * SLOTS + Slot.rung];
        const { type, isBlank } = this.ledger.readingOf(column, rungs[column]);
        if (this.keepsValues && !isBlank) vectors[column] = vectorOf(block, slots, column * SLOTS, type);
      }
    });
  }

  isStale({ blocks }: StoredChunk, column: number): boolean {
    return blocks.some(({ rungs }) => this.ledger.isStale(column, rungs[column]));
  }

  /** The first `columns` columns, once none is stale. */
  batches(columns: number): Batch[] {
    const blocks = this.chunks.flatMap((chunk) => chunk.blocks);
    const longest = blocks.reduce((most, { length }) => Math.max(most, length), 0);
    const nulls = new Map<ColumnType, Vector>();
    return blocks.map(({ length, vectors }) => {
      vectors.length = columns;
      for (let column = 0; column < columns; column++) {
        if (vectors[column]) continue;
        const { type } = this.ledger.readingOf(column);
        if (!nulls.has(type)) nulls.set(type, nullVector(type, longest));
        vectors[column] = sliceVector(nulls.get(type)!, 0, length);
      }
      return { length, vectors: vectors as Vector[] };
    });
  }
}
