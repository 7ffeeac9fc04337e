import * as cluster from '@strida/cluster';
import { strict } from '@strida/runtime';
// It registers the formats, whose names the readers' messages use.
import './formats.ts';

export type { ClusterOptions, ClusterSummary, ClusterWorker, WorkerOptions } from '@strida/cluster';

export const runOnCluster = strict('runOnCluster', cluster.runOnCluster, 2);
export const startWorker = strict('startWorker', cluster.startWorker, 1);
