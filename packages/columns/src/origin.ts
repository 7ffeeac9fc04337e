// Which line of a file each row was read from, so that a later step can name it.
import type { Place } from '@strida/runtime';

/** Rows that were read one after another. */
export interface Origin {
  readonly file: string | undefined;
  /** The line on which the first of them begins, unless `jumps` says otherwise. */
  readonly line: number;
  /** Pairs of a row that is not on the line after the row before it, and how far below `line` it is. */
  readonly jumps: ArrayLike<number>;
  /** Which of them is the batch's first. */
  readonly firstRow: number;
}

export function placeOfRow(origin: Origin | undefined, batchRow: number): Place {
  if (!origin) return {};
  const { file, line, jumps, firstRow } = origin;
  const row = firstRow + batchRow;
  let [passed, end] = [0, jumps.length / 2];
  while (passed < end) {
    const middle = (passed + end) >>> 1;
    if (jumps[2 * middle] <= row) passed = middle + 1;
    else end = middle;
  }
  return { file, line: line + row + (passed > 0 ? jumps[2 * passed - 1] - jumps[2 * passed - 2] : 0) };
}
