export {
  runOnCluster,
  startWorker,
  type ClusterOptions,
  type ClusterSummary,
  type ClusterWorker,
  type WorkerOptions,
} from '@strida/cluster';
