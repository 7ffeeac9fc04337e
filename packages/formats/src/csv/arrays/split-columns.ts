import type { Vector } from '@strida/columns';
import { plural, StridaError } from '@strida/runtime';
import { nextLine, splitLine, type LineFormat, type LinePosition } from './lines.ts';

/** Numbers that the fast reader has parsed. A missing value is an empty cell. */
export interface NumberColumn {
  whole: boolean;
  blocks: readonly Vector[];
}

export type ParsedColumn = string[] | NumberColumn;

/** The kept columns of a text's rows. */
export interface ParsedColumns {
  rows: number;
  columns: ParsedColumn[];
  /** Each row's line, where it is known. */
  lines?: number[];
}

/** A text from its first row on, and what to keep of it. */
export interface TextBody {
  file: string;
  bytes: Buffer;
  dialect: LineFormat;
  start: LinePosition;
  firstRow: readonly string[];
  /** The cells to keep, in order. A negative one counts from the end of its row. */
  kept: readonly number[];
  /** Whether a row may have any length, so long as it has the kept cells. */
  ragged: boolean;
  maxRows: number;
  skipFooter: number;
}

/** Cuts line by line, in any dialect. */
export function splitColumns(body: TextBody): ParsedColumns {
  const { file, bytes, dialect, start, kept, ragged, maxRows, skipFooter } = body;
  const columns = kept.map((): string[] => []);
  const lines: number[] = [];
  const needed = kept.reduce((most, index) => Math.max(most, index < 0 ? -index : index + 1), 0);
  // A row waits here until it is known not to belong to the footer.
  const waiting: [string[], number][] = [];
  const position = { ...start };
  while (lines.length < maxRows) {
    const text = nextLine(bytes, position);
    if (text === undefined) break;
    const row = splitLine(text, dialect);
    if (row.length === 0 || waiting.push([row, position.line - 1]) <= skipFooter) continue;
    const [cells, line] = waiting.shift()!;
    if (ragged ? cells.length < needed : cells.length !== needed) {
      const remedy = ragged
        ? `usecols needs ${needed}.`
        : `${needed} are expected. Check delimiter and dtype, or choose columns with usecols.`;
      const message = `this row has ${plural(cells.length, 'cell')}, but ${remedy}`;
      throw new StridaError('RAGGED_ROW', message, { file, line });
    }
    kept.forEach((index, column) => columns[column].push(cells.at(index)!));
    lines.push(line);
  }
  return { rows: lines.length, columns, lines };
}
