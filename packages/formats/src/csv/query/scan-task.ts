import { kernelsOf, openPipeline, type Pipeline } from '@strida/engine';
import type { TaskKind } from '@strida/scheduler';
import {
  Slot,
  SLOTS,
  slotsOf,
  streamedBytes,
  type Block,
  type ChunkResult,
  type ChunkTask,
  type ScanSettings,
} from '../scan/chunk.ts';
import { readChunk } from '../scan/read-chunk.ts';
import { readTask } from '../scan/read-task.ts';
import { BatchTypes, vectorOf } from '../stored-chunk.ts';

export interface ScanSetup {
  readonly settings: ScanSettings;
  readonly pipeline: Pipeline;
  /** For each of the pipeline's inputs: which column it is, and the rung that its type was taken from. */
  readonly columns: readonly (readonly [column: number, rung: number])[];
}

/** Parses a chunk, and puts each block through a pipeline while it is still in cache. */
export const scanTask: TaskKind<ScanSetup, ChunkTask, ChunkResult> = {
  name: 'csv.scan',
  kernels: ({ pipeline }) => ['csv', ...kernelsOf(pipeline)],
  bytesOf: (task, { output }) => streamedBytes(task) + (output?.bytes ?? 0),
  effortOf: (task) => (task.givesLittle ? readTask.effortOf!(task) : undefined),
  async open({ settings, pipeline, columns }, context) {
    const runPipeline = await openPipeline(pipeline, context);
    const nulls = new BatchTypes([]);
    return (task) => {
      let result!: ChunkResult;
      const output = runPipeline({ spare: task.spare }, (feed) => {
        function take(block: Block): void {
          const slots = slotsOf(block, settings.names.length);
          // The type has changed, so the run will start again.
          if (columns.some(([column, rung]) => slots[column * SLOTS + Slot.rung] !== rung)) return;
          const vectors = columns.map(([column], input) => {
            const { type } = pipeline.inputs[input];
            const at = column * SLOTS;
            return slots[at + Slot.nulls] === block.rows
              ? nulls.nullsOf(type, block.rows)
              : vectorOf(block, slots, at, type);
          });
          feed({ length: block.rows, vectors });
        }
        result = readChunk(settings, task, { take, cancelled: () => context.cancelled() });
      });
      return { ...result, output };
    };
  },
};
