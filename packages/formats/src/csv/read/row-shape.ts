import { quoted, StridaError } from '@strida/runtime';
import type { Dialect } from '../dialect.ts';
import type { RowShape } from '../parse/chunk.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import type { OpenedCsv } from './open-csv.ts';

/** Matches a file's columns to the ones being built, by name. Unless those were chosen, it may have no others. */
export function shapeOf({ settings, options }: OpenedCsv, layout: FileLayout, file?: string): RowShape {
  const cellOfName = new Map(layout.names.map((name, cell) => [name, cell]));
  const mismatch = (column: string, problem: string): StridaError => {
    const message = `${problem}. Name the columns that the files share in the columns option.`;
    return new StridaError('SCHEMA_MISMATCH', message, { file, line: layout.skipRows + 1, column });
  };
  const cellOfColumn = Int32Array.from(settings.names, (name) => {
    const cell = cellOfName.get(name);
    if (cell === undefined) throw mismatch(name, `this file lacks the column ${quoted(name)}`);
    cellOfName.delete(name);
    return cell;
  });
  const [extra] = cellOfName.keys();
  if (extra !== undefined && !options.columns)
    throw mismatch(extra, `the first file lacks the column ${quoted(extra)}`);
  return {
    dialect: layout.dialect,
    encoding: layout.encoding,
    cells: layout.names.length,
    hasSpareCell: layout.hasSpareCell,
    cellOfColumn,
  };
}

export function isSameShape(one: RowShape, other: RowShape): boolean {
  return (
    one.encoding === other.encoding &&
    one.cells === other.cells &&
    one.hasSpareCell === other.hasSpareCell &&
    one.cellOfColumn.every((cell, column) => cell === other.cellOfColumn[column]) &&
    Object.entries(one.dialect).every(([name, value]) => value === other.dialect[name as keyof Dialect])
  );
}
