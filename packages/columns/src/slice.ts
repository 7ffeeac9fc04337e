import { countBits, sliceBitmap } from './bitmap.ts';
import { dataType, valueCount } from './types/registry.ts';
import { BATCH_ROWS, type Batch, type Vector } from './vector.ts';

/** The rows from `start` up to `end`, which must lie within the vector. Only bitmaps are ever copied. */
export function sliceVector(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) return vector;
  const { type, text } = vector;
  const length = end - start;
  const validity = vector.validity && sliceBitmap(vector.validity, start, end);
  const nullCount = validity ? length - countBits(validity, length) : 0;
  const values =
    dataType(type).layout === 'bits'
      ? sliceBitmap(vector.values as Uint8Array, start, end)
      : vector.values.subarray(text ? start : valueCount(type, start), valueCount(type, end));
  return { type, length, nullCount, validity: nullCount > 0 ? validity : null, values, text };
}

/** The rows from `start` up to `end`, which must lie within the batch. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  const { vectors, origin } = batch;
  return {
    length: end - start,
    vectors: vectors.map((vector) => sliceVector(vector, start, end)),
    origin: origin && { ...origin, firstRow: origin.firstRow + start },
  };
}

/** The rows from `start` up to `end`, counted through all the batches. */
export function sliceBatches(batches: readonly Batch[], start: number, end: number): Batch[] {
  const kept: Batch[] = [];
  let firstRow = 0;
  for (const batch of batches) {
    if (firstRow >= end) break;
    const from = Math.max(start - firstRow, 0);
    const to = Math.min(end - firstRow, batch.length);
    if (from < to) kept.push(sliceBatch(batch, from, to));
    firstRow += batch.length;
  }
  return kept;
}

/** Whole batches, cut where they are longer than operators like. */
export function* shortBatches(batches: Iterable<Batch>): Generator<Batch> {
  for (const batch of batches) {
    for (let start = 0; start < batch.length; start += BATCH_ROWS)
      yield sliceBatch(batch, start, Math.min(start + BATCH_ROWS, batch.length));
  }
}

/** The same rows with other columns, or the same columns in another order. */
export function pickVectors(batches: readonly Batch[], positions: readonly number[]): Batch[] {
  return batches.map(({ length, vectors, origin }) => ({
    length,
    origin,
    vectors: positions.map((at) => vectors[at]),
  }));
}

/** The columns of both, which have the same rows. A batch ends wherever one of either side does. */
export function zipBatches(lefts: readonly Batch[], rights: readonly Batch[]): Batch[] {
  const zipped: Batch[] = [];
  let [index, from] = [0, 0];
  for (const left of lefts) {
    for (let start = 0; start < left.length;) {
      const right = rights[index];
      const length = Math.min(left.length - start, right.length - from);
      const pair = [sliceBatch(left, start, (start += length)), sliceBatch(right, from, (from += length))];
      if (length > 0)
        zipped.push({ length, origin: pair[0].origin, vectors: pair.flatMap(({ vectors }) => vectors) });
      if (from === right.length) [index, from] = [index + 1, 0];
    }
  }
  return zipped;
}
