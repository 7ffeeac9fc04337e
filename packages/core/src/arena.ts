import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { adviseHugePages } from './huge-pages.ts';
import { ADVISED_BYTES, allocateShared, copyBytes, MAPPED_BYTES, newSharedBuffer } from './shared-memory.ts';

const SLAB_BYTES = MAPPED_BYTES;
// Touching more than this in small pages takes longer than clearing a huge one.
const SMALL_SLABS_BYTES = 512 * 1024;

/** Hands out pieces of large slabs, so that many small outputs share huge pages and none is ever moved. */
export class Arena {
  private slab: SharedArrayBuffer | undefined;
  private used = 0;
  private shelf: MessageChannel | undefined;
  /** What has been handed out, or is expected to be. */
  private total: number;

  /** Slabs start small and double, unless `expectedBytes`, a rough total, is large. */
  constructor(expectedBytes: number) {
    this.total = expectedBytes >= ADVISED_BYTES ? expectedBytes : 0;
  }

  /** Zeroed bytes, aligned for any typed array. */
  allocate(bytes: number): Uint8Array<SharedArrayBuffer> {
    if (bytes > SLAB_BYTES / 4) return new Uint8Array(allocateShared(bytes));
    this.slab ??= this.shelf && (receiveMessageOnPort(this.shelf.port2)?.message as SharedArrayBuffer);
    if (!this.slab || this.used + bytes > this.slab.byteLength) {
      const isLarge = this.total >= SMALL_SLABS_BYTES;
      this.slab = newSharedBuffer(isLarge ? SLAB_BYTES : Math.max(bytes, this.total));
      this.used = isLarge ? adviseHugePages(this.slab) : 0;
    }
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
   * Keeps the slab outside the heap between tasks, in an unread message. Its JavaScript objects then
   * die young, and a cheap collection lets go of it. An arena that has rested must be closed.
   */
  rest(): void {
    if (this.slab?.byteLength !== SLAB_BYTES) return;
    (this.shelf ??= new MessageChannel()).port1.postMessage(this.slab);
    this.slab = undefined;
  }

  close(): void {
    if (this.shelf) receiveMessageOnPort(this.shelf.port2);
    this.shelf?.port2.close();
    this.shelf = this.slab = undefined;
  }
}
