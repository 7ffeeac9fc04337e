import { dataType, hasBit, valueCount, type ValueArray, type Vector } from '@strida/columns';
import { halfToNumber } from '@strida/core';
import { CorruptData, UnsupportedData } from '../shared/faults.ts';
import type { ColumnBuffers } from './column-buffers.ts';
import type { ArrowDecoding } from './columns.ts';
import { offsetText, spelledText, viewText, type TextBuffers } from './decode-text.ts';
import { lookUp } from './dictionary.ts';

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
  const values = type === 'date' ? buffers.memory.values(type, ticks.length) : ticks;
  const [times, over] = units > per ? [units / per, 1n] : [1n, per / units];
  const bound = type === 'date' ? 2n ** 31n : 2n ** 63n;
  let isRounded = false;
  for (let row = 0; row < ticks.length; row++) {
    if (validity && !hasBit(validity, row)) continue;
    const rest = ticks[row] % over;
    // Down, so that an instant before 1970 stays in its own second.
    const value = (ticks[row] / over - (rest < 0n ? 1n : 0n)) * times;
    if (value >= bound || value < -bound)
      throw new UnsupportedData(`holds ${ticks[row]}, which is beyond the range of a ${type}`);
    isRounded ||= rest !== 0n;
    values[row] = type === 'date' ? Number(value) : value;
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

function decimalText(
  { width, scale }: Of<'decimal'>,
  buffers: ColumnBuffers,
  validity: Uint8Array | null,
): TextBuffers {
  const valueAt = wideIntegers(buffers, width);
  return spelledText(buffers, validity, 3 * width + Math.abs(scale) + 3, (row) => {
    const value = valueAt(row);
    if (scale <= 0) return String(value * 10n ** BigInt(-scale));
    const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0');
    return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  });
}

function clockText(
  { width, decimals }: Of<'clock'>,
  buffers: ColumnBuffers,
  validity: Uint8Array | null,
): TextBuffers {
  const valueAt = wideIntegers(buffers, width);
  const perSecond = 10 ** decimals;
  const digits = (value: number, count: number): string => String(Math.floor(value)).padStart(count, '0');
  return spelledText(buffers, validity, 9 + decimals, (row) => {
    const ticks = Number(valueAt(row));
    const seconds = Math.floor(ticks / perSecond);
    if (seconds < 0 || seconds > 86_400) throw new CorruptData(`it holds ${ticks}, which is no time of day`);
    const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60]
      .map((part) => digits(part, 2))
      .join(':');
    return decimals ? `${clock}.${digits(ticks % perSecond, decimals)}` : clock;
  });
}

/** One column of a record batch that has rows. */
export function decodeColumn(
  decoding: ArrowDecoding,
  buffers: ColumnBuffers,
  context: ColumnContext,
): Vector {
  const { rows, memory } = buffers;
  const { type } = decoding;
  if (decoding.kind === 'null') return memory.nulls(type, rows);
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
      const values = memory.values(type, rows);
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
      return { ...head, ...decimalText(decoding, buffers, validity) };
    case 'clock':
      return { ...head, ...clockText(decoding, buffers, validity) };
  }
}
