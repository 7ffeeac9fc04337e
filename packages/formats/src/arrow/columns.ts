import type { DataType } from '@uwdata/flechette';
import { columnNames } from '../shared/column-names.ts';
import type { StoredColumn } from '../shared/stored-columns.ts';
import type { ArrowField } from './schema.ts';
import { decodingOf, flechette, type ArrowDecoding } from './type-mapping.ts';

/** Where a column's parts are among a batch's. Each view column before it adds a number of buffers that varies. */
export interface BufferSlots {
  node: number;
  buffer: number;
  views: number;
}

export const FIRST_SLOTS: BufferSlots = { node: 0, buffer: 0, views: 0 };

export interface ArrowColumn extends StoredColumn<ArrowDecoding> {
  readonly slots: BufferSlots;
  /** Where the next column's start. */
  readonly end: BufferSlots;
}

function nameOf(type: DataType): string {
  const { Type } = flechette();
  return Object.entries(Type).find(([, id]) => id === type.typeId)![0];
}

// The rest have two: validity, and values or offsets.
const BUFFER_COUNTS: Record<string, number> = {
  NONE: 0,
  Null: 0,
  RunEndEncoded: 0,
  Struct: 1,
  FixedSizeList: 1,
  Utf8: 3,
  LargeUtf8: 3,
  Binary: 3,
  LargeBinary: 3,
  ListView: 3,
  LargeListView: 3,
};

function passOver(type: DataType, slots: BufferSlots, unionsHaveValidity: boolean): void {
  const name = nameOf(type);
  slots.node++;
  slots.buffer += 'mode' in type ? 1 + type.mode + Number(unionsHaveValidity) : (BUFFER_COUNTS[name] ?? 2);
  if (name === 'Utf8View' || name === 'BinaryView') slots.views++;
  if ('children' in type) for (const child of type.children) passOver(child.type, slots, unionsHaveValidity);
}

/** Names are made distinct as a CSV header's are. */
export function columnsOf(fields: readonly ArrowField[], unionsHaveValidity: boolean): ArrowColumn[] {
  const names = columnNames(fields.map(({ name }) => name ?? ''));
  const next = { ...FIRST_SLOTS };
  return fields.map(({ type, standsFor, meaning }, index) => {
    const slots = { ...next };
    passOver(type, next, unionsHaveValidity);
    const lacking = `the Arrow type ${standsFor ?? nameOf('dictionary' in type ? type.dictionary : type)}`;
    const decoding = standsFor ? lacking : (decodingOf(type) ?? lacking);
    return { name: names[index], decoding, meaning, slots, end: { ...next } };
  });
}
