import { countBits } from '../bitmap.ts';
import type { Vector } from '../vector.ts';
import type { Figures } from './column-summary.ts';
import type { Steps } from './steps.ts';

export function* summarizeBooleans(vectors: readonly Vector[]): Steps<Figures> {
  let present = 0;
  let trues = 0;
  for (const { length, nullCount, values, validity } of vectors) {
    const bits = values as Uint8Array;
    present += length - nullCount;
    trues += countBits(validity ? validity.map((byte, index) => byte & bits[index]) : bits, length);
    yield;
  }
  const found = [
    { value: false, count: present - trues },
    { value: true, count: trues },
  ].filter(({ count }) => count > 0);
  return {
    min: found.at(0)?.value ?? null,
    max: found.at(-1)?.value ?? null,
    distinct: found.length,
    commonest: found.toSorted((a, b) => b.count - a.count),
  };
}
