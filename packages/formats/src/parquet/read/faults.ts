import { quoted, StridaError } from '@strida/core';
import { Damage, Unfit, unfitColumn } from '../../arrow/faults.ts';

export { Damage, Unfit };

/** Turns what a decoder threw into the error that a user sees. Any other error comes back as it is. */
export function placeFault(error: unknown, file: string | undefined, column?: string): unknown {
  if (error instanceof Unfit) return unfitColumn(error.message, file, column!);
  if (!(error instanceof Damage)) return error;
  const where = column === undefined ? '' : ` in column ${quoted(column)}`;
  const message = `the Parquet file is cut off or damaged${where}: ${error.message}. Fetch or write it again.`;
  return new StridaError('BAD_FORMAT', message, { file, column });
}
