import { COLUMN_TYPES, type ColumnType } from '../column-types.ts';
import type { Warning } from '../parts.ts';
import { partsOf, type Table } from '../table.ts';
import type { Vector } from '../vector.ts';
import { summarizeBooleans } from './booleans.ts';
import type { ColumnSummary, Figures } from './column-summary.ts';
import { summarizeNumbers } from './numbers.ts';
import { summarizeText } from './text.ts';
import { summarizeWideIntegers } from './wide-integers.ts';

function figuresOf(type: ColumnType, vectors: readonly Vector[]): Figures {
  if (type === 'string') return summarizeText(vectors);
  if (type === 'bool') return summarizeBooleans(vectors);
  const { family, Values } = COLUMN_TYPES[type];
  const isWide = family !== 'float' && Values.BYTES_PER_ELEMENT === 8;
  return isWide ? summarizeWideIntegers(type, vectors) : summarizeNumbers(type, vectors);
}

/** What each column holds, in the table's order. The result does not depend on how rows fall into batches. */
export function summarize(table: Table): ColumnSummary[] {
  const { fields, batches } = partsOf(table);
  return fields.map(({ name, type }, position) => {
    const vectors = batches.map((batch) => batch.vectors[position]);
    return { name, type, missing: table.column(name).nullCount, ...figuresOf(type, vectors) };
  });
}

/** What `strida inspect --json` prints. */
export interface InspectReport<Dialect extends object = object> {
  dialect: Dialect;
  numRows: number;
  columns: ColumnSummary[];
  warnings: readonly Warning[];
}

/** Describes a table, and the dialect that it was read in, in plain JSON. */
export function inspectReport<Dialect extends object>(
  table: Table,
  dialect: Dialect,
): InspectReport<Dialect> {
  return { dialect, numRows: table.numRows, columns: summarize(table), warnings: table.warnings };
}
