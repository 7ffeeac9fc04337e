import {
  allocateValues,
  bitsOf,
  dataType,
  hasBit,
  isDecimal,
  nullVector,
  valueCount,
  type ValueArray,
  type Vector,
} from '@strida/columns';
import { halfToNumber } from '@strida/core';
import { UnsupportedData } from '../shared/faults.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import { decimalValues } from './decode-decimals.ts';
import { offsetText, spelledText, viewText } from './decode-text.ts';
import { lookUp } from './dictionary.ts';
import type { ArrowDecoding, DecodingOf } from './type-mapping.ts';

function fromTicks(
  { type, units, per }: DecodingOf<'ticks'>,
  buffers: ColumnBuffers,
  onRounding: () => void,
): ValueArray {
  const { rows, validity, memory } = buffers;
  const ticks = buffers.values(BigInt64Array, rows);
  const isWide = bitsOf(type) === 64;
  const values = isWide ? ticks : allocateValues(type, rows, memory);
  const [times, over] = units > per ? [units / per, 1n] : [1n, per / units];
  const bound = 2n ** BigInt(bitsOf(type) - 1);
  let isRounded = false;
  for (let row = 0; row < rows; row++) {
    if (validity && !hasBit(validity, row)) continue;
    const rest = ticks[row] % over;
    // Down, so that an instant before 1970 stays in its own second.
    const value = (ticks[row] / over - (rest < 0n ? 1n : 0n)) * times;
    if (value >= bound || value < -bound)
      throw new UnsupportedData(`holds ${ticks[row]}, which is beyond the range of a ${type}`);
    isRounded ||= rest !== 0n;
    values[row] = isWide ? value : Number(value);
  }
  if (isRounded) onRounding();
  return values;
}

/** One column of a record batch that has rows. */
export function decodeColumn(
  decoding: ArrowDecoding,
  buffers: ColumnBuffers,
  dictionaries: ReadonlyMap<number, readonly Vector[]>,
  onRounding: () => void,
): Vector {
  const { rows, memory } = buffers;
  const { type } = decoding;
  if (decoding.kind === 'null') return nullVector(type, rows, memory);
  const nullCount = buffers.readValidity();
  const head = { type, length: rows, nullCount, validity: buffers.validity, text: null };
  switch (decoding.kind) {
    case 'plain':
      return { ...head, values: buffers.values(dataType(type).Values, valueCount(type, rows)) };
    case 'dictionary': {
      const keys = {
        ...head,
        type: decoding.keys,
        values: buffers.values(dataType(decoding.keys).Values, rows),
      };
      return lookUp(keys, dictionaries.get(decoding.id) ?? [], type, memory);
    }
    case 'half': {
      const halves = buffers.values(Uint16Array, rows);
      const values = allocateValues(type, rows, memory);
      for (let row = 0; row < rows; row++) values[row] = halfToNumber(halves[row]);
      return { ...head, values };
    }
    case 'ticks':
      return { ...head, values: fromTicks(decoding, buffers, onRounding) };
    case 'text':
    case 'largeText':
      return { ...head, ...offsetText(buffers, decoding.kind === 'largeText') };
    case 'view':
      return { ...head, ...viewText(buffers) };
    case 'decimal':
    case 'clock':
      if (isDecimal(type)) return { ...head, values: decimalValues(decoding, buffers) };
      return { ...head, ...spelledText(buffers, decoding) };
  }
}
