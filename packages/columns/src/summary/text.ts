import { hasBit } from '../bitmap.ts';
import type { Vector } from '../vector.ts';
import { MAX_BINS, type Figures } from './column-summary.ts';
import type { Steps } from './steps.ts';
import { compareText, MAX_DISTINCT, TextCounter, type TextSlice } from './text-counter.ts';

function eachText(vector: Vector, visit: (text: DataView, start: number, end: number) => void): void {
  const { length, validity } = vector;
  const offsets = vector.values as Int32Array;
  const text = new DataView(vector.text!.buffer, vector.text!.byteOffset, vector.text!.length);
  for (let row = 0; row < length; row++) {
    if (validity === null || hasBit(validity, row)) visit(text, offsets[row], offsets[row + 1]);
  }
}

function decode({ text, start, end }: TextSlice): string {
  return Buffer.from(text.buffer, text.byteOffset + start, end - start).toString();
}

export function* summarizeText(vectors: readonly Vector[]): Steps<Figures> {
  const counter = new TextCounter();
  let min: TextSlice | undefined;
  let max: TextSlice | undefined;
  const add = (text: DataView, start: number, end: number): void => {
    if (!counter.add(text, start, end)) return;
    if (!min || compareText(text, start, end, min) < 0) min = { text, start, end };
    if (!max || compareText(text, start, end, max) > 0) max = { text, start, end };
  };
  for (const vector of vectors) yield eachText(vector, add);

  let { entries } = counter;
  if (counter.hasOverflowed) {
    for (const entry of entries) entry.count = 0;
    const recount = counter.recount.bind(counter);
    for (const vector of vectors) yield eachText(vector, recount);
    // A rarer value has its entry by luck, and a commoner one may have lost its own.
    const present = vectors.reduce((sum, { length, nullCount }) => sum + length - nullCount, 0);
    entries = entries.filter(({ count }) => count > present / MAX_DISTINCT);
  }
  const commonest = entries.toSorted((a, b) => b.count - a.count).slice(0, MAX_BINS);
  return {
    min: min ? decode(min) : null,
    max: max ? decode(max) : null,
    distinct: counter.hasOverflowed ? null : entries.length,
    commonest: commonest.map((entry) => ({ value: decode(entry), count: entry.count })),
  };
}
