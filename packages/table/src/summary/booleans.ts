import { countBits } from '../bitmap.ts';
import type { Vector } from '../vector.ts';
import type { Figures } from './column-summary.ts';

export function summarizeBooleans(vectors: readonly Vector[]): Figures {
  let present = 0;
  let trues = 0;
  for (const { length, nullCount, values, validity } of vectors) {
    const bits = values as Uint8Array;
    present += length - nullCount;
    trues += countBits(validity ? validity.map((byte, index) => byte & bits[index]) : bits, length);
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
