import { byteRange, type ArrayLoop, type Items } from '@strida/core';
import { allocateShared, copyBytes, nextTurn } from '@strida/runtime';

// A few milliseconds of copying between turns of the event loop.
const PIECE_BYTES = 8 * 1024 * 1024;
const HOLD_NO_ITEMS = new Set(['moves', 'instructions', 'registers', 'home']);

interface SharedCopy {
  readonly of: ArrayBufferLike;
  readonly start: number;
  readonly buffer: SharedArrayBuffer;
}

/** One call's copies of inputs that workers could not see. */
export class SharedInputs {
  private readonly copies: SharedCopy[] = [];
  private readonly signal: AbortSignal | undefined;

  constructor(signal: AbortSignal | undefined) {
    this.signal = signal;
  }

  /** The same loop, reading from shared memory alone. */
  async share<Part>(part: Part | ArrayLoop): Promise<Part> {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return part;
    if ('buffer' in part) return (await this.shareItems(part as unknown as Items)) as Part;
    const shared = (Array.isArray(part) ? [] : {}) as Record<string, unknown>;
    for (const [key, value] of Object.entries(part))
      shared[key] = HOLD_NO_ITEMS.has(key) ? value : await this.share(value);
    return shared as Part;
  }

  private async shareItems(items: Items): Promise<Items> {
    if (items.buffer instanceof SharedArrayBuffer) return items;
    const [low, high] = byteRange(items.shape, items.strides, items.itemsize);
    const [start, end] = [items.offset + low, items.offset + high];
    const covers = (copy: SharedCopy): boolean =>
      copy.of === items.buffer && copy.start <= start && end <= copy.start + copy.buffer.byteLength;
    const copy = this.copies.find(covers) ?? (await this.copy(items.buffer, start, end));
    return { ...items, buffer: copy.buffer, offset: items.offset - copy.start };
  }

  private async copy(of: ArrayBufferLike, start: number, end: number): Promise<SharedCopy> {
    const buffer = allocateShared(end - start);
    for (let at = start; at < end; at += PIECE_BYTES) {
      if (at > start) await nextTurn();
      this.signal?.throwIfAborted();
      copyBytes(new Uint8Array(of, at, Math.min(PIECE_BYTES, end - at)), new Uint8Array(buffer), at - start);
    }
    this.copies.push({ of, start, buffer });
    return { of, start, buffer };
  }
}
