import type * as Results from './results.ts';

let loading: Promise<typeof Results> | undefined;

/** What runs plans. It is nearly all of this package, and a process that only reads tables never loads it. */
export function loadEngine(): Promise<typeof Results> {
  return (loading ??= import('./results.ts'));
}
