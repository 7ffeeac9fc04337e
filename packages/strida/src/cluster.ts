import * as cluster from '@strida/cluster';
import { strict } from '@strida/runtime';

export type { ClusterOptions, ClusterSummary, ClusterWorker, WorkerOptions } from '@strida/cluster';

export const runOnCluster = strict('runOnCluster', cluster.runOnCluster, 2);
export const startWorker = strict('startWorker', cluster.startWorker, 1);
