import type { PageMemory } from '../page-memory.ts';

/** A buffer in the kernel that is used over and over, and moves when it has to grow. */
export class KernelBuffer {
  at = 0;
  private capacity = -1;
  private readonly memory: PageMemory;

  constructor(memory: PageMemory) {
    this.memory = memory;
  }

  /** Returns the address of at least so many bytes, of which the first `kept` are as they were. */
  fit(bytes: number, kept: number = 0): number {
    if (bytes <= this.capacity) return this.at;
    const old = this.at;
    this.capacity = Math.max(bytes, Math.ceil(1.5 * this.capacity));
    this.at = this.memory.allocate(this.capacity);
    this.memory.bytes.copyWithin(this.at, old, old + kept);
    return this.at;
  }
}
