import { BATCH_ROWS, pack, type Batch, type Field, type Packed, type Vector } from '@strida/columns';
import {
  copyBytes,
  memoryLimitExceeded,
  newSharedBuffer,
  reportSharedBytes,
  type Arena,
} from '@strida/runtime';
import { sliceCol, type Col } from '../kernel/cols.ts';
import { colIn, type Arranged, type Frame } from '../kernel/frame.ts';
import { listByIds } from '../kernel/grouping.ts';
import { gather, placesOf, scatter } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import type { FirstCurrency, RowFault } from '../kernel/row-fault.ts';
import { copyVector, isShared, layOut, vectorBytes } from '../kernel/transfer.ts';
import type { InvalidRow } from './validate-stage.ts';

const FIRST_ENCODED_BYTES = 64 * 1024;

/** What one task gives back. */
export interface Output {
  /** Stored rows: one set, or one for each partition. */
  readonly parts: readonly Packed[];
  readonly rows: number;
  /** The new shared memory that they take. */
  readonly bytes: number;
  readonly encoded?: Uint8Array<SharedArrayBuffer>;
  readonly notes: readonly unknown[];
  readonly invalidRows?: readonly InvalidRow[];
  readonly currencies?: readonly FirstCurrency[];
  readonly fault?: RowFault;
}

/** Gathers one task's output in shared memory. */
export class OutputBuilder {
  rows = 0;
  readonly notes: unknown[] = [];
  readonly invalidRows: InvalidRow[] = [];
  private bytes = 0;
  private parts: Batch[][] = [[]];
  private encoded: Uint8Array<SharedArrayBuffer> | undefined;
  private encodedBytes = 0;
  private readonly kernel: QueryKernel;
  private readonly arena: Arena;
  private readonly memoryLimit: number;

  constructor(kernel: QueryKernel, arena: Arena, memoryLimit: number, spare: SharedArrayBuffer | undefined) {
    this.kernel = kernel;
    this.arena = arena;
    this.memoryLimit = memoryLimit;
    this.encoded = spare && new Uint8Array(spare);
  }

  /** A column that came from shared memory and is unchanged is passed on without a copy. */
  store(frame: Frame, fields: readonly Field[]): void {
    const vectors = fields.map(({ name }) => {
      const { vector, get } = frame.columns.get(name)!;
      if (vector) return isShared(vector) ? vector : this.copy(vector);
      const col = get();
      return this.kernel.scoped(() => this.copy(layOut(this.kernel, col)()));
    });
    this.parts[0].push({ length: frame.length, vectors });
    this.rows += frame.length;
  }

  /** Column by column, so that each is in cache while its rows are picked out. */
  storeArranged({ frame, fields, order, partitions }: Arranged): void {
    const { kernel } = this;
    const lists = partitions && listByIds(kernel, partitions.ids, partitions.count);
    const length = order?.length ?? frame.length;
    const bounds = lists
      ? [...kernel.words.subarray(lists.starts / 4, lists.starts / 4 + partitions.count + 1)]
      : [0, length];
    const pieces: { start: number; end: number; vectors: Vector[] }[] = [];
    this.parts = bounds.slice(1).map((last, partition) => {
      const batches: Batch[] = [];
      for (let start = bounds[partition]; start < last; start += BATCH_ROWS) {
        const piece = { start, end: Math.min(start + BATCH_ROWS, last), vectors: [] };
        pieces.push(piece);
        batches.push({ length: piece.end - start, vectors: piece.vectors });
      }
      return batches;
    });
    // Partitions are filled faster side by side, in one pass over a column, than by a pass for each.
    const places = lists && placesOf(kernel, lists.rows);
    const stored = new Map<Col, number>();
    for (const [column, { name }] of length > 0 ? fields.entries() : []) {
      const col = colIn(frame, name);
      const twin = stored.get(col);
      stored.set(col, column);
      kernel.scoped(() => {
        const whole = places && twin === undefined ? scatter(kernel, col, places) : col;
        const pieceOf = (start: number, end: number): Col =>
          order
            ? gather(kernel, col, { at: order.at + 4 * start, length: end - start })
            : sliceCol(whole, start, end);
        for (const { start, end, vectors } of pieces)
          vectors.push(
            twin === undefined
              ? kernel.scoped(() => this.copy(layOut(kernel, pieceOf(start, end))()))
              : vectors[twin],
          );
      });
    }
    this.rows = length;
  }

  readonly write = (bytes: Uint8Array): void => {
    const needed = this.encodedBytes + bytes.length;
    if (!this.encoded || needed > this.encoded.length) {
      if (needed > this.memoryLimit) throw memoryLimitExceeded('One step of the query', this.memoryLimit);
      const size = Math.min(Math.max(4 * needed, FIRST_ENCODED_BYTES), 2 ** 32 - 1);
      reportSharedBytes(size);
      // Not in huge pages: it is filled again and again, and they would double what it takes.
      const larger = new Uint8Array(newSharedBuffer(size));
      if (this.encoded) copyBytes(this.encoded.subarray(0, this.encodedBytes), larger);
      this.encoded = larger;
    }
    copyBytes(bytes, this.encoded, this.encodedBytes);
    this.encodedBytes = needed;
  };

  finish(fault: RowFault | undefined): Output {
    const { rows, bytes, notes, invalidRows } = this;
    return {
      parts: this.parts.map(pack),
      rows,
      bytes,
      encoded: this.encoded?.subarray(0, this.encodedBytes),
      notes,
      invalidRows,
      currencies: this.kernel.currencies,
      fault,
    };
  }

  private copy(vector: Vector): Vector {
    this.account(vectorBytes(vector));
    return copyVector(this.arena, vector);
  }

  private account(bytes: number): void {
    if ((this.bytes += bytes) > this.memoryLimit) throw memoryLimitExceeded('The result', this.memoryLimit);
  }
}
