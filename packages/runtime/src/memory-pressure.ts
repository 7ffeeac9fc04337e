// SharedArrayBuffers put no pressure on the garbage collector, so dead ones pile up on every thread
// that has seen them. An ordinary buffer that is never touched costs no memory and supplies the pressure.
import { setTimeout } from 'node:timers';

const MB = 1024 * 1024;
// V8 collects the young generation once it holds 32 MB of ArrayBuffers, and everything after 64 MB more in all.
const YOUNG_PRESSURE_BYTES = 33 * MB;
const FULL_PRESSURE_BYTES = 65 * MB;
// A full collection takes several milliseconds even on a small heap, so it is asked for sparingly.
const CALLER_BYTES_PER_FULL = 160 * MB;
const WORKER_BYTES_PER_FULL = 1024 * MB;
// At 48 MB, a conversion through a module took a tenth longer. At 160 MB it took as long, and 80 MB more.
const AGED_BYTES_PER_FULL = 96 * MB;
const BYTES_WORTH_FREEING = 48 * MB;
const BYTES_PER_YOUNG = 16 * MB;
const BYTES_PER_YOUNG_IN_JOB = 64 * MB;
const IDLE_MS = 500;

let sinceYoung = 0;
let sinceFull = 0;
let agedBytes = 0;
// Only a full collection clears it, which shows that one has run without being asked for.
let sentinel: WeakRef<object> | undefined;
let idleTimer: NodeJS.Timeout | undefined;

/** Near a limit on its addresses a process may fail to make the buffer, and V8 has then collected anyway. */
export function addPressure(bytes: number): void {
  try {
    new ArrayBuffer(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

export function collectYoung(): void {
  sinceYoung = 0;
  addPressure(YOUNG_PRESSURE_BYTES);
  addPressure(1);
}

export function collectAll(): void {
  sinceYoung = sinceFull = 0;
  addPressure(FULL_PRESSURE_BYTES);
}

function account(bytes: number, bytesPerFull: number, isYoung: boolean = true): void {
  sinceYoung += bytes;
  if (sinceYoung < BYTES_PER_YOUNG) return;
  if (!sentinel?.deref()) {
    sentinel = new WeakRef({});
    sinceFull = 0;
  }
  const earlier = sinceFull;
  sinceFull += sinceYoung;
  // What has just been made is not dead yet, so alone it is no reason.
  if (earlier > 0 && sinceFull >= bytesPerFull) collectAll();
  else if (isYoung) collectYoung();
  else sinceYoung = 0;
}

/** Tells this thread's collector of shared memory that the caller will hold for an unknown time. */
export function reportSharedBytes(bytes: number): void {
  account(bytes, CALLER_BYTES_PER_FULL);
}

/** The same for a WebAssembly memory, which starts life in the old generation, so that only a full collection frees it. */
export function reportWasmBytes(bytes: number): void {
  account(bytes, CALLER_BYTES_PER_FULL, false);
}

/** Before a job that will make this much, frees what earlier ones made. Only now may their callers have dropped it. */
export function expectSharedBytes(bytes: number): void {
  if (Math.min(bytes, sinceFull) >= BYTES_WORTH_FREEING && sentinel?.deref()) collectAll();
}

/** Tells a worker's collector of shared memory that a task has handled, so that a long job does not pile it up. */
export function passSharedBytes(bytes: number): void {
  if ((sinceYoung += bytes) >= BYTES_PER_YOUNG_IN_JOB) collectYoung();
}

/** The same for memory that streams through the user's code, whose garbage ages it so that only a full collection frees it. */
export function passAgedBytes(bytes: number): void {
  if ((agedBytes += bytes) < AGED_BYTES_PER_FULL) return;
  agedBytes = 0;
  collectAll();
}

/** Tells a worker's collector of shared memory that it has finished with. Nearly all of it is still young. */
export function releaseSharedBytes(bytes: number): void {
  account(bytes, WORKER_BYTES_PER_FULL);
  if (sinceFull > 0) idleTimer = idleTimer?.refresh() ?? setTimeout(collectAll, IDLE_MS).unref();
}
