import { availableParallelism } from 'node:os';

export function usableCpus(): number {
  return availableParallelism();
}
