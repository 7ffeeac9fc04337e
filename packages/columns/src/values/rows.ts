import { quoted, StridaError } from '@strida/runtime';
import { sliceBatch } from '../slice.ts';
import type { CellReader } from '../types/data-type.ts';
import type { Cell, ColumnValues, Schema } from '../types/names.ts';
import { isBigInteger } from '../types/registry.ts';
import type { Batch, Field } from '../vector.ts';
import { cellReader } from './decode.ts';

/** What 64-bit integers become in rows. */
export interface Int64Forms {
  bigint: bigint;
  number: number;
  string: string;
}

type InForm<Value, Form extends keyof Int64Forms> = Value extends bigint ? Int64Forms[Form] : Value;

/** One row of a table with schema `S`, as a plain object. A missing cell is null. */
export type Row<S extends Schema = Schema, Int64 extends keyof Int64Forms = 'bigint'> = {
  -readonly [Name in keyof S]: InForm<ColumnValues[S[Name]], Int64> | null;
};

type AnyRow = Record<string, Cell>;

// Rows are filled a column at a time, so a block of them should stay in cache. A multiple of 8 keeps bitmaps uncopied.
const BLOCK_ROWS = 1024;

function converted(
  read: CellReader,
  column: string,
  form: 'number' | 'string',
  firstRow: number,
): CellReader {
  return (row) => {
    const value = read(row) as bigint | null;
    if (value === null) return null;
    if (form === 'string') return String(value);
    if (Number.isSafeInteger(Number(value))) return Number(value);
    const found = `Column ${quoted(column)} holds ${value} in row ${firstRow + row}, too large for a number to keep exact.`;
    throw new StridaError('OUT_OF_RANGE', `${found} Use int64: 'string'.`, { column });
  };
}

/** The rows, a block at a time. */
export function* rowBlocks(
  fields: readonly Field[],
  batches: readonly Batch[],
  int64: keyof Int64Forms,
): Generator<AnyRow[]> {
  // Copies of one template share a shape, and own a `__proto__` column, so assigning to it is safe.
  const template: AnyRow = Object.fromEntries(fields.map(({ name }) => [name, null]));
  let firstRow = 0;
  for (const batch of batches) {
    for (let start = 0; start < batch.length; start += BLOCK_ROWS) {
      const { length, vectors } = sliceBatch(batch, start, Math.min(start + BLOCK_ROWS, batch.length));
      const rows: AnyRow[] = [];
      for (let row = 0; row < length; row++) rows.push({ ...template });
      for (const [position, { name, type }] of fields.entries()) {
        let read = cellReader(vectors[position]);
        if (int64 !== 'bigint' && isBigInteger(type)) {
          read = converted(read, name, int64, firstRow);
        }
        for (let row = 0; row < length; row++) rows[row][name] = read(row);
      }
      yield rows;
      firstRow += length;
    }
  }
}
