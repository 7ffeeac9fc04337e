import { inOrder } from '@strida/scheduler';
import type { TypeInference } from '../infer/type-inference.ts';
import { NOT_WANTED } from '../parse/block.ts';
import type { ChunkTask } from '../parse/chunk.ts';
import type { Scan } from './read-loop.ts';
import type { StoredChunk } from './stored-chunk.ts';

export type TypedScan = Scan & { readonly ledger: TypeInference };

function isAnyBelow(lowest: Uint8Array, rungs: Uint8Array): boolean {
  for (let column = 0; column < rungs.length; column++) if (lowest[column] < rungs[column]) return true;
  return false;
}

/** Parses again each column of each chunk that stands below the column's rung. That may raise the rung once more. */
export async function rereadStale(
  { job, ledger, settings }: TypedScan,
  chunks: readonly StoredChunk[],
): Promise<void> {
  // Given types decide which rows are skipped, so their columns take part in every reading.
  const decidesRows = (column: number): boolean =>
    settings.skipsBadRows && ledger.candidateOf(column).isGiven === true;
  const chunkOfTask = new Map<ChunkTask, StoredChunk>();
  function* tasksFor(stale: StoredChunk[]): Generator<ChunkTask> {
    for (const chunk of stale) {
      const rungs = ledger.rungs.map((rung, column) =>
        chunk.lowest[column] < rung || decidesRows(column) ? rung : NOT_WANTED,
      );
      const task = { ...chunk.task, rungs };
      chunkOfTask.set(task, chunk);
      yield task;
    }
  }
  for (;;) {
    const stale = chunks.filter((chunk) => isAnyBelow(chunk.lowest, ledger.rungs));
    if (stale.length === 0) return;
    for await (const [task, result] of inOrder(job, tasksFor(stale))) {
      ledger.record(result.types);
      chunkOfTask.get(task)!.addPass(task.rungs, result);
    }
  }
}

/** After the last row: brings every block to its column's final type. */
export async function settleTypes(scan: TypedScan, chunks: readonly StoredChunk[]): Promise<void> {
  await rereadStale(scan, chunks);
  const file = scan.inputs.length === 1 ? scan.inputs[0].name : undefined;
  const { rungs, warnings } = scan.ledger.verdicts(file, [...scan.settings.names.keys()]);
  scan.ledger.rungs.set(rungs);
  for (const warning of warnings) scan.notes.warn(warning);
  await rereadStale(scan, chunks);
}
