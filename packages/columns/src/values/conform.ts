import { Arena, StridaError } from '@strida/runtime';
import { matchingPositions } from '../concat.ts';
import { rowCount, type TableData } from '../table-data.ts';
import { hasClock } from '../types/registry.ts';
import type { Field, Vector } from '../vector.ts';
import { cellReader } from './decode.ts';
import { encodeVector } from './encode.ts';

/** The same values in another type, by the rule of `fromColumns`: an array of whole numbers may have been taken for int32. */
export function retyped(vector: Vector, field: Field, firstRow: number, arena: Arena): Vector {
  const { type, length } = vector;
  if (type === field.type) return vector;
  // A Date would lose the microseconds.
  if (hasClock(type) && hasClock(field.type)) return { ...vector, type: field.type };
  const read = cellReader(vector);
  return encodeVector(
    field,
    Array.from({ length }, (_, row) => read(row)),
    0,
    length,
    arena,
    firstRow,
  );
}

/** A table that the user's code has returned, in the result's fields. `model` says where those came from. */
export function conformed(table: TableData, fields: readonly Field[], model: string): TableData {
  if (rowCount(table.batches) === 0) return { ...table, fields, batches: [] };
  const [wanted, names] = [fields, table.fields].map((list) => list.map(({ name }) => name));
  const positions = matchingPositions(wanted, names, [model, 'a table that mapBatches returned']);
  const arena = new Arena(0);
  let firstRow = 0;
  try {
    const batches = table.batches.map(({ length, vectors, origin }) => {
      const fitted = fields.map((field, at) => retyped(vectors[positions[at]], field, firstRow, arena));
      firstRow += length;
      return { length, origin, vectors: fitted };
    });
    return { ...table, fields, batches };
  } catch (error) {
    const { code, message, column } = error as StridaError;
    if (code !== 'TYPE_MISMATCH') throw error;
    throw new StridaError(
      'SCHEMA_MISMATCH',
      `A table that mapBatches returned does not fit ${model}. ${message}`,
      { column },
    );
  }
}
