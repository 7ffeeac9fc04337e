// Byte ranges of files, for a run that is spread over machines, and what is found in them. All of it is plain JSON.
import type { Warning } from '@strida/columns';
import type { ErrorCode } from '@strida/runtime';
import type { Currencies } from '../../shared/currencies.ts';
import type { OddCells } from '../infer/odd-cells.ts';

/**
 * Every key in this file travels in cluster jobs or lies in saved results, so job format 2 fixes its spelling.
 * These two are spelt there otherwise than in the code.
 */
export const STORED_KEY = { choices: 'rungs', stats: 'findings' } as const;

/** The rows that begin from `from` up to `to`, which is null at the file's end. */
export interface RangeBounds {
  readonly path: string;
  readonly from: number;
  readonly to: number | null;
  /** A row is known to begin at `from`. */
  readonly isExact: boolean;
  readonly encoding: string | null;
  /** The file whose header names the columns. */
  readonly firstPath: string;
  /** Given only once its own have proved to be others. */
  readonly currencies?: Currencies;
}

export interface CsvRange extends RangeBounds {
  readonly [STORED_KEY.choices]: readonly number[];
}

/** A range with the types and the place that a plan is run on. */
export interface PlacedRange extends CsvRange {
  /** How many of the columns the table has. */
  readonly columns: number;
  /** Lines of data before it in its file, and rows before it in all. */
  readonly linesBefore: number;
  readonly rowsBefore: number;
}

export interface RangeStats {
  readonly start: number;
  readonly next: number;
  readonly rows: number;
  readonly lines: number;
  /** The line that its first row has if there is no range before it. */
  readonly firstLine: number;
  readonly encoding: string | null;
  readonly [STORED_KEY.choices]: readonly number[];
  readonly evidence: readonly number[];
  /** Their lines leave out those of the ranges before. A result that an earlier release saved has none. */
  readonly oddCells?: readonly OddCells[];
  readonly currencies?: Currencies;
  /** The bad row that ended it. Its line leaves out those of the ranges before. */
  readonly fault?: { code: ErrorCode; line: number; column?: string; problem: string };
}

/** What came of running a plan on a range whose start and types were guessed. */
export interface Trial {
  readonly [STORED_KEY.stats]: RangeStats;
  /** Missing if the plan did not get through, and the range was only surveyed. */
  readonly part?: { readonly rows: number; readonly warnings: readonly Warning[] };
}

/** A saved survey is named by the hash of its range's JSON, so the order of these keys is fixed too. */
export function csvRange(bounds: RangeBounds, choices: Uint8Array): CsvRange {
  const { path, from, to, isExact, encoding, firstPath, currencies } = bounds;
  return { path, from, to, isExact, encoding, firstPath, [STORED_KEY.choices]: [...choices], currencies };
}

export const choicesOf = (stored: CsvRange | RangeStats): Uint8Array =>
  Uint8Array.from(stored[STORED_KEY.choices]);

export const trialOf = (stats: RangeStats, part?: Trial['part']): Trial => ({
  part,
  [STORED_KEY.stats]: stats,
});
