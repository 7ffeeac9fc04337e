// Users' seeded results depend on every step here, so none may change.

const wrapped = (value: bigint): bigint => BigInt.asUintN(64, value);

/** The output of SplitMix64 that follows `state`. */
function splitMix(state: bigint): bigint {
  let mixed = wrapped(state + 0x9e3779b97f4a7c15n);
  mixed = wrapped((mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
  mixed = wrapped((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
  return mixed ^ (mixed >> 31n);
}

/** Neighbouring seeds give unrelated states. None is all zeros, from which the generator would never move. */
export function seededState(seeds: readonly bigint[]): Int32Array {
  let digest = 0n;
  for (const seed of seeds) {
    // The count of words goes in too, so that [2n ** 64n] is not [0n, 1n].
    let words = 0n;
    for (let rest = seed; rest > 0n; rest >>= 64n, words++) digest = splitMix(digest ^ wrapped(rest));
    digest = splitMix(digest ^ words);
  }
  const first = splitMix(digest);
  return new Int32Array(BigUint64Array.of(first, splitMix(first)).buffer);
}

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128**, which needs only the 32-bit arithmetic that JavaScript is fast at. */
export class RandomBits {
  private readonly state: Int32Array;
  /** Normal values come in pairs. NaN when none is waiting. */
  private spareNormal = NaN;

  constructor(state: Int32Array) {
    this.state = state;
  }

  /** From 0 up to 2^32. */
  word(): number {
    const { state } = this;
    const second = state[1];
    const third = state[2] ^ state[0];
    const fourth = state[3] ^ second;
    state[0] ^= fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = rotated(fourth, 11);
    return Math.imul(rotated(Math.imul(second, 5), 7), 9) >>> 0;
  }

  /** One of the 2^53 evenly spaced values from 0 up to 1. */
  float64(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  /** One of 2^24. Rounding a float64 could give 1. */
  float32(): number {
    return (this.word() >>> 8) / 2 ** 24;
  }

  /** A whole number from 0 to `most`, which is under 2^32. */
  wordUpTo(most: number): number {
    if (most === 0xffffffff) return this.word();
    const count = (most + 1) >>> 0;
    for (;;) {
      const word = this.word();
      // The shifts tell the engine that this is a division of integers.
      const rest = ((word >>> 0) % count) >>> 0;
      // The last, partial run of `count` words would favour the small results.
      if (word - rest <= 0xffffffff - most) return rest;
    }
  }

  /** An index into `length` items, of which there are up to 2^53. */
  index(length: number): number {
    if (length <= 2 ** 32) return this.wordUpTo(length - 1);
    for (;;) {
      const index = this.wordUpTo(Math.floor((length - 1) / 2 ** 32)) * 2 ** 32 + this.word();
      if (index < length) return index;
    }
  }

  /** Standard normal values, by Marsaglia's polar method. */
  fillNormal(values: Float64Array): void {
    let at = 0;
    if (values.length > 0 && !Number.isNaN(this.spareNormal)) {
      values[at++] = this.spareNormal;
      this.spareNormal = NaN;
    }
    while (at < values.length) {
      const x = 2 * this.float64() - 1;
      const y = 2 * this.float64() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      values[at++] = x * factor;
      if (at < values.length) values[at++] = y * factor;
      else this.spareNormal = y * factor;
    }
  }
}
