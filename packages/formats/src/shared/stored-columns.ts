// The columns of files that state their types, as Arrow and Parquet do. Each file in a list must have the first one's.
import {
  decimalsKeptAsText,
  isInteger,
  unitedType,
  type ColumnType,
  type Field,
  type Warning,
} from '@strida/columns';
import type { Input } from '@strida/io';
import { quoted, StridaError } from '@strida/runtime';
import { unsupportedColumn } from './faults.ts';
import type { ReadContext } from './read-context.ts';

export interface StoredColumn<Decoding = { type: ColumnType }> {
  readonly name: string;
  /** For a type that strida lacks, what a message calls it. */
  readonly decoding: Decoding | string;
  /** What its integers stand for, if not for themselves. */
  readonly meaning: string | undefined;
}

/** A column that can be read. */
export type Wanted<Column extends StoredColumn> = Column & { decoding: Exclude<Column['decoding'], string> };

export interface TypedFile<Column extends StoredColumn = StoredColumn> {
  readonly input: Input;
  readonly columns: ReadonlyMap<string, Column>;
}

/** The names must be among the columns'. */
export function wantedColumns<Column extends StoredColumn>(
  { input, columns }: TypedFile<Column>,
  names: readonly string[],
): Wanted<Column>[] {
  return names.map((name) => {
    const column = columns.get(name)!;
    if (typeof column.decoding !== 'string') return column as Wanted<Column>;
    throw unsupportedColumn(`has ${column.decoding}, which strida lacks`, input.name, name);
  });
}

function mismatch(later: TypedFile, first: TypedFile, column: string, problem: string): StridaError {
  const message = `column ${quoted(column)} ${problem} ${quoted(first.input.name!)}. Read the files apart, or leave it out with the columns option.`;
  return new StridaError('SCHEMA_MISMATCH', message, { file: later.input.name, column });
}

/** Unless columns were `chosen`, the later file may have no others. */
export function checkSameNames(later: TypedFile, first: TypedFile, chosen?: readonly string[]): void {
  for (const name of chosen ?? first.columns.keys())
    if (!later.columns.has(name)) throw mismatch(later, first, name, 'is not here, but is in');
  for (const name of chosen ? [] : later.columns.keys())
    if (!first.columns.has(name)) throw mismatch(later, first, name, 'is here, but not in');
}

/**
 * Has the decimals of each name read as one type, where those of the files, or of `others`, differ. Returns a warning
 * for each column that this makes text.
 */
export function uniteDecimals(files: readonly TypedFile[], others: readonly Field[] = []): Warning[] {
  const warnings: Warning[] = [];
  const types = new Map(others.map(({ name, type }) => [name, type]));
  for (const name of files[0].columns.keys()) {
    const decodings = files
      .map(({ columns }) => columns.get(name)?.decoding)
      .filter((decoding) => typeof decoding === 'object');
    const type = decodings
      .map((decoding) => decoding.type)
      .reduce(unitedType, types.get(name) ?? decodings[0]?.type);
    if (!type) continue;
    warnings.push(...decimalsKeptAsText({ name, type }, decodings));
    for (const decoding of decodings) decoding.type = type;
  }
  return warnings;
}

export function checkSameTypes(later: TypedFile, first: TypedFile, names: readonly string[]): void {
  const firsts = wantedColumns(first, names);
  for (const [place, { name, decoding }] of wantedColumns(later, names).entries()) {
    const { type } = firsts[place].decoding;
    if (decoding.type !== type)
      throw mismatch(later, first, name, `is ${decoding.type} here, but ${type} in`);
  }
}

export function warnOfRawCounts(context: ReadContext, file: TypedFile, names: readonly string[]): void {
  for (const { name, meaning, decoding } of wantedColumns(file, names)) {
    if (!meaning || !isInteger(decoding.type)) continue;
    const message = `column ${quoted(name)} holds ${meaning}, which strida lacks, so it has the integers that they are stored as. Convert it before it is written, or leave it out.`;
    context.warn({ code: 'RAW_COUNTS', message, file: file.input.name, column: name });
  }
}
