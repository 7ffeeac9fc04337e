import {
  allocateValues,
  bitmapBytes,
  dataType,
  hasBit,
  setBit,
  valueCount,
  type ColumnType,
  type Vector,
} from '@strida/columns';
import { bytesOf } from '@strida/runtime';
import { CorruptData } from '../shared/faults.ts';
import type { VectorMemory } from '../shared/vector-memory.ts';
import { gatherText } from './decode-text.ts';

/** The entries that `keys` name. A dictionary comes in parts, if a stream has added to it. */
export function lookUp(
  keys: Vector,
  parts: readonly Vector[],
  type: ColumnType,
  memory: VectorMemory,
): Vector {
  const { length } = keys;
  const starts = [0];
  for (const part of parts) starts.push(starts.at(-1)! + part.length);
  let part = parts[0];
  /** Sets `part`, and returns the row in it. */
  function find(row: number): number {
    const key = Number(keys.values[row]);
    if (key < 0 || key >= starts[parts.length])
      throw new CorruptData(`it names entry ${key} of a dictionary of ${starts[parts.length]}`);
    let low = 0;
    for (let high = parts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= key) low = middle;
      else high = middle - 1;
    }
    part = parts[low];
    return key - starts[low];
  }

  const present = memory.allocate(bitmapBytes(length));
  let nullCount = length;
  for (let row = 0; row < length; row++) {
    if (keys.validity && !hasBit(keys.validity, row)) continue;
    const entry = find(row);
    if (part.validity && !hasBit(part.validity, entry)) continue;
    setBit(present, row);
    nullCount--;
  }
  const head = { type, length, nullCount, validity: nullCount > 0 ? present : null };
  const { layout } = dataType(type);
  if (layout === 'offsets') {
    const text = gatherText({ rows: length, validity: head.validity, memory }, (row, take) => {
      const entry = find(row);
      take(part.text!, part.values[entry] as number, part.values[entry + 1] as number);
    });
    return { ...head, ...text };
  }
  const values = allocateValues(type, length, memory);
  const [bits, perRow] = [bytesOf(values), valueCount(type, 1)];
  for (let row = 0; row < length; row++) {
    if (!hasBit(present, row)) continue;
    const entry = find(row);
    if (layout !== 'bits')
      for (let at = 0; at < perRow; at++) values[row * perRow + at] = part.values[entry * perRow + at];
    else if (hasBit(part.values as Uint8Array, entry)) setBit(bits, row);
  }
  return { ...head, values, text: null };
}
