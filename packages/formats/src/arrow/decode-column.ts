import {
  allocateValues,
  bitsOf,
  dataType,
  hasBit,
  nullVector,
  valueCount,
  type ValueArray,
  type Vector,
} from '@strida/columns';
import { halfToNumber } from '@strida/core';
import { UnsupportedData } from '../shared/faults.ts';
import { clockText, decimalText } from '../shared/value-text.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import { offsetText, spelledText, viewText, type TextBuffers } from './decode-text.ts';
import { lookUp } from './dictionary.ts';
import type { ArrowDecoding } from './type-mapping.ts';

type Of<Kind> = Extract<ArrowDecoding, { kind: Kind }>;

export interface ColumnContext {
  readonly dictionaries: ReadonlyMap<number, readonly Vector[]>;
  onRounding(): void;
}

function fromTicks(
  { type, units, per }: Of<'ticks'>,
  buffers: ColumnBuffers,
  validity: Uint8Array | null,
  context: ColumnContext,
): ValueArray {
  const ticks = buffers.values(BigInt64Array, buffers.rows);
  const isWide = bitsOf(type) === 64;
  const values = isWide ? ticks : allocateValues(type, ticks.length, buffers.memory);
  const [times, over] = units > per ? [units / per, 1n] : [1n, per / units];
  const bound = 2n ** BigInt(bitsOf(type) - 1);
  let isRounded = false;
  for (let row = 0; row < ticks.length; row++) {
    if (validity && !hasBit(validity, row)) continue;
    const rest = ticks[row] % over;
    // Down, so that an instant before 1970 stays in its own second.
    const value = (ticks[row] / over - (rest < 0n ? 1n : 0n)) * times;
    if (value >= bound || value < -bound)
      throw new UnsupportedData(`holds ${ticks[row]}, which is beyond the range of a ${type}`);
    isRounded ||= rest !== 0n;
    values[row] = isWide ? value : Number(value);
  }
  if (isRounded) context.onRounding();
  return values;
}

/** Reads signed little-endian integers of any width. */
function wideIntegers(buffers: ColumnBuffers, width: number): (row: number) => bigint {
  const count = width / 4;
  const words = buffers.values(Int32Array, count * buffers.rows);
  return (row) => {
    let value = BigInt(words[(row + 1) * count - 1]);
    for (let word = count - 2; word >= 0; word--)
      value = (value << 32n) | BigInt(words[row * count + word] >>> 0);
    return value;
  };
}

function spelledIntegers(
  buffers: ColumnBuffers,
  validity: Uint8Array | null,
  { kind, width, scale }: Of<'decimal' | 'clock'>,
): TextBuffers {
  const valueAt = wideIntegers(buffers, width);
  const [spell, longest] = kind === 'clock' ? [clockText, 9] : [decimalText, 3 * width + 3];
  return spelledText(buffers, validity, longest + Math.abs(scale), (row) => spell(valueAt(row), scale));
}

/** One column of a record batch that has rows. */
export function decodeColumn(
  decoding: ArrowDecoding,
  buffers: ColumnBuffers,
  context: ColumnContext,
): Vector {
  const { rows, memory } = buffers;
  const { type } = decoding;
  if (decoding.kind === 'null') return nullVector(type, rows, memory);
  if (decoding.kind === 'dictionary') {
    const keys = decodeColumn({ type: decoding.keys, kind: 'plain' }, buffers, context);
    return lookUp(keys, context.dictionaries.get(decoding.id) ?? [], type, memory);
  }
  const head = { type, length: rows, ...buffers.mask(), text: null };
  const { validity } = head;
  switch (decoding.kind) {
    case 'plain':
      return { ...head, values: buffers.values(dataType(type).Values, valueCount(type, rows)) };
    case 'half': {
      const halves = buffers.values(Uint16Array, rows);
      const values = allocateValues(type, rows, memory);
      for (let row = 0; row < rows; row++) values[row] = halfToNumber(halves[row]);
      return { ...head, values };
    }
    case 'ticks':
      return { ...head, values: fromTicks(decoding, buffers, validity, context) };
    case 'text':
    case 'largeText':
      return { ...head, ...offsetText(buffers, validity, decoding.kind === 'largeText') };
    case 'view':
      return { ...head, ...viewText(buffers, validity) };
    case 'decimal':
    case 'clock':
      return { ...head, ...spelledIntegers(buffers, validity, decoding) };
  }
}
