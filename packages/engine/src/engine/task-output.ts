import { BATCH_ROWS, pack, type Batch, type Field, type Packed, type Vector } from '@strida/columns';
import { allocateShared, copyBytes, memoryLimitExceeded, type Arena } from '@strida/runtime';
import { sliceCol, type Col } from './cols.ts';
import { colIn, type Frame } from './frame.ts';
import { listByIds } from './grouping.ts';
import { gather, placesOf, scatter } from './masks.ts';
import type { RowFault } from './row-fault.ts';
import type { Arranged } from './sinks.ts';
import { copyVector, isShared, layOut, vectorBytes } from './transfer.ts';
import type { Workbench } from './workbench.ts';

const FIRST_ENCODED_BYTES = 64 * 1024;

/** What one task gives back. */
export interface Output {
  /** Stored rows: one set, or one for each part. */
  readonly parts: readonly Packed[];
  readonly rows: number;
  /** The new shared memory that they take. */
  readonly bytes: number;
  readonly encoded?: Uint8Array<SharedArrayBuffer>;
  readonly notes: readonly unknown[];
  readonly fault?: RowFault;
}

/** Gathers one task's output in shared memory. */
export class OutputBuilder {
  rows = 0;
  readonly notes: unknown[] = [];
  private bytes = 0;
  private parts: Batch[][] = [[]];
  private encoded: Uint8Array<SharedArrayBuffer> | undefined;
  private encodedBytes = 0;
  private readonly bench: Workbench;
  private readonly arena: Arena;
  private readonly memoryLimit: number;

  constructor(bench: Workbench, arena: Arena, memoryLimit: number, spare: SharedArrayBuffer | undefined) {
    this.bench = bench;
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
      return this.bench.scoped(() => this.copy(layOut(this.bench, col)()));
    });
    this.parts[0].push({ length: frame.length, vectors });
    this.rows += frame.length;
  }

  /** Column by column, so that each is in cache while its rows are picked out. */
  storeArranged({ frame, fields, order, parts }: Arranged): void {
    const { bench } = this;
    const lists = parts && listByIds(bench, parts.ids, parts.count);
    const length = order?.length ?? frame.length;
    const bounds = lists
      ? [...bench.kernel.words.subarray(lists.starts / 4, lists.starts / 4 + parts.count + 1)]
      : [0, length];
    const pieces: { start: number; end: number; vectors: Vector[] }[] = [];
    this.parts = bounds.slice(1).map((last, part) => {
      const batches: Batch[] = [];
      for (let start = bounds[part]; start < last; start += BATCH_ROWS) {
        const piece = { start, end: Math.min(start + BATCH_ROWS, last), vectors: [] };
        pieces.push(piece);
        batches.push({ length: piece.end - start, vectors: piece.vectors });
      }
      return batches;
    });
    // Parts are filled faster side by side, in one pass over a column, than by a pass for each.
    const places = lists && placesOf(bench, lists.rows);
    const stored = new Map<Col, number>();
    for (const [column, { name }] of length > 0 ? fields.entries() : []) {
      const col = colIn(frame, name);
      const twin = stored.get(col);
      stored.set(col, column);
      bench.scoped(() => {
        const whole = places && twin === undefined ? scatter(bench, col, places) : col;
        const pieceOf = (start: number, end: number): Col =>
          order
            ? gather(bench, col, { at: order.at + 4 * start, length: end - start })
            : sliceCol(whole, start, end);
        for (const { start, end, vectors } of pieces)
          vectors.push(
            twin === undefined
              ? bench.scoped(() => this.copy(layOut(bench, pieceOf(start, end))()))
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
      const larger = new Uint8Array(
        allocateShared(Math.min(Math.max(4 * needed, FIRST_ENCODED_BYTES), 2 ** 32 - 1)),
      );
      if (this.encoded) copyBytes(this.encoded.subarray(0, this.encodedBytes), larger);
      this.encoded = larger;
    }
    copyBytes(bytes, this.encoded, this.encodedBytes);
    this.encodedBytes = needed;
  };

  finish(fault: RowFault | undefined): Output {
    const { rows, bytes, notes } = this;
    return {
      parts: this.parts.map(pack),
      rows,
      bytes,
      encoded: this.encoded?.subarray(0, this.encodedBytes),
      notes,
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
