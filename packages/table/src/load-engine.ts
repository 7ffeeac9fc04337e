import type * as Engine from './results.ts';

let loading: Promise<typeof Engine> | undefined;

/** What runs plans. It is the larger part of this package, so a process that only reads tables never loads it. */
export function loadEngine(): Promise<typeof Engine> {
  return (loading ??= import('./results.ts'));
}
