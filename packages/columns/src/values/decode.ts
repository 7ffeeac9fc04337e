import { constants, isAscii } from 'node:buffer';
import { hasBit } from '../bitmap.ts';
import type { ColumnType, ColumnValues } from '../column-types.ts';
import { floorToMillis, MILLIS_PER_DAY } from '../time.ts';
import type { Vector } from '../vector.ts';

export type Cell = ColumnValues[ColumnType] | null;
export type CellReader = (row: number) => Cell;

/** A text vector's bytes. Buffer decodes them, since TextDecoder would drop a leading U+FEFF. */
export function textOf({ text }: Vector): Buffer {
  return Buffer.from(text!.buffer, text!.byteOffset, text!.length);
}

function valueReader(vector: Vector): CellReader {
  const { values } = vector;
  switch (vector.type) {
    case 'bool':
      return (row) => hasBit(values as Uint8Array, row);
    case 'string': {
      const text = textOf(vector);
      return (row) => text.toString('utf8', values[row] as number, values[row + 1] as number);
    }
    case 'date':
      return (row) => new Date((values[row] as number) * MILLIS_PER_DAY);
    case 'timestamp':
    case 'timestamptz':
      return (row) => new Date(floorToMillis(values[row] as bigint));
    default:
      return (row) => values[row];
  }
}

/** One call into the decoder for the whole vector; in ASCII, byte offsets are string offsets too. */
function asciiReader(vector: Vector): CellReader | undefined {
  const offsets = vector.values as Int32Array;
  const first = offsets[0];
  const bytes = textOf(vector).subarray(first, offsets[vector.length]);
  if (bytes.length > constants.MAX_STRING_LENGTH || !isAscii(bytes)) return undefined;
  const text = bytes.toString('latin1');
  return (row) => text.slice(offsets[row] - first, offsets[row + 1] - first);
}

/** Reads many cells of one vector: the path for its type, and for its nulls, is chosen once. */
export function cellReader(vector: Vector): CellReader {
  const read = (vector.type === 'string' ? asciiReader(vector) : undefined) ?? valueReader(vector);
  const { validity } = vector;
  return validity ? (row) => (hasBit(validity, row) ? read(row) : null) : read;
}

export function isPresent({ validity }: Vector, row: number): boolean {
  return validity === null || hasBit(validity, row);
}

export function cellAt(vector: Vector, row: number): Cell {
  return isPresent(vector, row) ? valueReader(vector)(row) : null;
}
