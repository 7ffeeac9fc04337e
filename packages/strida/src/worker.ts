// Loading it makes the NDJSON encoder known.
import '@strida/formats';
import { scanTask, readTask } from '@strida/csv';
import { chunkTask, rangeTask } from '@strida/parallel';
import { serveTasks } from '@strida/scheduler';
import { batchesTask } from '@strida/table';

export const handleRequest = serveTasks([readTask, scanTask, batchesTask, rangeTask, chunkTask]);
