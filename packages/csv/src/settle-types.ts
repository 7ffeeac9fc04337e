import { inOrder } from '@strida/scheduler';
import type { ColumnStore, StoredChunk } from './column-store.ts';
import { NOT_WANTED, type ChunkTask } from './scan/chunk.ts';
import type { Scan } from './verified-chunks.ts';

/** Parses again each column of each chunk that stands below the column's rung. That may raise the rung once more. */
async function rereadStale({ job, ledger, settings }: Scan, store: ColumnStore): Promise<void> {
  // Given types decide which rows are skipped, so their columns take part in every reading.
  const decidesRows = (column: number): boolean =>
    settings.skipsBadRows && ledger.readingOf(column).isGiven === true;
  const chunkOfTask = new Map<ChunkTask, StoredChunk>();
  function* tasks(): Generator<ChunkTask> {
    for (const chunk of store.chunks) {
      if (!ledger.rungs.some((_, column) => store.isStale(chunk, column))) continue;
      const rungs = ledger.rungs.map((rung, column) =>
        store.isStale(chunk, column) || decidesRows(column) ? rung : NOT_WANTED,
      );
      const task = { ...chunk.task, rungs };
      chunkOfTask.set(task, chunk);
      yield task;
    }
  }
  do {
    chunkOfTask.clear();
    for await (const [task, result] of inOrder(job, tasks())) {
      for (const block of result.blocks) ledger.record(block, task.rungs);
      store.update(chunkOfTask.get(task)!, task.rungs, result);
    }
  } while (chunkOfTask.size > 0);
}

/** After the last row: brings every block to its column's final type. */
export async function settleTypes(scan: Scan, store: ColumnStore): Promise<void> {
  await rereadStale(scan, store);
  const file = scan.inputs.length === 1 ? scan.inputs[0].name : undefined;
  for (const warning of scan.ledger.passVerdicts(file)) scan.notes.warn(warning);
  await rereadStale(scan, store);
}
