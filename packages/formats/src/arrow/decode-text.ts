// The kernels trust a vector, so every offset and every byte of text is checked here.
import { isUtf8 } from 'node:buffer';
import { allocateValues, decimalText, hasBit, MAX_TEXT_BYTES, type Vector } from '@strida/columns';
import { copyBytes } from '@strida/runtime';
import { CorruptData, UnsupportedData } from '../shared/faults.ts';
import { clockText } from '../shared/value-text.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import type { DecodingOf } from './type-mapping.ts';

export type TextBuffers = Pick<Vector, 'values' | 'text'>;

const INLINE_BYTES = 12;
// Below this a loop is quicker than making a view to copy from.
const LOOP_BYTES = 64;

function checkTextBytes(bytes: number): void {
  if (bytes > MAX_TEXT_BYTES)
    throw new UnsupportedData('has over 2 GB of text in one batch, so needs writing in smaller ones');
}

/** Says where a row's text is, by calling `take` once. */
export type Locate = (row: number, take: (source: Uint8Array, start: number, end: number) => void) => void;

/** Puts the text of the rows that have a value end to end. */
export function gatherText(
  { rows, validity, memory }: Pick<ColumnBuffers, 'rows' | 'validity' | 'memory'>,
  locate: Locate,
): TextBuffers {
  const offsets = allocateValues('string', rows, memory) as Int32Array;
  let bytes = 0;
  const measure = (_: Uint8Array, start: number, end: number): void => void (bytes += end - start);
  for (let row = 0; row < rows; row++) {
    if (!validity || hasBit(validity, row)) locate(row, measure);
    offsets[row + 1] = bytes;
  }
  checkTextBytes(bytes);
  const text = memory.allocate(bytes);
  let at = 0;
  function copy(source: Uint8Array, start: number, end: number): void {
    if (end - start > LOOP_BYTES) copyBytes(source.subarray(start, end), text, at);
    else for (let from = start, to = at; from < end;) text[to++] = source[from++];
    at += end - start;
  }
  for (let row = 0; row < rows; row++) if (offsets[row + 1] > offsets[row]) locate(row, copy);
  return { values: offsets, text };
}

function isSound({ values, text }: TextBuffers): boolean {
  const offsets = values as Int32Array;
  const end = offsets[offsets.length - 1];
  // Text that is valid as a whole may still be cut inside a character.
  for (let row = 0; offsets[row] < end; row++) if ((text![offsets[row]] & 0xc0) === 0x80) return false;
  return isUtf8(text!.subarray(offsets[0], end));
}

function checked(text: TextBuffers): TextBuffers {
  if (isSound(text)) return text;
  throw new CorruptData('its text is not UTF-8');
}

function narrowOffsets(buffers: ColumnBuffers): Int32Array {
  const words = buffers.values(Uint32Array, 2 * (buffers.rows + 1));
  const offsets = new Int32Array(words.buffer, words.byteOffset, buffers.rows + 1);
  for (let row = 0; row < offsets.length; row++) {
    if (words[2 * row + 1] !== 0 || words[2 * row] > MAX_TEXT_BYTES) {
      buffers.next(words[2 * row + 1] * 2 ** 32 + words[2 * row]);
      checkTextBytes(Infinity);
    }
    offsets[row] = words[2 * row];
  }
  return offsets;
}

export function offsetText(buffers: ColumnBuffers, isLarge: boolean): TextBuffers {
  const { rows } = buffers;
  const offsets = isLarge ? narrowOffsets(buffers) : buffers.values(Int32Array, rows + 1);
  for (let row = 0, last = 0; row <= rows; last = offsets[row++])
    if (offsets[row] < last) throw new CorruptData('its text offsets go backwards');
  const whole = { values: offsets, text: buffers.next(offsets[rows]) };
  if (isSound(whole)) return whole;
  // Any bytes may lie under a null.
  return checked(gatherText(buffers, (row, take) => take(whole.text, offsets[row], offsets[row + 1])));
}

export function viewText(buffers: ColumnBuffers): TextBuffers {
  const { rows } = buffers;
  const views = buffers.next(16 * rows);
  const words = new Uint32Array(views.buffer, views.byteOffset, 4 * rows);
  const texts = Array.from({ length: buffers.viewBuffers }, () => buffers.next());
  return checked(
    gatherText(buffers, (row, take) => {
      const length = words[4 * row];
      if (length <= INLINE_BYTES) return take(views, 16 * row + 4, 16 * row + 4 + length);
      const text = texts[words[4 * row + 2]];
      const start = words[4 * row + 3];
      if (!text || start + length > text.length) throw new CorruptData('a view points outside its text');
      take(text, start, start + length);
    }),
  );
}

/** Decimals or times of day, which are signed little-endian integers of any width, as ASCII text. */
export function spelledText(buffers: ColumnBuffers, decoding: DecodingOf<'decimal' | 'clock'>): TextBuffers {
  const { rows, validity, memory } = buffers;
  const { kind, width, scale } = decoding;
  const count = width / 4;
  const words = buffers.values(Int32Array, count * rows);
  function valueAt(row: number): bigint {
    let value = BigInt(words[(row + 1) * count - 1]);
    for (let word = count - 2; word >= 0; word--)
      value = (value << 32n) | BigInt(words[row * count + word] >>> 0);
    return value;
  }
  const [spell, longest] = kind === 'clock' ? [clockText, 9] : [decimalText, 3 * width + 3];
  const offsets = allocateValues('string', rows, memory) as Int32Array;
  const spelled = memory.temporary(rows * (longest + Math.abs(scale)));
  let end = 0;
  for (let row = 0; row < rows; row++) {
    if (!validity || hasBit(validity, row)) end += spelled.write(spell(valueAt(row), scale), end, 'latin1');
    offsets[row + 1] = end;
  }
  checkTextBytes(end);
  return { values: offsets, text: memory.copyOf(spelled.subarray(0, end)) };
}
