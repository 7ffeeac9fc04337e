// A large array lies in a WebAssembly memory of its own, so that kernels work on it where it is. The memory has
// the kernel's tables, a lock for each work area, the work areas, and then the array. Untouched pages cost nothing.
import { isAddressSpaceLimited, newMemory, type WasmMemory } from '@strida/kernels';
import { adviseHugePages, HUGE_PAGE_BYTES, reportWasmBytes } from '@strida/runtime';

const MB = 1024 * 1024;
const LEAST_BYTES = 4 * MB;
const MOST_BYTES = 4000 * MB;
const WORK_AREAS = 32;
export const WORK_AREA_BYTES = MB;
const LOCKS_AT = WORK_AREA_BYTES - 4 * WORK_AREAS;
const ARRAY_AT = (WORK_AREAS + 1) * WORK_AREA_BYTES;
// Each takes 10 GB of addresses and five mappings, and the rest of the process must never run out of either.
const MOST_MEMORIES = 2048;

const memories = new WeakMap<ArrayBufferLike, WasmMemory>();
let alive = 0;
let most = MOST_MEMORIES;
const deaths = new FinalizationRegistry(() => alive--);

/** Zeroed memory for an array, if it is large enough for this to pay and the process has room. */
export function allocateForKernels(bytes: number): { buffer: ArrayBufferLike; offset: number } | undefined {
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES || alive >= most || isAddressSpaceLimited()) return undefined;
  reportWasmBytes(bytes);
  let memory: WasmMemory;
  try {
    // Room to start and end on a huge page, and for a vector loop to read past the last item.
    memory = newMemory({ shared: true, bytes: ARRAY_AT + bytes + 2 * HUGE_PAGE_BYTES });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    most = Math.floor(alive / 2);
    return undefined;
  }
  const { buffer } = memory;
  memories.set(buffer, memory);
  deaths.register(buffer, undefined);
  alive++;
  return { buffer, offset: adviseHugePages(buffer, ARRAY_AT) };
}

export function kernelMemoryOf(buffer: ArrayBufferLike): WasmMemory | undefined {
  return memories.get(buffer);
}

/** Calls `work` with the address of a work area that no other thread has. Returns false if none is free. */
export function withWorkArea(buffer: ArrayBufferLike, work: (start: number) => void): boolean {
  const locks = new Int32Array(buffer, LOCKS_AT, WORK_AREAS);
  const area = locks.findIndex((_, at) => Atomics.compareExchange(locks, at, 0, 1) === 0);
  if (area < 0) return false;
  try {
    work((area + 1) * WORK_AREA_BYTES);
  } finally {
    Atomics.store(locks, area, 0);
  }
  return true;
}
