import { Arena } from '@strida/core';
import type { TaskKind } from '@strida/scheduler';
import { SLOTS, type Block, type ChunkResult, type ChunkTask, type ScanSettings } from './chunk.ts';
import { readChunk } from './read-chunk.ts';

export interface ReadSetup {
  readonly settings: ScanSettings;
  readonly expectedBytes: number;
  /** Without it, only what each block says about types comes back. */
  readonly keepsValues: boolean;
}

/** Reads chunks into shared memory. */
export const readTask: TaskKind<ReadSetup, ChunkTask, ChunkResult> = {
  name: 'csv.read',
  kernels: ['csv'],
  open({ settings, expectedBytes, keepsValues }, context) {
    const arena = new Arena(keepsValues ? expectedBytes : 0);
    const keep = ({ rows, bytes }: Block): Block => ({
      rows,
      bytes: keepsValues
        ? arena.copyOf(bytes)
        : new Uint8Array(bytes.subarray(0, settings.names.length * SLOTS * 4)),
    });
    return (task) => readChunk(settings, task, { keep, cancelled: () => context.cancelled() });
  },
};
