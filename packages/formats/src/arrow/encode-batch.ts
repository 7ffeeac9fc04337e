// What lies under a missing row is cleared: it may be a value that a query removed, or stale memory.
import { bitmapBytes, dataType, hasBit, valueBytes, valueCount, type Vector } from '@strida/columns';
import { defineEncoder } from '@strida/engine';
import { bytesOf, copyBytes } from '@strida/runtime';
import { frameBatch, padded, type SizePair } from './framing.ts';

const NOTHING = new Uint8Array(0);
const PADDING = new Uint8Array(8);

/** Memory for the buffers that cannot go out as they are, used again for each batch. */
class StagingMemory {
  private bytes = NOTHING;
  private used = 0;

  take(length: number): Uint8Array {
    if (this.used + length > this.bytes.length) {
      this.bytes = new Uint8Array(2 * this.bytes.length + padded(length));
      this.used = 0;
    }
    const start = this.used;
    this.used += padded(length);
    return this.bytes.subarray(start, start + length);
  }

  copyOf(source: Uint8Array): Uint8Array {
    const copy = this.take(source.length);
    copyBytes(source, copy);
    return copy;
  }

  clear(): void {
    this.used = 0;
  }
}

function forEachNull(validity: Uint8Array, length: number, visit: (row: number) => void): void {
  for (let first = 0; first < length; first += 8) {
    for (let bits = ~validity[first >>> 3] & 255; bits !== 0; bits &= bits - 1) {
      const row = first + 31 - Math.clz32(bits & -bits);
      if (row < length) visit(row);
    }
  }
}

function cleanBits(
  bits: Uint8Array,
  length: number,
  mask: Uint8Array | null,
  staging: StagingMemory,
): Uint8Array {
  const copy = staging.copyOf(bits.subarray(0, bitmapBytes(length)));
  if (mask) for (let index = 0; index < copy.length; index++) copy[index] &= mask[index];
  if (length & 7) copy[copy.length - 1] &= (1 << (length & 7)) - 1;
  return copy;
}

function fixedValues({ type, values, validity, length }: Vector, staging: StagingMemory): Uint8Array {
  const bytes = bytesOf(values.subarray(0, valueCount(type, length)));
  if (!validity) return bytes;
  const copy = staging.copyOf(bytes);
  const width = valueBytes(type, 1);
  forEachNull(validity, length, (row) => {
    for (let at = row * width; at < (row + 1) * width; at++) copy[at] = 0;
  });
  return copy;
}

function textBuffers({ values, validity, length, text }: Vector, staging: StagingMemory): Uint8Array[] {
  const given = values as Int32Array;
  const first = given[0];
  const bytes = text!.subarray(first, given[length]);
  let hidesText = false;
  if (validity) forEachNull(validity, length, (row) => void (hidesText ||= given[row + 1] > given[row]));
  if (first === 0 && !hidesText) return [bytesOf(given.subarray(0, length + 1)), bytes];

  const offsetBytes = staging.take(4 * (length + 1));
  const offsets = new Int32Array(offsetBytes.buffer, offsetBytes.byteOffset, length + 1);
  if (!hidesText) {
    for (let row = 0; row <= length; row++) offsets[row] = given[row] - first;
    return [offsetBytes, bytes];
  }
  const kept = staging.take(bytes.length);
  let end = (offsets[0] = 0);
  for (let row = 0; row < length; row++) {
    if (hasBit(validity!, row)) for (let at = given[row]; at < given[row + 1]; at++) kept[end++] = text![at];
    offsets[row + 1] = end;
  }
  return [offsetBytes, kept.subarray(0, end)];
}

function buffersOf(vector: Vector, staging: StagingMemory): Uint8Array[] {
  const { type, length, validity, values } = vector;
  const mask = validity ? cleanBits(validity, length, null, staging) : NOTHING;
  switch (dataType(type).layout) {
    case 'offsets':
      return [mask, ...textBuffers(vector, staging)];
    case 'bits':
      return [mask, cleanBits(values as Uint8Array, length, validity, staging)];
    case 'elements':
    case 'halves':
      return [mask, fixedValues(vector, staging)];
  }
}

/** Writes a record batch, and notes the sizes of its metadata and its body for a file's footer. */
export const arrowEncoder = defineEncoder<undefined, SizePair>({
  name: 'arrow',
  open() {
    const staging = new StagingMemory();
    return ({ length, vectors }, write) => {
      staging.clear();
      const buffers = vectors.flatMap((vector) => buffersOf(vector, staging));
      let bodyBytes = 0;
      const regions = buffers.map((buffer): SizePair => {
        const offset = bodyBytes;
        bodyBytes += padded(buffer.length);
        return [offset, buffer.length];
      });
      const nodes = vectors.map(({ nullCount }): SizePair => [length, nullCount]);
      const metadata = frameBatch(length, nodes, regions, bodyBytes);
      write(metadata);
      for (const buffer of buffers) {
        write(buffer);
        if (buffer.length % 8) write(PADDING.subarray(buffer.length % 8));
      }
      return [metadata.length, bodyBytes];
    };
  },
});
