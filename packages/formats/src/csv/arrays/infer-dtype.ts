import { dtype, floatOfText, integerOfText, isOpenText, type Dtype } from '@strida/core';
import type { ParsedColumn } from './split-columns.ts';

export function boolOfText(cell: string): boolean | undefined {
  return /^(true|false)$/i.test(cell) ? cell.length === 4 : undefined;
}

function isInt64(cell: string): boolean {
  const value = integerOfText(cell);
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : value !== undefined;
}

/** The first of bool, int64, float64 and text that holds every cell. Text has no length yet. */
export function inferDtype(column: ParsedColumn, missing: ReadonlySet<string>): Dtype {
  if (!Array.isArray(column)) return dtype(column.whole ? 'i8' : 'f8');
  const all = (fits: (cell: string) => boolean): boolean =>
    column.every((cell) => missing.has(cell.trim()) || fits(cell.trim()));
  if (all((cell) => boolOfText(cell) !== undefined)) return dtype('?');
  if (all(isInt64)) return dtype('i8');
  return dtype(all((cell) => floatOfText(cell) !== undefined) ? 'f8' : 'U');
}

/** Gives a text type with no length that of the longest cell. */
export function sized(type: Dtype, columns: readonly ParsedColumn[]): Dtype {
  if (!isOpenText(type)) return type;
  let longest = 1;
  for (const column of columns as string[][]) {
    for (const cell of column) if (cell.length > longest) longest = Math.max(longest, [...cell].length);
  }
  return dtype(`${type.str.slice(0, 2)}${longest}`);
}
