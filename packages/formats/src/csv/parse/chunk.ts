// What passes between the calling thread and the one that reads a chunk.
import type { Output } from '@strida/engine';
import type { Span } from '@strida/io';
import type { ErrorCode } from '@strida/runtime';
import type { Currencies } from '../../shared/currencies.ts';
import type { Dialect } from '../dialect.ts';
import type { Candidates } from '../infer/candidate-types.ts';
import type { OddCells } from '../infer/odd-cells.ts';
import type { Probe } from '../infer/probes.ts';
import type { TypeStats } from '../infer/type-stats.ts';
import type { ParsedBlock } from './block.ts';

/** What holds for every chunk of a read. */
export interface ParseSettings {
  /** The columns to build. */
  readonly names: readonly string[];
  readonly candidates: readonly Candidates[];
  readonly probes: readonly (readonly Probe[])[];
  readonly nullValues: readonly string[] | undefined;
  readonly padsShortRows: boolean;
  readonly keepsBlankRows: boolean;
  readonly skipsBadRows: boolean;
  /** A line that is no row of the table and starts like "# note" is a comment, wherever it stands. */
  readonly findsComments: boolean;
  readonly maxRowBytes: number;
  readonly blockBytes: number;
}

/** What holds for every chunk of one file. */
export interface RowShape {
  readonly dialect: Dialect;
  /** Undefined while all has been ASCII. Any but Windows-1252 is UTF-8 by now, and is named only for messages. */
  readonly encoding: string | undefined;
  readonly cells: number;
  /** Rows may end with a delimiter that the header lacks. */
  readonly hasSpareCell: boolean;
  /** For each column to build, which of a row's cells it is. */
  readonly cellOfColumn: Int32Array;
}

/** Asks for the rows that begin from `from` up to `to`. The last may end beyond `to`. */
export interface ChunkTask {
  readonly shape: RowShape;
  readonly span: Span;
  readonly from: number;
  readonly to: number;
  /** A row is known to begin at `from`; otherwise the reader guesses where the first does. */
  readonly isExact: boolean;
  readonly maxRows: number;
  /** For each column, the index of the candidate type to try first, or NOT_WANTED. */
  readonly choices: Uint8Array;
  /** As far as the chunks before it have shown them. */
  readonly currencies: Currencies;
  /** Its rows have been read before, and their odd cells found. */
  readonly isRepeat?: boolean;
  /** For a scan's pipeline. */
  readonly spare?: SharedArrayBuffer;
  /** Its pipeline is expected to give back so little that many such tasks may be under way. */
  readonly hasSmallOutput?: boolean;
}

/** How much of a stream's shared memory a task sees. */
export function streamedBytes({ span, from, to }: ChunkTask): number {
  return 'pieces' in span ? to - from : 0;
}

/** A row that cannot be read. One record serves the thrown error and the table of rejects. */
export interface BadRow {
  readonly code: ErrorCode;
  /** Lines between the chunk's first row and this one. */
  line: number;
  readonly column?: string;
  readonly reason: string;
  readonly remedy: string;
  readonly text: string;
}

export type Anomaly = 'emptyRows' | 'verbatimRows' | 'commentLines' | 'repeatedHeaders';

export interface Occurrences {
  count: number;
  /** Of the first one, counted as a bad row's is. */
  line: number;
}

export interface ChunkResult {
  /** Where its first row begins, and where the row after its last does. */
  readonly start: number;
  next: number;
  rows: number;
  lines: number;
  /** As in an `Origin`. */
  jumps: Int32Array;
  readonly blocks: ParsedBlock[];
  readonly types: TypeStats;
  /** A scan has this in place of blocks. */
  readonly output?: Output;
  readonly badRows: BadRow[];
  oddCells: readonly OddCells[];
  /** By column, as an `OddCellTally` has them. */
  nulls: readonly number[];
  /** What it was read as; undefined if that was left open and all was ASCII. */
  encoding?: string;
  /** What its amounts were read as. */
  currencies?: Currencies;
  /** The bad row that ended the read. */
  fatal?: BadRow;
  readonly anomalies: Partial<Record<Anomaly, Occurrences>>;
}
