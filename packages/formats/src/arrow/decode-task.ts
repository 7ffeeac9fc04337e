import type { Batch, Vector } from '@strida/columns';
import { withSpan, type Span } from '@strida/io';
import type { Arena } from '@strida/runtime';
import type { TaskKind } from '@strida/scheduler';
import { placeFault } from '../shared/faults.ts';
import type { Wanted } from '../shared/stored-columns.ts';
import { VectorMemory } from '../shared/vector-memory.ts';
import { ColumnBuffers } from './column-buffers.ts';
import type { ArrowColumn } from './columns.ts';
import { decodeColumn } from './decode-column.ts';
import type { BatchHeader } from './messages.ts';

export interface DecodeTask {
  readonly file: string | undefined;
  readonly span: Span;
  readonly header: BatchHeader;
  readonly columns: readonly Pick<Wanted<ArrowColumn>, 'name' | 'decoding' | 'slots'>[];
  readonly dictionaries: ReadonlyMap<number, readonly Vector[]>;
}

export interface DecodedBatch {
  readonly batch: Batch;
  readonly bytes: number;
  /** The columns whose times were rounded. */
  readonly rounded: readonly string[];
}

export function decodeBatch(task: DecodeTask, arena: Arena, memoryLimit: number): DecodedBatch {
  const { file, header, dictionaries } = task;
  const memory = new VectorMemory(arena, memoryLimit);
  const rounded: string[] = [];
  const vectors = withSpan(task.span, (read) =>
    task.columns.map(({ name, decoding, slots }) => {
      try {
        const buffers = new ColumnBuffers(header, slots, read, memory);
        return decodeColumn(decoding, buffers, dictionaries, () => void rounded.push(name));
      } catch (error) {
        throw placeFault(error, 'Arrow data', file, name);
      }
    }),
  );
  return { batch: { length: header.rows, vectors }, bytes: memory.used, rounded };
}

/** Reads, unpacks and checks the wanted buffers of a record batch. */
export const arrowTask: TaskKind<{ memoryLimit: number }, DecodeTask, DecodedBatch> = {
  name: 'arrow.decode',
  bytesOf: (_, { bytes }) => bytes,
  open:
    ({ memoryLimit }, context) =>
    (task) =>
      decodeBatch(task, context.arena, memoryLimit),
};
