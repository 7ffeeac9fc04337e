import { setImmediate } from 'node:timers';

/** Lets the event loop run once. Node's own promise of this is one more module for every import to load. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
