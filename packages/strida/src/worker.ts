import { readTask } from '@strida/formats';
import { serveTasks } from '@strida/scheduler';

// A process's first read waits for its workers to start, so they load no more than it needs.
export const handleRequest = serveTasks([readTask], async () => (await import('./worker-tasks.ts')).TASKS);
