// Decoders do not know the file or the column that they work on, so their callers add the place.
import { quoted, StridaError } from '@strida/runtime';

/** What is wrong with a file. */
export class CorruptData extends Error {}

/** A column that is sound, but that no strida type can hold. */
export class UnsupportedData extends Error {}

export function unsupportedColumn(problem: string, file: string | undefined, column: string): StridaError {
  const message = `column ${quoted(column)} ${problem}. Leave it out with the columns option.`;
  return new StridaError('TYPE_MISMATCH', message, { file, column });
}

/** Turns what a decoder threw into the error that a user sees. Any other error comes back as it is. */
export function placeFault(
  error: unknown,
  what: 'Arrow data' | 'Parquet file',
  file: string | undefined,
  column?: string,
): unknown {
  if (error instanceof UnsupportedData) return unsupportedColumn(error.message, file, column!);
  if (!(error instanceof CorruptData)) return error;
  const where = column === undefined ? '' : ` in column ${quoted(column)}`;
  const message = `the ${what} is cut off or damaged${where}: ${error.message}. Fetch or write it again.`;
  return new StridaError('BAD_FORMAT', message, { file, column });
}
