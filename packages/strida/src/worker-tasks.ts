import { batchesTask, defineEncoder, type Encoder } from '@strida/engine';
import {
  arrowEncoder,
  arrowTask,
  csvEncoder,
  ndjsonEncoder,
  ndjsonTask,
  parquetEncoder,
  parquetTask,
  scanTask,
  sniffTask,
} from '@strida/formats';
import { chunkTask, rangeTask } from '@strida/parallel';
import { copyEncoder } from '@strida/postgres';
import type { TaskKind } from '@strida/scheduler';

// Named here, since the bundler leaves out a module that nothing uses.
const ENCODERS: readonly Encoder<never, unknown>[] = [
  csvEncoder,
  ndjsonEncoder,
  arrowEncoder,
  parquetEncoder,
  copyEncoder,
];
ENCODERS.forEach(defineEncoder);

export const TASKS: readonly TaskKind[] = [
  scanTask,
  sniffTask,
  batchesTask,
  arrowTask,
  ndjsonTask,
  parquetTask,
  rangeTask,
  chunkTask,
];
