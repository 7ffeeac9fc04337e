export { runOnCluster, type ClusterOptions, type ClusterSummary } from './coordinator.ts';
export { startWorker, type ClusterWorker, type WorkerOptions } from './worker.ts';
