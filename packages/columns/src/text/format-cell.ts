import { printable } from '@strida/runtime';
import { isTime, type ColumnType } from '../column-types.ts';
import { formatDate, formatTimestamp, infinityWord } from '../time.ts';
import { cellAt, isPresent } from '../values/decode.ts';
import type { Vector } from '../vector.ts';

/** The fewest digits that read back as the same float32. */
function formatFloat32(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

/** A number or a time, from its stored form, with nothing lost. */
export function formatStored(type: ColumnType, stored: number | bigint): string {
  const word = isTime(type) && infinityWord(stored);
  if (word) return word;
  if (type === 'date') return formatDate(stored as number);
  if (type === 'timestamp') return formatTimestamp(stored as bigint);
  if (type === 'timestamptz') return `${formatTimestamp(stored as bigint)}Z`;
  if (Object.is(stored, -0)) return '-0';
  return type === 'float32' ? formatFloat32(stored as number) : String(stored);
}

/** Text that is safe on a terminal, in quotes where it would pass for a missing cell or hide its spaces. */
export function formatText(text: string): string {
  return text === '' || text === 'null' || text !== text.trim() ? `"${printable(text)}"` : printable(text);
}

export function formatCell(vector: Vector, row: number): string {
  if (!isPresent(vector, row)) return 'null';
  if (vector.type === 'string') return formatText(cellAt(vector, row) as string);
  if (vector.type === 'bool') return cellAt(vector, row) ? 'true' : 'false';
  return formatStored(vector.type, vector.values[row]);
}
