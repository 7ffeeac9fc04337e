// Each file in a list must have the first one's columns.
import type { ColumnType } from '@strida/columns';
import { quoted, StridaError } from '@strida/runtime';

interface ColumnsOfFile {
  readonly file: string | undefined;
  readonly names: readonly string[];
}

function mismatch(file: string | undefined, first: string, column: string, problem: string): StridaError {
  const message = `column ${quoted(column)} ${problem} ${quoted(first)}. Read the files apart, or leave it out with the columns option.`;
  return new StridaError('SCHEMA_MISMATCH', message, { file, column });
}

/** Unless columns were `chosen`, the later file may have no others. */
export function checkSameNames(
  later: ColumnsOfFile,
  first: ColumnsOfFile,
  chosen: readonly string[] | undefined,
): void {
  const [own, firsts] = [new Set(later.names), new Set(first.names)];
  for (const name of chosen ?? firsts)
    if (!own.has(name)) throw mismatch(later.file, first.file!, name, 'is not here, but is in');
  for (const name of chosen ? [] : own)
    if (!firsts.has(name)) throw mismatch(later.file, first.file!, name, 'is here, but not in');
}

interface TypesOfFile {
  readonly file: string | undefined;
  readonly columns: readonly { readonly name: string; readonly decoding: { readonly type: ColumnType } }[];
}

/** Both list the same columns in the same order. */
export function checkSameTypes(later: TypesOfFile, first: TypesOfFile): void {
  for (const [place, { name, decoding }] of later.columns.entries()) {
    const { type } = first.columns[place].decoding;
    if (decoding.type !== type)
      throw mismatch(later.file, first.file!, name, `is ${decoding.type} here, but ${type} in`);
  }
}
