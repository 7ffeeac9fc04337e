// Batches on their way between threads. Cloning a typed array for every column of every batch would
// cost more than most operators do, so they travel as one array of numbers.
import { bitmapBytes } from './bitmap.ts';
import { LazyBatch } from './lazy-batch.ts';
import type { ColumnType } from './types/names.ts';
import { isString, valuesOver } from './types/registry.ts';
import type { Batch, Field, Vector } from './vector.ts';

export interface Packed {
  readonly buffers: readonly ArrayBufferLike[];
  /** For each batch its length, then for each vector its null count, three views and its text's length. */
  readonly numbers: Float64Array;
  readonly rows: number;
}

const PER_VECTOR = 8;

export function pack(batches: readonly Batch[]): Packed {
  const indices = new Map<ArrayBufferLike, number>();
  const numbers = new Float64Array(batches.length * (1 + PER_VECTOR * (batches[0]?.vectors.length ?? 0)));
  let at = 0;
  let rows = 0;
  function put(view: ArrayBufferView | null): void {
    if (view) {
      const { buffer } = view;
      numbers[at] = indices.get(buffer) ?? indices.set(buffer, indices.size).size - 1;
      numbers[at + 1] = view.byteOffset;
    }
    at += 2;
  }
  for (const { length, vectors } of batches) {
    rows += numbers[at++] = length;
    for (const { nullCount, validity, values, text } of vectors) {
      numbers[at++] = nullCount;
      put(validity);
      put(values);
      put(text);
      numbers[at++] = text?.length ?? 0;
    }
  }
  return { buffers: [...indices.keys()], numbers, rows };
}

function vectorAt({ buffers, numbers }: Packed, at: number, type: ColumnType, length: number): Vector {
  const nullCount = numbers[at];
  return {
    type,
    length,
    nullCount,
    validity:
      nullCount > 0 ? new Uint8Array(buffers[numbers[at + 1]], numbers[at + 2], bitmapBytes(length)) : null,
    values: valuesOver(type, buffers[numbers[at + 3]], numbers[at + 4], length),
    text: isString(type) ? new Uint8Array(buffers[numbers[at + 5]], numbers[at + 6], numbers[at + 7]) : null,
  };
}

export function unpack(packed: Packed, fields: readonly Field[]): Batch[] {
  const step = 1 + PER_VECTOR * fields.length;
  return Array.from({ length: packed.numbers.length / step }, (_, index) => {
    const start = index * step;
    const length = packed.numbers[start];
    return new LazyBatch(length, () =>
      fields.map(({ type }, column) => vectorAt(packed, start + 1 + column * PER_VECTOR, type, length)),
    );
  });
}
