import { StridaError } from './errors.ts';
import { adviseHugePages, HUGE_PAGE_BYTES } from './huge-pages.ts';
import { reportSharedBytes } from './memory-pressure.ts';

export const ADVISED_BYTES = 2 * HUGE_PAGE_BYTES;
// Above glibc's largest mmap threshold. Such a buffer is cleared page by page, by whichever thread first
// writes it; what is never touched costs nothing, and a dead one goes back to the system.
export const MAPPED_BYTES = 34 * 1024 * 1024;

export function newSharedBuffer(bytes: number): SharedArrayBuffer {
  try {
    return new SharedArrayBuffer(bytes);
  } catch (cause) {
    throw new StridaError('LIMIT_EXCEEDED', `There is no room for a buffer of ${bytes} bytes.`, { cause });
  }
}

/** Zeroed memory that threads can share. */
export function allocateShared(bytes: number): SharedArrayBuffer {
  reportSharedBytes(bytes);
  const buffer = newSharedBuffer(bytes);
  if (bytes >= ADVISED_BYTES) adviseHugePages(buffer);
  return buffer;
}

/** Copies between views that do not overlap. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number = 0): void {
  // With shared memory on either side, `set` copies through atomics; `fill` uses memcpy.
  if (source.length < 512) target.set(source, at);
  else Buffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}
// From here on, filling the last huge page wastes little beside the whole.
const ALIGNED_BYTES = 2 * HUGE_PAGE_BYTES;

/** Zeroed shared memory. If it is large, it starts on a huge page, so that none of it is left on small ones. */
export function allocateAligned(bytes: number): { buffer: SharedArrayBuffer; offset: number } {
  if (bytes < ALIGNED_BYTES) return { buffer: allocateShared(bytes), offset: 0 };
  reportSharedBytes(bytes);
  const buffer = newSharedBuffer(
    Math.max((Math.ceil(bytes / HUGE_PAGE_BYTES) + 1) * HUGE_PAGE_BYTES, MAPPED_BYTES),
  );
  return { buffer, offset: adviseHugePages(buffer) };
}
