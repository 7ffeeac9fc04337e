// Ways to ask an input for ranges of its bytes.
import { read } from 'node:fs';
import { promisify } from 'node:util';
import { StridaError } from '@strida/runtime';
import type { Input } from './input.ts';
import { withSpan, type MemorySpan, type Span } from './span.ts';

export type ByteRange = readonly [from: number, to: number];

// Formats pad their buffers by up to this, which is no reason for another request.
const MAX_GAP_BYTES = 64;
// An input that arrives in memory has no more than this there beside its copy.
const COPY_BYTES = 8 * 1024 * 1024;

/** Of an input of unknown length, this waits for the end. */
export async function inputSize(input: Input): Promise<number> {
  return input.size ?? (await input.span(0, Infinity)).end;
}

/** One span for several ranges, which are all asked for at once. The bytes between them are not asked for. */
export async function spanOver(input: Input, ranges: readonly ByteRange[]): Promise<Span> {
  const merged: [from: number, to: number][] = [];
  for (const [from, to] of ranges.filter(([from, to]) => from < to).sort(([a], [b]) => a - b)) {
    const last = merged.at(-1);
    if (last && from <= last[1] + MAX_GAP_BYTES) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  const spans = await Promise.all(merged.map(([from, to]) => input.span(from, to)));
  const last = spans.at(-1) ?? { start: 0, pieces: [], end: 0, isLast: false };
  // A span of a file reaches all the bytes before its end.
  if (spans.length < 2 || !('pieces' in last)) return last;
  return { parts: spans as MemorySpan[], end: last.end, isLast: last.isLast };
}

/** Fills `target` with the bytes from `position` on, which the input must have. An open file is read off the event loop. */
export async function copyRange(input: Input, position: number, target: Uint8Array): Promise<void> {
  for (let at = 0; at < target.length;) {
    const from = position + at;
    const part = target.subarray(at, at + COPY_BYTES);
    const span = await input.span(from, from + part.length);
    if ('descriptor' in span && span.extents.length === 1) {
      const { descriptor, extents, name: file } = span;
      const { bytesRead } = await promisify(read)(descriptor, part, 0, part.length, from + extents[0].shift);
      if (bytesRead === 0)
        throw new StridaError('FILE_CHANGED', 'the file shrank while it was read.', { file });
      at += bytesRead;
    } else {
      withSpan(span, (copy) => copy(part, 0, from, part.length));
      at += part.length;
    }
  }
}
