import { kernelsOf, openPipeline, type Pipeline, type TextOfRow } from '@strida/engine';
import type { TaskKind } from '@strida/scheduler';
import { BlockVectors } from '../parse/block-vectors.ts';
import { Slot, SLOTS, slotsOf, type ParsedBlock } from '../parse/block.ts';
import { streamedBytes, type ChunkResult, type ChunkTask, type ParseSettings } from '../parse/chunk.ts';
import { readChunk } from '../parse/read-chunk.ts';
import { readTask } from '../parse/read-task.ts';

export interface ScanSetup {
  readonly settings: ParseSettings;
  readonly pipeline: Pipeline;
  /** Which column each of the pipeline's inputs is, and the choices that their types were taken from. */
  readonly columns: readonly number[];
  readonly choices: Uint8Array;
}

/** Parses a chunk, and puts each block through a pipeline while it is still in cache. */
export const scanTask: TaskKind<ScanSetup, ChunkTask, ChunkResult> = {
  name: 'csv.scan',
  kernels: ({ pipeline }) => ['csv', ...kernelsOf(pipeline)],
  bytesOf: (task, { output }) => streamedBytes(task) + (output?.bytes ?? 0),
  effortOf: (task) => (task.hasSmallOutput ? readTask.effortOf!(task) : undefined),
  async open({ settings, pipeline, columns, choices }, context) {
    const runPipeline = await openPipeline(pipeline, context);
    const maker = new BlockVectors();
    return (task) => {
      let result!: ChunkResult;
      const output = runPipeline({ spare: task.spare }, (feed) => {
        function take(block: ParsedBlock, _: ChunkResult, textOfRow: TextOfRow): void {
          const slots = slotsOf(block, settings.names.length);
          // The type has changed, so the run will start again.
          if (columns.some((column) => slots[column * SLOTS + Slot.choice] !== choices[column])) return;
          const vectors = columns.map((column, input) =>
            maker.vectorOf(block, slots, column, pipeline.inputs[input].type),
          );
          feed({ length: block.rows, vectors }, textOfRow);
        }
        result = readChunk(settings, task, { take, cancelled: () => context.cancelled() });
      });
      return { ...result, output };
    };
  },
};
