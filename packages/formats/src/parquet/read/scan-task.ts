import type { Batch } from '@strida/columns';
import { kernelsOf, openPipeline, type Output, type Pipeline, type TaskParams } from '@strida/engine';
import { withSpan, type Span } from '@strida/io';
import type { TaskKind } from '@strida/scheduler';
import { placeFault } from '../../shared/faults.ts';
import { PageMemory } from '../page-memory.ts';
import type { ParquetDecoding } from '../type-mapping.ts';
import { ColumnReader, TooMuchText } from './column-reader.ts';
import { KernelBuffer } from './kernel-buffer.ts';
import { loadLibraries } from './libraries.ts';
import type { ChunkLocation, DecodeContext } from './pages.ts';

/** Some rows of a row group, with a chunk for each of the pipeline's inputs. */
export interface RowGroupSlice {
  readonly groupRows: number;
  readonly from: number;
  readonly to: number;
  readonly chunks: readonly ChunkLocation[];
}

export interface ParquetTask extends TaskParams {
  readonly file: string | undefined;
  readonly span: Span;
  readonly decodings: readonly ParquetDecoding[];
  readonly slices: readonly RowGroupSlice[];
  readonly batchRows: number;
}

export interface ParquetResult {
  readonly output: Output;
  /** The columns that lost nanoseconds. */
  readonly rounded: readonly string[];
}

/** Feeds the task's rows in batches, until `feed` returns false. Returns the columns that lost nanoseconds. */
function decode(
  given: Pick<DecodeContext, 'memory' | 'libraries' | 'read'>,
  task: ParquetTask,
  names: readonly string[],
  feed: (batch: Batch) => boolean,
): string[] {
  const { memory } = given;
  let { batchRows } = task;
  const [levels, indices] = [memory.allocate(4 * batchRows), memory.allocate(4 * batchRows)];
  const [stored, cells] = [new KernelBuffer(memory), new KernelBuffer(memory)];
  const context = { ...given, stored, cells, batchRows, levels, indices };
  const readers = task.decodings.map((decoding) => new ColumnReader(context, decoding));
  function eachColumn(work: (reader: ColumnReader, column: number) => void): void {
    for (const [column, reader] of readers.entries()) {
      try {
        work(reader, column);
      } catch (error) {
        throw placeFault(error, 'Parquet file', task.file, names[column]);
      }
    }
  }

  for (const { groupRows, from, to, chunks } of task.slices) {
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
          PageMemory.use(pipeline.memoryLimit, (memory) =>
            decode({ memory, libraries, read }, task, names, take),
          ),
        );
      });
      return { output, rounded };
    };
  },
};
