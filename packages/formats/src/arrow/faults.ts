import { quoted, StridaError } from '@strida/core';

/** What is wrong with a file, from code that does not know the file's name. */
export class Damage extends Error {}

/** Turns damage into the error that a user sees. Any other error comes back as it is. */
export function placeDamage(error: unknown, file: string | undefined, column?: string): unknown {
  if (!(error instanceof Damage)) return error;
  const where = column === undefined ? '' : ` in column ${quoted(column)}`;
  const message = `the Arrow data is cut off or damaged${where}: ${error.message}. Fetch or write it again.`;
  return new StridaError('BAD_FORMAT', message, { file, column });
}

/** A column that is sound, but that no strida type can hold. */
export class Unfit extends Error {}

export function unfitColumn(problem: string, file: string | undefined, column: string): StridaError {
  const message = `column ${quoted(column)} ${problem}. Leave it out with the columns option.`;
  return new StridaError('TYPE_MISMATCH', message, { file, column });
}
