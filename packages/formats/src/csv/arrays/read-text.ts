import { dtype, packedDtype, recordDtype, type Dtype, type NDArray } from '@strida/core';
import { filePath } from '@strida/io';
import {
  checkOptions,
  invalidArgument,
  isRecord,
  plural,
  quoted,
  StridaError,
  suggestion,
} from '@strida/runtime';
import { buildArray } from './build-array.ts';
import { cleanNames } from './field-names.ts';
import { nextLine, splitLine, type LineFormat, type LinePosition } from './lines.ts';
import { scalarFieldsOf } from './scalar-fields.ts';
import type { TextBody } from './split-columns.ts';
import { readTextFile } from './text-file.ts';
import {
  GENFROMTXT_RULES,
  listOf,
  LOADTXT_RULES,
  type GenfromtxtOptions,
  type LoadtxtOptions,
} from './text-options.ts';

function dialectOf(options: LoadtxtOptions | GenfromtxtOptions): Pick<LineFormat, 'delimiter' | 'comments'> {
  const { delimiter = null, comments = '#' } = options;
  const marks = comments === null ? [] : listOf(comments);
  if (typeof delimiter === 'string' && marks.includes(delimiter))
    throw invalidArgument('delimiter and comments must differ. Give comments: null.');
  return { delimiter, comments: marks };
}

function afterLines(bytes: Buffer, count: number): LinePosition {
  const position = { at: 0, line: 1 };
  while (position.line <= count && nextLine(bytes, position) !== undefined);
  return position;
}

/** Moves on to the next line that has cells, and gives them. */
function peekRow(bytes: Buffer, position: LinePosition, split: (line: string) => string[]): string[] {
  for (const ahead = { ...position }; ; Object.assign(position, ahead)) {
    const line = nextLine(bytes, ahead);
    if (line === undefined) return [];
    const cells = split(line);
    if (cells.length > 0) return cells;
  }
}

function keptColumns(
  usecols: readonly number[] | undefined,
  type: Dtype | null,
  width: number,
): Pick<TextBody, 'kept' | 'ragged'> {
  const cells = type?.names ? scalarFieldsOf(type).length : undefined;
  if (usecols && cells !== undefined && cells !== usecols.length) {
    throw invalidArgument(
      `usecols keeps ${plural(usecols.length, 'column')}, but the dtype has ${plural(cells, 'value')}.`,
    );
  }
  return {
    kept: usecols ?? Array.from({ length: cells ?? width }, (_, index) => index),
    ragged: usecols !== undefined,
  };
}

/** Reads a text file with no gaps: a cell that does not fit the dtype is an error. */
export async function loadtxt(path: string | URL, options: LoadtxtOptions = {}): Promise<NDArray> {
  checkOptions(options, LOADTXT_RULES);
  const { skiprows = 0, maxRows = Infinity, ndmin = 0, usecols } = options;
  const type: Dtype = dtype(options.dtype ?? 'f8');
  const dialect = { ...dialectOf(options), trimLines: false, trimCells: false };
  const file = filePath(path);
  const bytes = await readTextFile(file, options.encoding);
  const start = afterLines(bytes, skiprows);
  const firstRow = peekRow(bytes, start, (line) => splitLine(line, dialect));
  const columns = keptColumns(usecols === undefined ? undefined : listOf(usecols), type, firstRow.length);
  const remedy = 'Pass over a header with skiprows, or read gaps and mixed columns with genfromtxt.';
  return buildArray(
    { file, bytes, dialect, start, firstRow, ...columns, maxRows, skipFooter: 0 },
    { dtype: type, boolWords: false, missing: new Set(), loose: false, fills: [], ndmin, remedy },
  );
}

const commaList = <Item>(value: Item | readonly Item[]): readonly (Item | string)[] =>
  typeof value === 'string' ? value.split(',') : listOf(value);

/** The names of a header line, which may be written as a comment. */
function takeHeader(bytes: Buffer, position: LinePosition, dialect: LineFormat): string[] {
  const names = peekRow(bytes, position, (line) => {
    const mark = dialect.comments.find((comment) => line.includes(comment));
    return splitLine(mark === undefined ? line : line.split(mark).slice(1).join(''), dialect);
  });
  nextLine(bytes, position);
  return names;
}

