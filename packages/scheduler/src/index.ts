export { inOrder, runTasks } from './in-order.ts';
export { Job, type JobOptions } from './job.ts';
export { failureOf, thrownOf, type Failure } from './protocol.ts';
export { serveTasks } from './serve.ts';
export {
  configure,
  defaultThreads,
  RUN_RULES,
  type Progress,
  type RunOptions,
  type Settings,
} from './settings.ts';
export type { TaskContext, TaskKind } from './task-kind.ts';
