import type { MemoryBudget } from '@strida/runtime';
import { inOrder } from '@strida/scheduler';
import type { TypeInference } from '../infer/type-inference.ts';
import type { ChunkTask } from '../parse/chunk.ts';
import { readTask } from '../parse/read-task.ts';
import type { ReadLoop, TaskRequest } from './read-loop.ts';
import { startJob } from './start-job.ts';
import { addVersion, storedChunk, type StoredChunk } from './stored-chunk.ts';

export interface ColumnRequest {
  /** For a pass that only infers. By default, all. */
  readonly columns?: readonly number[];
  /** Without it, the pass is for the types and the bad rows alone. */
  readonly keepsValues?: boolean;
  /** The pass ends with the chunk that reaches this many bytes. */
  readonly maxBytes?: number;
  readonly budget?: MemoryBudget;
  /** This pass is the whole read, so it ends by settling the types. */
  readonly settles?: boolean;
}

/** Parses columns and infers their types. When it returns, no chunk is behind what `types` has found. */
export async function parseColumns(
  loop: ReadLoop,
  types: TypeInference,
  request: ColumnRequest,
): Promise<StoredChunk[]> {
  const { columns, keepsValues = false, maxBytes = Infinity, budget, settles } = request;
  const { csv, notes } = loop;
  const job = await startJob(csv, readTask, { settings: csv.settings, keepsValues }, keepsValues);
  const chunks: StoredChunk[] = [];
  let held = 0;

  async function reparse(stale: StoredChunk[], columnsOf: (chunk: StoredChunk) => number[]): Promise<void> {
    // Each is made as it is sent, so that it gains from what those before it find.
    function* tasks(): Generator<ChunkTask> {
      for (const chunk of stale)
        yield { ...chunk.task, choices: types.choicesFor(columnsOf(chunk)), isRepeat: true };
    }
    let index = 0;
    for await (const [task, result] of inOrder(job, tasks())) {
      types.record(result.types);
      addVersion(stale[index++], task, result);
    }
  }
  const reparseStale = (): Promise<void> =>
    types.reparseStale(chunks, ({ lowest }) => lowest, keepsValues, reparse);

  try {
    // Not a copy where it can be helped: a task that waits in the queue gains from what is learnt meanwhile.
    const nextTask = (): TaskRequest => ({
      choices: columns
        ? types.choicesFor(columns.filter((column) => types.isWorthReading(column)))
        : types.choices,
    });
    for await (const { task, result, origin } of loop.chunks(job, nextTask)) {
      types.record(result.types);
      const bytes = readTask.bytesOf!(task, result);
      held += bytes;
      budget?.hold(bytes, 'The table', 'Query the file with scanCsv, read fewer columns');
      chunks.push(storedChunk(task, result, origin));
      if (loop.bytes >= maxBytes) break;
    }
    await reparseStale();
    if (!settles) return chunks;
    if (types.refuseSkippedTimes()) {
      chunks.length = 0;
      budget?.release(held);
      loop.restart();
      return await parseColumns(loop, types, request);
    }

    notes.endRead();
    const { choices, warnings } = types.settle(types.allColumns, loop.notes.oddCells);
    types.choices.set(choices);
    for (const warning of warnings) notes.warn(warning);
    await reparseStale();
    return chunks;
  } finally {
    await job.close();
  }
}
