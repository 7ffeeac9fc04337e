import type { Field } from '@strida/columns';
import { errorOfFault, type Output, type Pipeline, type Run } from '@strida/engine';
import type { Opened } from '../read/lookahead.ts';
import { verifiedChunks, type Scan, type VerifiedChunk } from '../read/read-loop.ts';
import { startJob } from '../read/start-job.ts';
import { scanTask } from './scan-task.ts';

// Groups that take less than this can wait by the dozen without showing in a scan's memory.
const SMALL_OUTPUT_BYTES = 256 * 1024;

export function fieldsOn({ settings }: Opened, columns: readonly number[], rungs: Uint8Array): Field[] {
  return columns.map((column) => {
    const { type, isBlank, isDigits } = settings.candidates[column][rungs[column]];
    const name = settings.names[column];
    return isDigits ? { name, type: 'string', isDigits } : { name, type, ...(isBlank && { isBlank }) };
  });
}

export interface RowsWanted {
  /** The pipeline's inputs, and the rung to parse each column on. */
  readonly columns: readonly number[];
  readonly rungs: Uint8Array;
  readonly rowsBefore?: number;
  /** Sees each chunk before its output is trusted. */
  inspect?(chunk: VerifiedChunk): void | Promise<void>;
}

/** Runs a pipeline over every row. */
export async function* scanRows(
  opened: Opened & Pick<Scan, 'notes' | 'ledger'>,
  run: Run,
  pipeline: Pipeline,
  wanted: RowsWanted,
): AsyncGenerator<Output> {
  const { inputs, settings } = opened;
  const { rungs } = wanted;
  const options = { ...opened.options, threads: run.threadsFor(pipeline) };
  const columns = wanted.columns.map((column) => [column, rungs[column]] as const);
  const job = await startJob(scanTask, { settings, pipeline, columns }, inputs, settings, options, false);
  let rows = wanted.rowsBefore ?? 0;
  let hasSmallOutput = false;
  try {
    for await (const chunk of verifiedChunks({
      ...opened,
      job,
      nextTask: () => ({ rungs, spare: run.spares.pop(), hasSmallOutput }),
    })) {
      await wanted.inspect?.(chunk);
      const output = chunk.result.output!;
      if (output.fault) throw errorOfFault(output.fault, rows);
      hasSmallOutput = pipeline.sink.op === 'group' && output.bytes < SMALL_OUTPUT_BYTES;
      rows += chunk.result.rows;
      yield output;
    }
  } finally {
    await job.close();
  }
}
