import type { Scratch } from '../scratch.ts';

/** A buffer in the kernel that is used over and over, and moves when it has to grow. */
export class Room {
  at = 0;
  private capacity = -1;
  private readonly scratch: Scratch;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  /** Returns the address of at least so many bytes, of which the first `kept` are as they were. */
  fit(bytes: number, kept: number = 0): number {
    if (bytes <= this.capacity) return this.at;
    const old = this.at;
    this.capacity = Math.max(bytes, Math.ceil(1.5 * this.capacity));
    this.at = this.scratch.allocate(this.capacity);
    this.scratch.bytes.copyWithin(this.at, old, old + kept);
    return this.at;
  }
}
