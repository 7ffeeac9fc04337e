// Durations and pandas' periods are stored as plain integers, with their meaning in the metadata beside them.
import { quoted } from '@strida/runtime';
import type { FlatTable } from './flat-table.ts';

// From Arrow's Schema.fbs.
export const FieldSlot = { name: 0, kind: 2, type: 3, children: 5, metadata: 6 } as const;
export const FieldKind = { int: 2, duration: 18 } as const;
const UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'];

/** What the integers of an Arrow field stand for, if not for themselves. */
export function meaningOfField(field: FlatTable): string | undefined {
  const kind = field.integer(FieldSlot.kind, 1);
  if (kind === FieldKind.duration)
    return `durations in ${UNITS[field.table(FieldSlot.type)?.integer(0, 2, 1) ?? 1]}`;
  if (kind !== FieldKind.int) return undefined;
  const extension = field.tables(FieldSlot.metadata).find((pair) => pair.text(0) === 'ARROW:extension:name');
  return extension && `values of the type ${quoted(extension.text(1))}`;
}
