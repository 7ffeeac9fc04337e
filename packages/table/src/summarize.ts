import {
  bitsOf,
  dataType,
  isBool,
  isDecimal,
  isFloat,
  isString,
  runInTurns,
  summarizeBooleans,
  summarizeLongDecimals,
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
  if (isDecimal(type) && dataType(type).precision! > 18) return summarizeLongDecimals(type, vectors);
  return bitsOf(type) >= 64 && !isFloat(type)
    ? summarizeWideIntegers(type, vectors)
    : summarizeNumbers(type, vectors);
}

/** What each column holds, in the table's order. The result does not depend on how rows fall into batches. */
export function* summarySteps(table: Table): Steps<ColumnSummary[]> {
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

/** How a CSV file is written. Each member can be passed back as the option of the same name. */
export interface CsvDialect {
  encoding: string;
  delimiter: string;
  quote: string;
  escape: string;
  decimal: '.' | ',';
  /** The lines before the header. */
  skipRows: number;
}

/** How a source is written: CSV's dialect, or the name of another format. */
export type SourceDialect = CsvDialect | { format: string };

/** What `inspect` gives, and `strida inspect --json` prints. It is plain JSON. */
export interface InspectReport {
  /** How the source is written. Null where a table was inspected. */
  dialect: SourceDialect | null;
  /** The rows in all. */
  numRows: number;
  /** What each column holds, in the table's order. */
  columns: ColumnSummary[];
  /** Those of the read. */
  warnings: readonly Warning[];
}

/** The event loop runs between batches, and `signal` stops the work. */
export async function inspectTable(
  table: Table,
  dialect: SourceDialect | null,
  signal?: AbortSignal,
): Promise<InspectReport> {
  const columns = await runInTurns(summarySteps(table), signal);
  return { dialect, numRows: table.numRows, columns, warnings: table.warnings };
}
