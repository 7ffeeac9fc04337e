import type { Batch, Field, Vector } from '@strida/columns';
import type { Col, RowList } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';
import { gather, listRows, rowAt } from './masks.ts';
import { joinPieces } from './transfer.ts';

/** A column that is made when it is first wanted. `vector` is there while it is still just what came in. */
export interface LazyCol {
  readonly get: () => Col;
  readonly vector?: Vector;
}

/** Some rows on their way through a pipeline. */
export interface Frame {
  readonly length: number;
  readonly columns: ReadonlyMap<string, LazyCol>;
  /** Which of the task's input rows this one came from, for messages. */
  sourceRow(row: number): number;
}

/** The column is made in the scope that is current now, however deep its first user is. */
export function lazily(kernel: QueryKernel, make: () => Col, vector?: Vector): LazyCol {
  const scope = kernel.current;
  let col: Col | undefined;
  return { get: () => (col ??= kernel.within(scope, make)), vector };
}

export function colIn(frame: Frame, name: string): Col {
  return frame.columns.get(name)!.get();
}

export const colsIn = (frame: Frame, fields: readonly Field[]): Col[] =>
  fields.map(({ name }) => colIn(frame, name));

export function frameOf(length: number, cols: Iterable<readonly [string, Col]>): Frame {
  return {
    length,
    columns: new Map(Array.from(cols, ([name, col]) => [name, { get: () => col }])),
    sourceRow: (row) => row,
  };
}

export function frameOfBatches(
  kernel: QueryKernel,
  fields: readonly Field[],
  batches: readonly Batch[],
  firstRow: number = 0,
): Frame {
  const columns = fields.map(({ name, type }, index): [string, LazyCol] => {
    const pieces = batches.map(({ vectors }) => vectors[index]);
    return [
      name,
      lazily(kernel, () => joinPieces(kernel, type, pieces), pieces.length === 1 ? pieces[0] : undefined),
    ];
  });
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  return { length, columns: new Map(columns), sourceRow: (row) => firstRow + row };
}

export function takeRows(kernel: QueryKernel, frame: Frame, rows: RowList): Frame {
  const columns = Array.from(
    frame.columns,
    ([name, { get }]) => [name, lazily(kernel, () => gather(kernel, get(), rows))] as const,
  );
  return {
    length: rows.length,
    columns: new Map(columns),
    sourceRow: (row) => frame.sourceRow(rowAt(kernel, rows, row)),
  };
}

export function keepRows(kernel: QueryKernel, frame: Frame, mask: number): Frame {
  const rows = listRows(kernel, mask, frame.length);
  return rows.length === frame.length ? frame : takeRows(kernel, frame, rows);
}

/** Rows to store: in a new order, or dealt into partitions. */
export interface Arranged {
  readonly frame: Frame;
  readonly fields: readonly Field[];
  readonly order?: RowList;
  readonly partitions?: { readonly ids: RowList; readonly count: number };
}
