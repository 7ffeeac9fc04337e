import type { TaskKind } from '@strida/scheduler';
import type { ParsedBlock } from './block.ts';
import { streamedBytes, type ChunkResult, type ChunkTask, type ParseSettings } from './chunk.ts';
import { readChunk } from './read-chunk.ts';

const BYTES_PER_MS = 1.2e6;

export interface ReadSetup {
  readonly settings: ParseSettings;
  /** Without it, only what the chunk says about types and bad rows comes back. */
  readonly keepsValues: boolean;
}

/** Reads chunks into shared memory. */
export const readTask: TaskKind<ReadSetup, ChunkTask, ChunkResult> = {
  name: 'csv.read',
  kernels: () => ['csv'],
  bytesOf: (task, { blocks }) => blocks.reduce((sum, { bytes }) => sum + bytes.length, streamedBytes(task)),
  // A stream's chunks hold its bytes, and with a limit few may be needed.
  effortOf: ({ span, from, to, maxRows }) =>
    'file' in span && maxRows === Infinity ? 0.1 + (to - from) / BYTES_PER_MS : undefined,
  open({ settings, keepsValues }, context) {
    const take = ({ rows, bytes }: ParsedBlock, result: ChunkResult): void => {
      if (keepsValues) result.blocks.push({ rows, bytes: context.arena.copyOf(bytes) });
    };
    return (task) => readChunk(settings, task, { take, cancelled: () => context.cancelled() });
  },
};
