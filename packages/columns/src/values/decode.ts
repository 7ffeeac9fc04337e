import { constants, isAscii } from 'node:buffer';
import { hasBit } from '../bitmap.ts';
import type { CellReader } from '../types/data-type.ts';
import type { Cell } from '../types/names.ts';
import { dataType, isString } from '../types/registry.ts';
import { textOf, type Vector } from '../vector.ts';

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
  const read =
    (isString(vector.type) ? asciiReader(vector) : undefined) ?? dataType(vector.type).reader(vector);
  const { validity } = vector;
  return validity ? (row) => (hasBit(validity, row) ? read(row) : null) : read;
}

export function isPresent({ validity }: Vector, row: number): boolean {
  return validity === null || hasBit(validity, row);
}

export function cellAt(vector: Vector, row: number): Cell {
  return isPresent(vector, row) ? dataType(vector.type).reader(vector)(row) : null;
}
