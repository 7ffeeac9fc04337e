import { printable } from '@strida/runtime';
import { hasBit } from '../bitmap.ts';
import { int128At } from '../types/decimal.ts';
import { dataType } from '../types/registry.ts';
import { cellAt, isPresent } from '../values/decode.ts';
import type { Vector } from '../vector.ts';

/** Text that is safe on a terminal, in quotes where it would pass for a missing cell or hide its spaces. */
export function formatText(text: string): string {
  return text === '' || text === 'null' || text !== text.trim() ? `"${printable(text)}"` : printable(text);
}

export function formatCell(vector: Vector, row: number): string {
  if (!isPresent(vector, row)) return 'null';
  const { layout, format } = dataType(vector.type);
  if (layout === 'offsets') return formatText(cellAt(vector, row) as string);
  if (layout === 'halves') return format(int128At(vector.values, row));
  return format(layout === 'bits' ? Number(hasBit(vector.values as Uint8Array, row)) : vector.values[row]);
}
