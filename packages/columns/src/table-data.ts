import { placed, plural, printable, type Place } from '@strida/runtime';
import { isString } from './types/registry.ts';
import type { Batch, Field } from './vector.ts';

/** Something in the input that did not stop a read, but may not be what was meant. */
export interface Warning extends Place {
  /** Stable, for programs. */
  code: string;
  /** What was found, and which option settles it. */
  message: string;
}

/** A row that a read or `validate` left out. */
export interface Reject {
  file: string | null;
  /** The physical line, from 1. */
  line: number | null;
  column: string | null;
  reason: string;
  text: string;
}

export const MAX_REJECTS = 1_000_000;

export const OR_SKIP = "or skip such rows with onBadRow: 'skip'.";

export function skippedRowsWarning({ file, line, reason }: Reject, count: number): Warning {
  const message = `skipped ${plural(count, 'bad row')}; in the first, ${reason}.`;
  return { code: 'SKIPPED_BAD_ROWS', message, file: file ?? undefined, line: line ?? undefined };
}

/** With its place in front of its message. */
export function placedWarning({ code, message, ...place }: Warning): Warning {
  const known = Object.fromEntries(Object.entries(place).filter(([, value]) => value !== undefined));
  return { code, message: printable(placed(message, place)), ...known };
}

export const REJECT_SCHEMA = {
  file: 'string',
  line: 'float64',
  column: 'string',
  reason: 'string',
  text: 'string',
} as const;

/** What a read has to say besides the rows. */
export interface Notes {
  readonly warnings?: readonly Warning[];
  readonly rejects?: readonly Reject[];
}

/** All that a table is made of. */
export interface TableData extends Notes {
  readonly fields: readonly Field[];
  readonly batches: readonly Batch[];
}

/** Whether a column is text that has no value, as a column is read when nothing shows its type. */
function isBlank({ fields, batches }: TableData, place: number): boolean {
  return (
    isString(fields[place].type) &&
    batches.every(({ length, vectors }) => vectors[place].nullCount === length)
  );
}

/** A table's fields, with `isBlank` set. */
export function markedFields(parts: TableData): Field[] {
  return parts.fields.map((field, place) => ({ ...storedField(field), isBlank: isBlank(parts, place) }));
}

/** A field as a table keeps it, without the marks that hold only within a query. */
export const storedField = ({ name, type, isWhole, readOrders }: Field): Field => ({
  name,
  type,
  ...(isWhole && { isWhole }),
  ...(readOrders && { readOrders }),
});

export function joinedNotes(all: readonly Notes[]): Required<Notes> {
  return {
    warnings: all.flatMap(({ warnings = [] }) => warnings),
    rejects: all.flatMap(({ rejects = [] }) => rejects),
  };
}

export const rowCount = (batches: readonly Batch[]): number =>
  batches.reduce((sum, { length }) => sum + length, 0);
