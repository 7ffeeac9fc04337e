import {
  allocateValues,
  dataType,
  hasBit,
  valuesOver,
  wordsOfNumber,
  type ValueArray,
} from '@strida/columns';
import { CorruptData } from '../shared/faults.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import type { DecodingOf } from './type-mapping.ts';

/** Widens or narrows decimals to 128 bits. The kernels trust a type's precision, so each value is held to it. */
export function decimalValues(
  { type, width }: DecodingOf<'decimal' | 'clock'>,
  buffers: ColumnBuffers,
): ValueArray {
  const { rows, validity, memory } = buffers;
  const count = width / 4;
  const words = buffers.values(Int32Array, count * rows);
  const values =
    width === 16
      ? valuesOver(type, words.buffer, words.byteOffset, rows)
      : allocateValues(type, rows, memory);
  const target = new Int32Array(values.buffer, values.byteOffset, 4 * rows);
  // The greatest value, and the least with its bits flipped, in words of 32 bits.
  const [greatest, least] = [1n, 2n].map((less) =>
    wordsOfNumber(10n ** BigInt(dataType(type).precision!) - less, 8),
  );
  for (let row = 0, first = 0; row < rows; row++, first += count) {
    if (validity && !hasBit(validity, row)) continue;
    const sign = words[first + count - 1] >> 31;
    const bound = sign ? least : greatest;
    let excess = 0;
    for (let word = Math.max(count, 4) - 1; word >= 0; word--) {
      const bits = word < count ? words[first + word] : sign;
      excess ||= ((bits ^ sign) >>> 0) - bound[word];
      if (word < 4) target[4 * row + word] = bits;
    }
    if (excess > 0) throw new CorruptData(`it holds a value that is no ${type}`);
  }
  return values;
}
