import {
  bitsOf,
  isBool,
  isFloat,
  isString,
  runAtOnce,
  runInTurns,
  summarizeBooleans,
  summarizeNumbers,
  summarizeText,
  summarizeWideIntegers,
  type ColumnSummary,
  type ColumnType,
  type Figures,
  type Steps,
  type Vector,
  type Warning,
} from '@strida/columns';
import { partsOf, type Table } from './table.ts';

function figuresOf(type: ColumnType, vectors: readonly Vector[]): Steps<Figures> {
  if (isString(type)) return summarizeText(vectors);
  if (isBool(type)) return summarizeBooleans(vectors);
  return bitsOf(type) === 64 && !isFloat(type)
    ? summarizeWideIntegers(type, vectors)
    : summarizeNumbers(type, vectors);
}

/** What each column holds, in the table's order. The result does not depend on how rows fall into batches. */
function* summarySteps(table: Table): Steps<ColumnSummary[]> {
  const { fields, batches } = partsOf(table);
  const summaries: ColumnSummary[] = [];
  for (const [position, { name, type }] of fields.entries()) {
    const vectors: Vector[] = [];
    // A batch may make its vectors only now.
    for (const batch of batches) yield void vectors.push(batch.vectors[position]);
    const missing = vectors.reduce((sum, { nullCount }) => sum + nullCount, 0);
    summaries.push({ name, type, missing, ...(yield* figuresOf(type, vectors)) });
  }
  return summaries;
}

/** What `strida inspect --json` prints. */
export interface InspectReport<Dialect extends object = object> {
  dialect: Dialect;
  numRows: number;
  columns: ColumnSummary[];
  warnings: readonly Warning[];
}

function* reportSteps<Dialect extends object>(table: Table, dialect: Dialect): Steps<InspectReport<Dialect>> {
  return { dialect, numRows: table.numRows, columns: yield* summarySteps(table), warnings: table.warnings };
}

/** Describes a table, and the dialect that it was read in, in plain JSON. */
export function inspectReport<Dialect extends object>(
  table: Table,
  dialect: Dialect,
): InspectReport<Dialect> {
  return runAtOnce(reportSteps(table, dialect));
}

/** As `inspectReport`, but the event loop runs between batches, and `signal` stops the work. */
export function inspectReportInTurns<Dialect extends object>(
  table: Table,
  dialect: Dialect,
  signal?: AbortSignal,
): Promise<InspectReport<Dialect>> {
  return runInTurns(reportSteps(table, dialect), signal);
}