function indexOfName(name: string, names: readonly string[]): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new StridaError('UNKNOWN_COLUMN', `There is no column ${quoted(name)}. ${suggestion(name, names)}`, {
    column: name,
  });
}

/** Of what describes all of a file's columns, the part for those that are kept. */
function keptOf<Item>(items: readonly Item[], usecols: readonly number[] | undefined): readonly Item[] {
  if (!usecols || items.length <= usecols.length) return items;
  return usecols.map((index) => {
    if (index >= 0 && index < items.length) return items[index];
    throw invalidArgument(`usecols keeps column ${index}, but only ${items.length} are named.`);
  });
}

function fillsOf(
  given: GenfromtxtOptions['fillingValues'],
  kept: readonly number[],
  names: readonly string[],
): readonly unknown[] {
  if (Array.isArray(given)) return given;
  if (!isRecord(given) || given instanceof Date) return kept.map(() => given);
  const fills: unknown[] = [];
  for (const [key, value] of Object.entries(given)) {
    const column =
      /^\d+$/.test(key) && !names.includes(key) ? kept.indexOf(Number(key)) : indexOfName(key, names);
    if (column < 0) throw invalidArgument(`fillingValues names column ${key}, which is not read.`);
    fills[column] = value;
  }
  return fills;
}

/** Reads a text file that may have gaps, names and columns of different types. */
export async function genfromtxt(path: string | URL, options: GenfromtxtOptions = {}): Promise<NDArray> {
  checkOptions(options, GENFROMTXT_RULES);
  const { skipHeader = 0, skipFooter = 0, maxRows = Infinity, ndmin = 0, loose = true } = options;
  let type: Dtype | null = options.dtype === null ? null : dtype(options.dtype ?? 'f8');
  const dialect = { ...dialectOf(options), trimLines: true, trimCells: options.autostrip ?? false };
  const file = filePath(path);
  const bytes = await readTextFile(file, options.encoding);
  const start = afterLines(bytes, skipHeader);
  const given = options.names === true ? takeHeader(bytes, start, dialect) : commaList(options.names ?? []);
  const firstRow = peekRow(bytes, start, (line) => splitLine(line, dialect));
  const width = firstRow.length || given.length;

  const allNames = given.length > 0 ? cleanNames(given) : undefined;
  const indexOf = (column: string | number): number => {
    if (typeof column === 'string') return indexOfName(column.trim(), allNames ?? type?.names ?? []);
    return column < 0 && column >= -width ? column + width : column;
  };
  const usecols = options.usecols === undefined ? undefined : commaList(options.usecols).map(indexOf);
  const names = allNames && keptOf(allNames, usecols);
  if (type?.names && usecols && type.names.length > usecols.length)
    type = packedDtype(keptOf(type.fieldList, usecols));
  const columns = keptColumns(usecols, type, width);
  const fieldCount = type?.names?.length ?? columns.kept.length;
  if (names && names.length !== fieldCount) {
    const message = `there are ${plural(names.length, 'name')} for ${plural(fieldCount, 'column')}. Check names, delimiter and skipHeader.`;
    throw new StridaError('SCHEMA_MISMATCH', message, { file });
  }
  if (names && type?.names) {
    const renamed = type.fieldList.map((field, index) => ({ ...field, name: names[index] }));
    type = recordDtype(renamed, type.itemsize, type.isalignedstruct);
  }
  // With nested fields, a name stands for no single column.
  const columnNames = fieldCount === columns.kept.length ? (names ?? type?.names ?? undefined) : undefined;
  return buildArray(
    { file, bytes, dialect, start, firstRow, ...columns, maxRows, skipFooter },
    {
      dtype: type,
      names: columnNames,
      boolWords: true,
      missing: new Set(['', ...commaList(options.missingValues ?? [])]),
      loose,
      fills: fillsOf(options.fillingValues, columns.kept, columnNames ?? []),
      ndmin,
      remedy: 'Name it in missingValues, or infer the types with dtype: null.',
    },
  );
}
