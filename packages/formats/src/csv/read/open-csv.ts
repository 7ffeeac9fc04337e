import { quoted, StridaError, suggestion } from '@strida/runtime';
import type { Dialect } from '../dialect.ts';
import { candidateTypes } from '../infer/candidate-types.ts';
import type { TypeInference } from '../infer/type-inference.ts';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import type { ParseSettings, RowShape } from '../parse/chunk.ts';
import type { FileLayout } from '../sniff/sniff-layout.ts';
import type { Scan } from './read-loop.ts';

// A block and its index stay in L2. From 96 KB to 768 KB the speed is within 10%, and larger batches suit queries.
const BLOCK_BYTES = 512 * 1024;
// A wide table needs larger blocks, or the work per column outweighs the work per cell.
const BLOCK_BYTES_PER_COLUMN = 4096;
const MAX_BLOCK_BYTES = 32 * 1024 * 1024;

function checkNames(
  names: Iterable<string>,
  option: string,
  known: readonly string[],
  file: string | undefined,
): void {
  const present = new Set(known);
  for (const column of names) {
    if (present.has(column)) continue;
    const message = `the ${option} option names ${quoted(column)}, but there is no such column. ${suggestion(column, known)}`;
    throw new StridaError('UNKNOWN_COLUMN', message, { file, column });
  }
}

/** What to build, from the options and the first file's header. */
export function parseSettings(
  layout: FileLayout,
  options: CsvOptions,
  file: string | undefined,
): ParseSettings {
  checkNames(options.columns ?? [], 'columns', layout.names, file);
  checkNames(Object.keys(options.schema ?? {}), 'schema', layout.names, file);
  const names = options.columns ?? layout.names;
  return {
    names,
    candidates: candidateTypes(names, options, layout.likelyDecimal, layout.dialect.delimiter),
    nullValues: options.nullValues,
    padsShortRows: options.shortRows === 'pad',
    keepsBlankRows: options.blankRows === 'keep',
    skipsBadRows: options.onBadRow === 'skip',
    findsComments: options.comment === undefined,
    maxRowBytes: options.maxRowBytes ?? DEFAULT_LIMITS.maxRowBytes,
    blockBytes: Math.min(
      Math.max(BLOCK_BYTES, layout.names.length * BLOCK_BYTES_PER_COLUMN),
      MAX_BLOCK_BYTES,
    ),
  };
}

/** Matches a file's columns to the ones being built, by name. Unless those were chosen, it may have no others. */
export function shapeOf(
  layout: FileLayout,
  names: readonly string[],
  areChosen: boolean,
  file: string | undefined,
): RowShape {
  const cellOfName = new Map(layout.names.map((name, cell) => [name, cell]));
  const mismatch = (column: string, problem: string): StridaError => {
    const message = `${problem}. Name the columns that the files share in the columns option.`;
    return new StridaError('SCHEMA_MISMATCH', message, { file, line: layout.skipRows + 1, column });
  };
  const cellOfColumn = Int32Array.from(names, (name) => {
    const cell = cellOfName.get(name);
    if (cell === undefined) throw mismatch(name, `this file lacks the column ${quoted(name)}`);
    cellOfName.delete(name);
    return cell;
  });
  const [extra] = cellOfName.keys();
  if (extra !== undefined && !areChosen)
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

/** How many columns the table has: last ones with neither a name nor a value are left out. */
export function keptColumns(
  { settings, firstLayout, options }: Pick<Scan, 'settings' | 'firstLayout' | 'options'>,
  ledger: TypeInference,
): number {
  let count = settings.names.length;
  const fewest = options.columns || !ledger.hasRows ? count : count - firstLayout.unnamedAtEnd;
  while (count > fewest && ledger.candidateOf(count - 1).isBlank) count--;
  return count;
}
