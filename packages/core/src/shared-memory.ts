import { StridaError } from './errors.ts';
import { adviseHugePages, HUGE_PAGE_BYTES } from './huge-pages.ts';

const ADVISED_BYTES = 2 * HUGE_PAGE_BYTES;
// V8 starts a collection after 64 MB of new ArrayBuffers.
const PRESSURE_BYTES = 64 * 1024 * 1024;

let unreportedBytes = 0;

/**
 * SharedArrayBuffers put no pressure on a thread's garbage collector, so dead ones pile up.
 * An ordinary buffer that is never touched costs no memory and supplies the pressure.
 */
export function reportSharedBytes(bytes: number): void {
  unreportedBytes += bytes;
  if (unreportedBytes < PRESSURE_BYTES) return;
  unreportedBytes = 0;
  new ArrayBuffer(PRESSURE_BYTES + 1);
}

function newBuffer(bytes: number): SharedArrayBuffer {
  reportSharedBytes(bytes);
  try {
    return new SharedArrayBuffer(bytes);
  } catch (cause) {
    throw new StridaError('LIMIT_EXCEEDED', `There is no room for a buffer of ${bytes} bytes.`, { cause });
  }
}

/** Zeroed memory that threads can share. */
export function allocateShared(bytes: number): SharedArrayBuffer {
  const buffer = newBuffer(bytes);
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

// Above glibc's largest mmap threshold, so a slab's untouched part costs nothing and a dead one goes back to the system.
const SLAB_BYTES = 34 * 1024 * 1024;

/** Hands out pieces of large slabs, so that many small outputs share huge pages and none is ever moved. */
export class Arena {
  private slab = new SharedArrayBuffer(0);
  private used = 0;
  private readonly isLarge: boolean;

  /** `expectedBytes` is a rough total; a small job gets buffers of the exact size. */
  constructor(expectedBytes: number) {
    this.isLarge = expectedBytes >= ADVISED_BYTES;
  }

  /** Zeroed bytes, aligned for any typed array. */
  allocate(bytes: number): Uint8Array<SharedArrayBuffer> {
    if (!this.isLarge || bytes > SLAB_BYTES / 4) return new Uint8Array(allocateShared(bytes));
    if (this.used + bytes > this.slab.byteLength) {
      this.slab = newBuffer(SLAB_BYTES);
      this.used = adviseHugePages(this.slab);
    }
    const piece = new Uint8Array(this.slab, this.used, bytes);
    this.used += Math.ceil(bytes / 64) * 64;
    return piece;
  }

  copyOf(source: Uint8Array): Uint8Array<SharedArrayBuffer> {
    const piece = this.allocate(source.length);
    copyBytes(source, piece);
    return piece;
  }
}
