// Byte ranges of files, for a run that is spread over machines. Ranges and findings are plain JSON.
import type { ErrorCode } from '@strida/runtime';

/** The rows that begin from `from` up to `to`, which is null at the file's end. */
export interface CsvRange {
  readonly path: string;
  /** The file whose header names the columns. */
  readonly firstPath: string;
  readonly from: number;
  readonly to: number | null;
  /** A row is known to begin at `from`. */
  readonly isExact: boolean;
  readonly encoding: string | null;
  readonly rungs: readonly number[];
}

/** A range with the types and the place that a plan is run on. */
export interface PlacedRange extends CsvRange {
  /** How many of the columns the table has. */
  readonly columns: number;
  /** Lines of data before it in its file, and rows before it in all. */
  readonly linesBefore: number;
  readonly rowsBefore: number;
}

export interface RangeFindings {
  readonly start: number;
  readonly next: number;
  readonly rows: number;
  readonly lines: number;
  /** The line that its first row has if there is no range before it. */
  readonly firstLine: number;
  readonly encoding: string | null;
  readonly rungs: readonly number[];
  readonly evidence: readonly number[];
  /** The bad row that ended it. Its line leaves out those of the ranges before. */
  readonly fault?: { code: ErrorCode; line: number; column?: string; problem: string };
}
