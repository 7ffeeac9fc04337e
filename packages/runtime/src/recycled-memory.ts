// A page that a dead table has left is three to thirty times cheaper to write than a fresh one. Buffers of
// modest size come from the C allocator's heap, which alone knows when no thread holds one any more.
import { setTimeout } from 'node:timers';
import { HEAP_STRETCH_BYTES, hugePages } from './huge-pages.ts';
import { collectAll, collectYoung, addPressure } from './memory-pressure.ts';
import { newSharedBuffer } from './shared-memory.ts';

const MB = 1024 * 1024;
// Long enough for a script's next step or a busy service's next request.
const KEPT_MS = 2000;
const KEPT_JOBS = 8;
// Dead buffers are freed on another thread, a little after the collection.
const SWEEP_MS = 200;

// glibc gives a heap back from the top down, so a job's last buffer keeps the pages of all its others.
const keptBuffers: SharedArrayBuffer[] = [];
let idleTimer: NodeJS.Timeout | undefined;
let advisedBytes = 0;

/** Whether a large job on this thread should use recycled memory, and not slabs mapped for it alone. */
export function recyclingPays(isFirstJob: boolean): boolean {
  const pages = hugePages();
  // With nothing to recycle yet, a mapping has the larger share of huge pages.
  if (pages) return !isFirstJob && pages.adviseHeap !== undefined;
  if (isFirstJob) {
    // glibc maps a block on its own until it has seen a larger one freed.
    addPressure(4 * MB);
    collectYoung();
  }
  return true;
}

export function recycledBuffer(bytes: number): SharedArrayBuffer {
  if (advisedBytes < bytes) {
    hugePages()?.adviseHeap?.();
    advisedBytes = HEAP_STRETCH_BYTES - 2 * MB;
  }
  advisedBytes -= bytes;
  return newSharedBuffer(bytes);
}

/** Keeps the heap below this buffer for the next job, until the thread has been idle for a while. */
export function keepHeapBelow(buffer: SharedArrayBuffer): void {
  if (keptBuffers.push(buffer) > KEPT_JOBS) keptBuffers.shift();
  advisedBytes = 0;
  idleTimer = idleTimer?.refresh() ?? setTimeout(releaseHeap, KEPT_MS).unref();
}

function releaseHeap(): void {
  keptBuffers.length = 0;
  collectAll();
  setTimeout(() => keptBuffers.length === 0 && hugePages()?.trimHeap?.(), SWEEP_MS).unref();
}
