import {
  addDecimals,
  allocateValues,
  dataType,
  hasBit,
  int128At,
  scaleOf,
  valuesOver,
  type ValueArray,
} from '@strida/columns';
import { CorruptData } from '../shared/faults.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import type { DecodingOf } from './type-mapping.ts';

/** Widens or narrows decimals to 128 bits. The kernels trust a type's precision, so each value is held to it. */
export function decimalValues(
  { type, width, scale }: DecodingOf<'decimal' | 'clock'>,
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
  // Another file of a list may have given the column more decimals.
  const added = scaleOf(type) - scale;
  const limit = 10n ** BigInt(dataType(type).precision! - added);
  // A value's nearest double settles all but those very close to the limit.
  const [surelyIn, surelyOut] = [1 - 1e-14, 1 + 1e-14].map((factor) => factor * Number(limit));
  for (let row = 0, first = 0; row < rows; row++, first += count) {
    if (validity && !hasBit(validity, row)) continue;
    const top = words[first + count - 1];
    if (count !== 4)
      for (let word = 0; word < 4; word++)
        target[4 * row + word] = word < count ? words[first + word] : top >> 31;
    let near = top;
    for (let word = count - 2; word >= 0; word--) near = near * 2 ** 32 + (words[first + word] >>> 0);
    if (Math.abs(near) < surelyIn) continue;
    if (Math.abs(near) > surelyOut || int128At(values, row) / limit !== 0n)
      throw new CorruptData(`it holds a value that is no ${type}`);
  }
  addDecimals(values, added);
  return values;
}
