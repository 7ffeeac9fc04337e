import { availableParallelism } from 'node:os';
import { controlGroupSettings } from '@strida/runtime';

/** The CPUs that the process may run on, or fewer if its container has a quota, which Node 20 does not look at. */
export function usableCpus(root: string = '/'): number {
  const periods = controlGroupSettings('cpu', 'cpu.cfs_period_us', root);
  const quotas = [
    ...controlGroupSettings('', 'cpu.max', root).map((line) => line.split(' ')),
    ...controlGroupSettings('cpu', 'cpu.cfs_quota_us', root).map((quota, level) => [quota, periods[level]]),
  ];
  // No quota is written "max" or -1.
  const cpus = quotas
    .map(([quota, period]) => Math.ceil(Number(quota) / Number(period)))
    .filter((count) => count > 0);
  return Math.min(availableParallelism(), ...cpus);
}
