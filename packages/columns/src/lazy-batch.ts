import type { Origin } from './origin.ts';
import type { Batch, Vector } from './vector.ts';

/** Makes its vectors when they are asked for, since thousands of typed-array views would be the calling thread's largest cost. */
export class LazyBatch implements Batch {
  readonly length: number;
  readonly origin: Origin | undefined;
  private readonly make: () => Vector[];
  private views: Vector[] | undefined;

  constructor(length: number, make: () => Vector[], origin?: Origin) {
    this.origin = origin;
    this.length = length;
    this.make = make;
  }

  get vectors(): readonly Vector[] {
    return (this.views ??= this.make());
  }
}
