import { kernelsOf, openPipeline, type Pipeline } from '@strida/engine';
import type { TaskKind } from '@strida/scheduler';
import { Slot, SLOTS, slotsOf, type ParsedBlock } from '../parse/block.ts';
import { streamedBytes, type ChunkResult, type ChunkTask, type ParseSettings } from '../parse/chunk.ts';
import { readChunk } from '../parse/read-chunk.ts';
import { readTask } from '../parse/read-task.ts';
import { BatchTypes, vectorOf } from '../read/stored-chunk.ts';

export interface ScanSetup {
  readonly settings: ParseSettings;
  readonly pipeline: Pipeline;
  /** For each of the pipeline's inputs: which column it is, and the choice that its type was taken from. */
  readonly columns: readonly (readonly [column: number, choice: number])[];
}

/** Parses a chunk, and puts each block through a pipeline while it is still in cache. */
export const scanTask: TaskKind<ScanSetup, ChunkTask, ChunkResult> = {
  name: 'csv.scan',
  kernels: ({ pipeline }) => ['csv', ...kernelsOf(pipeline)],
  bytesOf: (task, { output }) => streamedBytes(task) + (output?.bytes ?? 0),
  effortOf: (task) => (task.hasSmallOutput ? readTask.effortOf!(task) : undefined),
  async open({ settings, pipeline, columns }, context) {
    const runPipeline = await openPipeline(pipeline, context);
    const nulls = new BatchTypes([]);
    return (task) => {
      let result!: ChunkResult;
      const output = runPipeline({ spare: task.spare }, (feed) => {
        function take(block: ParsedBlock): void {
          const slots = slotsOf(block, settings.names.length);
          // The type has changed, so the run will start again.
          if (columns.some(([column, choice]) => slots[column * SLOTS + Slot.choice] !== choice)) return;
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
