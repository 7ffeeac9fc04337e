import { readTask } from '@strida/csv';
import { chunkTask, rangeTask } from '@strida/parallel';
import { serveTasks } from '@strida/scheduler';

export const handleRequest = serveTasks([readTask, rangeTask, chunkTask]);
