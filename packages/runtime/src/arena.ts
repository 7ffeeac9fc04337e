import type * as Threads from 'node:worker_threads';
import { adviseHugePages, hugePages } from './huge-pages.ts';
import { loadModule } from './load-module.ts';
import { keepHeapBelow, recycledBuffer, recyclingPays } from './recycled-memory.ts';
import { ADVISED_BYTES, allocateShared, copyBytes, MAPPED_BYTES, newSharedBuffer } from './shared-memory.ts';

// Clearing a recycled slab brings it into L2, where the copy then finds it.
const RECYCLED_SLAB_BYTES = 1024 * 1024;
// Touching more than this in small pages takes longer than clearing a huge one.
const SMALL_SLABS_BYTES = 512 * 1024;

const threads = (): typeof Threads => loadModule('node:worker_threads');
let largeArenas = 0;

/** Hands out pieces of slabs, so that many small outputs share a buffer and none is ever moved. */
export class Arena {
  private slab: SharedArrayBuffer | undefined;
  private used = 0;
  private channel: Threads.MessageChannel | undefined;
  /** What has been handed out, or is expected to be. */
  private total: number;
  /** Undefined until the arena is large. */
  private recycles: boolean | undefined;
  private lastRecycled: SharedArrayBuffer | undefined;

  /** Slabs start small and double, unless `expectedBytes`, a rough total, is large. */
  constructor(expectedBytes: number) {
    this.total = expectedBytes >= ADVISED_BYTES ? expectedBytes : 0;
    if (this.total > 0) hugePages();
  }

  /** Zeroed bytes, aligned for any typed array. */
  allocate(bytes: number): Uint8Array<SharedArrayBuffer> {
    if (bytes > MAPPED_BYTES / 4) return new Uint8Array(allocateShared(bytes));
    if (this.total >= SMALL_SLABS_BYTES) this.recycles ??= recyclingPays(largeArenas++ === 0);
    if (this.recycles && bytes > RECYCLED_SLAB_BYTES / 4) return new Uint8Array(this.recycle(bytes));
    this.slab ??= this.resume();
    if (!this.slab || this.used + bytes > this.slab.byteLength) this.slab = this.newSlab(bytes);
    this.total += bytes;
    const piece = new Uint8Array(this.slab, this.used, bytes);
    this.used += Math.ceil(bytes / 64) * 64;
    return piece;
  }

  copyOf(source: Uint8Array): Uint8Array<SharedArrayBuffer> {
    const piece = this.allocate(source.length);
    copyBytes(source, piece);
    return piece;
  }

  /**
   * Keeps a mapped slab outside the heap between tasks, in an unread message. Its JavaScript objects then
   * die young, and a cheap collection lets go of it. An arena that has been suspended must be closed.
   */
  suspend(): void {
    if (this.slab?.byteLength !== MAPPED_BYTES) return;
    (this.channel ??= new (threads().MessageChannel)()).port1.postMessage(this.slab);
    this.slab = undefined;
  }

  close(): void {
    if (this.lastRecycled) keepHeapBelow(this.lastRecycled);
    this.resume();
    this.channel?.port2.close();
    this.channel = this.slab = this.lastRecycled = undefined;
  }

  private resume(): SharedArrayBuffer | undefined {
    return this.channel && (threads().receiveMessageOnPort(this.channel.port2)?.message as SharedArrayBuffer);
  }

  private recycle(bytes: number): SharedArrayBuffer {
    return (this.lastRecycled = recycledBuffer(bytes));
  }

  private newSlab(bytes: number): SharedArrayBuffer {
    this.used = 0;
    if (this.recycles === undefined) return newSharedBuffer(Math.max(bytes, this.total));
    if (this.recycles) return this.recycle(RECYCLED_SLAB_BYTES);
    const slab = newSharedBuffer(MAPPED_BYTES);
    this.used = adviseHugePages(slab);
    return slab;
  }
}
