import { placeOfRow } from '@strida/columns';
import type { Output, Pipeline, Run } from '@strida/engine';
import type { ReadLoop, VerifiedChunk } from '../read/read-loop.ts';
import { startJob } from '../read/start-job.ts';
import { scanTask } from './scan-task.ts';

// Groups that take less than this can wait by the dozen without showing in a scan's memory.
const SMALL_OUTPUT_BYTES = 256 * 1024;

export interface ScanRequest {
  /** The pipeline's inputs, and what each task is asked to parse. */
  readonly columns: readonly number[];
  readonly choices: Uint8Array;
  readonly rowsBefore?: number;
  /** Sees each chunk before its output is trusted. */
  readonly inspect: (chunk: VerifiedChunk) => void | Promise<void>;
}

/** Runs a pipeline over every row. */
export async function* scanRows(
  loop: ReadLoop,
  run: Run,
  pipeline: Pipeline,
  { columns, choices, rowsBefore = 0, inspect }: ScanRequest,
): AsyncGenerator<Output> {
  const { csv } = loop;
  const options = { ...csv.options, threads: run.threadsFor(pipeline) };
  const setup = { settings: csv.settings, pipeline, columns, choices };
  const job = await startJob({ ...csv, options }, scanTask, setup, false);
  let hasSmallOutput = false;
  try {
    for await (const chunk of loop.chunks(job, () => ({
      choices,
      spare: run.spares.pop(),
      hasSmallOutput,
    }))) {
      await inspect(chunk);
      const output = chunk.result.output!;
      run.accept(output, rowsBefore + loop.rows - chunk.result.rows, (row) => placeOfRow(chunk.origin, row));
      hasSmallOutput = pipeline.sink.op === 'group' && output.bytes < SMALL_OUTPUT_BYTES;
      yield output;
    }
  } finally {
    await job.close();
  }
}
