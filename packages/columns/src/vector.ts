import type { ColumnType, ValueArray } from './column-types.ts';

/**
 * One column of one batch, in Arrow's layout, over shared memory. It is plain data, so it crosses
 * threads as it is. The views may be parts of a larger buffer, and are never written again.
 */
export interface Vector {
  readonly type: ColumnType;
  readonly length: number;
  readonly nullCount: number;
  /** A bit a row, least significant first, set where there is a value. Null if no row is missing. */
  readonly validity: Uint8Array | null;
  /**
   * Numbers as they are; a bit a row for `bool`; days since 1970 for `date`; microseconds for the
   * timestamps; `length + 1` offsets into `text` for `string`, which need not start at 0.
   * What lies under a missing row, and in a bitmap's spare bits, means nothing.
   */
  readonly values: ValueArray;
  /** UTF-8, for `string` alone. */
  readonly text: Uint8Array | null;
}

/** The unit of work: the same rows of every column. */
export interface Batch {
  readonly length: number;
  readonly vectors: readonly Vector[];
}

/** The most rows that operators like a batch to have: its columns then stay in cache. */
export const BATCH_ROWS = 65_536;
