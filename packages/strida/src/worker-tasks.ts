import { batchesTask, defineEncoder, moduleTask } from '@strida/engine';
import { chunkTask, rangeTask } from '@strida/parallel';
import { copyEncoder } from '@strida/postgres';
import type { TaskKind } from '@strida/scheduler';
import { FORMAT_WORK } from './registry.ts';

// Named here, since the bundler leaves out a module that nothing uses.
for (const { encoder } of FORMAT_WORK) defineEncoder(encoder);
defineEncoder(copyEncoder);

export const TASKS: readonly TaskKind[] = [
  batchesTask,
  rangeTask,
  chunkTask,
  moduleTask(async () => (await import('./loaded-tables.ts')).asBatchCode),
  ...FORMAT_WORK.flatMap(({ tasks }) => tasks),
];
