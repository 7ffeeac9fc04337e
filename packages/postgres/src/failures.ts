import type { Field } from '@strida/columns';
import { printable, quoted, StridaError } from '@strida/runtime';
import type { DatabaseError } from 'pg';
import type { RefusedCell } from './encoder.ts';
import type { ServerColumn } from './server-types.ts';

const PROBLEMS: Record<RefusedCell['reason'], (declared: string, type: string) => string> = {
  type: (declared, type) =>
    `is ${type}, which cannot be stored as ${declared}. Cast the column, or leave it out.`,
  range: (declared) => `is out of range for ${declared}. Filter it out, or use a wider type in the table.`,
  rounded: (declared) =>
    `would be rounded as ${declared}. Round or cast it first, or use a wider type in the table.`,
  length: (declared) => `is too long for ${declared}. Shorten it, or use a wider type in the table.`,
  nul: () =>
    'holds a NUL character, which PostgreSQL cannot store in text. Filter it out, or leave out the column.',
  time: (declared) =>
    `is neither ISO 8601 nor infinity, so it cannot be stored as ${declared}. Give the column's type in the schema, or name such a cell in nullValues.`,
  point: () =>
    'is text from a file with decimal commas, so its point is no decimal point. Give the column the type float64 in the schema.',
  syntax: (declared) => `is not a number, which ${declared} needs. Filter it out, or make it null.`,
};

export function refusedCell(
  { reason, value }: RefusedCell,
  row: number,
  { name, type }: Field,
  { declared }: ServerColumn,
): StridaError {
  const message = `Column ${quoted(name)}, row ${row}: ${value} ${PROBLEMS[reason](printable(declared), type)}`;
  return new StridaError('TYPE_MISMATCH', message, { column: name });
}

export function isFromServer(error: unknown): error is DatabaseError {
  return error instanceof Error && 'severity' in error;
}

// SQLSTATEs of a broken connection, and of a server that ends the session.
const ENDS_SESSION = /^(08(?!P01)|57P|25P03)/;
const MOST_DETAIL = 500;

/** The server's words, after the row and the column that it names. `table` is the bare name, while a COPY runs. */
function serverRefusal(cause: DatabaseError, table: string | undefined): StridaError {
  const start = `COPY ${table}, `;
  const context = cause.where?.split('\n').find((line) => line.startsWith(start));
  // The words round the number may be in any language.
  const [, line, named] =
    /(\d+)(?:, column (.*?)(?:: ".*)?$)?/.exec(context?.slice(start.length) ?? '') ?? [];
  const column = cause.column ?? named;
  const row = line === undefined ? 'the load' : `row ${Number(line) - 1} (COPY line ${line})`;
  const place = column === undefined ? row : `${row}, column ${quoted(column)}`;
  const words = [`${cause.message}.`, cause.detail]
    .filter(Boolean)
    .map((text) => text!.slice(0, MOST_DETAIL));
  return new StridaError('DATABASE_ERROR', `PostgreSQL refused ${place}: ${printable(words.join(' '))}`, {
    column,
    cause,
  });
}

/** For anything that pg throws once it is connected. */
export function databaseFailure(cause: unknown, table?: string): StridaError {
  if (isFromServer(cause) && !ENDS_SESSION.test(cause.code ?? '')) return serverRefusal(cause, table);
  const message = `The connection to PostgreSQL failed: ${reasonOf(cause)}.`;
  return new StridaError('CONNECTION_FAILED', message, { cause });
}

export function reasonOf(cause: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (cause instanceof AggregateError) return cause.errors.map(reasonOf).join('; ');
  return printable(cause instanceof Error ? cause.message : String(cause));
}
