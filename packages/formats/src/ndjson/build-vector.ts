import { allocateValues, bitmapBytes, setBit, type ColumnType, type Vector } from '@strida/columns';
import { printable, quoted } from '@strida/runtime';
import type { VectorMemory } from '../shared/vector-memory.ts';
import { cellReader } from './cell-values.ts';
import { CELL_WORDS, type KeyCells } from './index-lines.ts';
import { stringAt } from './json-cursor.ts';
import { LineFault } from './line-fault.ts';
import { STRING_FLAGS, ValueFlag } from './value-flags.ts';

const SHOWN_BYTES = 60;

/** A string gives its text, and any other value its JSON as written. */
function fillText(
  bytes: Buffer,
  { cells, words }: KeyCells,
  offsets: Int32Array,
  memory: VectorMemory,
): Uint8Array {
  let most = 0;
  for (let cell = 0; cell < words; cell += CELL_WORDS)
    most += cells[cell + 2] - cells[cell + 1] - (cells[cell + 3] & STRING_FLAGS ? 2 : 0);
  const text = memory.allocate(most);
  const writer = Buffer.from(text.buffer, text.byteOffset, most);
  let out = 0;
  let row = 0;
  for (let cell = 0; cell < words; cell += CELL_WORDS) {
    while (row < cells[cell]) offsets[++row] = out;
    const flags = cells[cell + 3];
    const quotes = flags & STRING_FLAGS ? 1 : 0;
    if (flags & ValueFlag.escaped)
      out += writer.write(stringAt(bytes, cells[cell + 1], cells[cell + 2]), out);
    else
      for (let at = cells[cell + 1] + quotes, end = cells[cell + 2] - quotes; at < end;)
        text[out++] = bytes[at++];
  }
  offsets.fill(out, row + 1);
  return text.subarray(0, out);
}

function misfit(bytes: Buffer, start: number, end: number, name: string, type: ColumnType): LineFault {
  const value =
    bytes.toString('utf8', start, Math.min(end, start + SHOWN_BYTES)) +
    (end - start > SHOWN_BYTES ? '…' : '');
  const message = `column ${quoted(name)} is ${type} but holds ${printable(value)}. Give it another type in the schema option.`;
  return new LineFault('TYPE_MISMATCH', message, start, name);
}

/** A key's values as a vector of `length` rows. */
export function buildVector(
  bytes: Buffer,
  key: KeyCells,
  type: ColumnType,
  length: number,
  memory: VectorMemory,
  onRounding: () => void,
): Vector {
  const { cells, words } = key;
  const nullCount = length - words / CELL_WORDS;
  const validity = nullCount > 0 ? memory.allocate(bitmapBytes(length)) : null;
  if (validity) for (let cell = 0; cell < words; cell += CELL_WORDS) setBit(validity, cells[cell]);
  const values = allocateValues(type, length, memory);
  const vector = { type, length, nullCount, validity, values, text: null };
  if (type === 'string') return { ...vector, text: fillText(bytes, key, values as Int32Array, memory) };

  const read = cellReader(bytes, type, onRounding);
  for (let cell = 0; cell < words; cell += CELL_WORDS) {
    const value = read(cells[cell + 1], cells[cell + 2], cells[cell + 3]);
    if (value === undefined) throw misfit(bytes, cells[cell + 1], cells[cell + 2], key.name, type);
    if (type !== 'bool') values[cells[cell]] = value;
    else if (value) setBit(values as Uint8Array, cells[cell]);
  }
  return vector;
}
