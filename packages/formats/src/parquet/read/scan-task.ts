import type { Batch } from '@strida/columns';
import { kernelsOf, openPipeline, type Output, type Pipeline, type TaskOrders } from '@strida/engine';
import { withSpan, type Span } from '@strida/io';
import type { TaskKind } from '@strida/scheduler';
import { placeFault } from '../../shared/faults.ts';
import { Scratch } from '../scratch.ts';
import { ColumnReader, TooMuchText } from './column-reader.ts';
import { loadLibraries } from './libraries.ts';
import type { Chunk, Desk } from './pages.ts';
import { Room } from './room.ts';
import type { Reading } from './schema.ts';

/** Some rows of a row group, with a chunk for each of the pipeline's inputs. */
export interface Piece {
  readonly groupRows: number;
  readonly from: number;
  readonly to: number;
  readonly chunks: readonly Chunk[];
}

export interface ParquetTask extends TaskOrders {
  readonly file: string | undefined;
  readonly span: Span;
  readonly readings: readonly Reading[];
  readonly pieces: readonly Piece[];
  readonly batchRows: number;
}

export interface ParquetResult {
  readonly output: Output;
  /** The columns that lost nanoseconds. */
  readonly rounded: readonly string[];
}

/** Feeds the task's rows in batches, until `feed` returns false. Returns the columns that lost nanoseconds. */
function decode(
  desk: Desk,
  task: ParquetTask,
  names: readonly string[],
  feed: (batch: Batch) => boolean,
): string[] {
  const { scratch } = desk;
  let { batchRows } = task;
  const [levels, indices] = [scratch.allocate(4 * batchRows), scratch.allocate(4 * batchRows)];
  const room = { rows: batchRows, levels, indices, cells: new Room(scratch) };
  const readers = task.readings.map((reading) => new ColumnReader(desk, reading, room));
  function eachColumn(work: (reader: ColumnReader, column: number) => void): void {
    for (const [column, reader] of readers.entries()) {
      try {
        work(reader, column);
      } catch (error) {
        throw placeFault(error, 'Parquet file', task.file, names[column]);
      }
    }
  }

  for (const { groupRows, from, to, chunks } of task.pieces) {
    const seek = (row: number): void =>
      eachColumn((reader, column) => reader.open(chunks[column], groupRows, row));
    seek(from);
    for (let row = from; row < to;) {
      const length = Math.min(batchRows, to - row);
      try {
        eachColumn((reader) => reader.read(length));
      } catch (error) {
        if (!(error instanceof TooMuchText)) throw error;
        batchRows = Math.ceil(length / 4);
        seek(row);
        continue;
      }
      if (!feed({ length, vectors: readers.map((reader) => reader.vector()) })) return [];
      row += length;
    }
  }
  return names.filter((_, column) => readers[column].hasLostNanos);
}

/** Decodes row groups, and puts each batch through a pipeline while it is still in cache. */
export const parquetTask: TaskKind<Pipeline, ParquetTask, ParquetResult> = {
  name: 'parquet.scan',
  kernels: (pipeline) => ['parquet', ...kernelsOf(pipeline)],
  bytesOf: (_, { output }) => output.bytes,
  async open(pipeline, context) {
    const [runPipeline, libraries] = await Promise.all([openPipeline(pipeline, context), loadLibraries()]);
    const names = pipeline.inputs.map(({ name }) => name);
    return (task) => {
      let rounded: string[] = [];
      const output = runPipeline({ spare: task.spare }, (feed) => {
        function take(batch: Batch): boolean {
          feed(batch);
          return !context.cancelled();
        }
        rounded = withSpan(task.span, (read) =>
          Scratch.use(pipeline.memoryLimit, (scratch) =>
            decode({ scratch, libraries, read, stored: new Room(scratch) }, task, names, take),
          ),
        );
      });
      return { output, rounded };
    };
  },
};
