import type { Field, Warning } from '@strida/columns';
import { invalidArgument, quoted, StridaError } from '@strida/runtime';

const NAME_BYTES = 63;
const PART = '("(?:[^"]|"")+"|[^".][^.]*)';
const TABLE_NAME = new RegExp(`^(?:${PART}\\.)?${PART}$`);

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** `name` or `schema.name`, as SQL. A part is taken as it is written, unless it is in double quotes. */
export function sqlTableName(table: string): string {
  const match = table.includes('\0') ? null : TABLE_NAME.exec(table);
  if (!match) {
    throw invalidArgument(
      `The table's name ${quoted(table)} is not "name" or "schema.name". Put a part with a dot in double quotes.`,
    );
  }
  const parts = match.slice(1).filter((part) => part !== undefined);
  const names = parts.map((part) => (part.startsWith('"') ? part.slice(1, -1).replaceAll('""', '"') : part));
  // Cut short by the server, it could be another table's.
  const long = names.find((name) => Buffer.byteLength(name) > NAME_BYTES);
  if (long !== undefined)
    throw invalidArgument(`The name ${quoted(long)} is over PostgreSQL's ${NAME_BYTES} bytes. Shorten it.`);
  return names.map(sqlName).join('.');
}

/** As much of a name as the server keeps. */
export function clipped(name: string): string {
  const bytes = new Uint8Array(NAME_BYTES);
  return name.slice(0, new TextEncoder().encodeInto(name, bytes).read).toWellFormed();
}

/** The columns' names as the server keeps them. */
export function serverNames(fields: readonly Field[]): string[] {
  if (fields.length === 0) throw invalidArgument('There are no columns to load.');
  const taken = new Map<string, string>();
  for (const { name } of fields) {
    const refusal = (problem: string): StridaError =>
      new StridaError('SCHEMA_MISMATCH', problem, { column: name });
    if (name === '' || name.includes('\0'))
      throw refusal(`PostgreSQL cannot call a column ${quoted(name)}. Rename it.`);
    const other = taken.get(clipped(name));
    if (other !== undefined) {
      throw refusal(
        `Columns ${quoted(other, 200)} and ${quoted(name, 200)} have one name in PostgreSQL, which keeps ${NAME_BYTES} bytes. Rename one.`,
      );
    }
    taken.set(clipped(name), name);
  }
  return [...taken.keys()];
}

export function cutNameWarnings(fields: readonly Field[]): Warning[] {
  return fields
    .filter(({ name }) => Buffer.byteLength(name) > NAME_BYTES)
    .map(({ name }) => ({
      code: 'NAME_CUT',
      message: `Column ${quoted(name, 200)} is ${quoted(clipped(name), 200)} in PostgreSQL, which keeps ${NAME_BYTES} bytes of a name. Rename it to choose another.`,
      column: name,
    }));
}
