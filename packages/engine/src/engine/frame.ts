import type { Batch, Field, Vector } from '@strida/columns';
import type { Col, Rows } from './cols.ts';
import { gather, rowAt } from './masks.ts';
import { joinPieces } from './transfer.ts';
import type { Workbench } from './workbench.ts';

/** A column that is made when it is first wanted. `vector` is there while it is still just what came in. */
export interface Lazy {
  readonly get: () => Col;
  readonly vector?: Vector;
}

/** Some rows on their way through a pipeline. */
export interface Frame {
  readonly length: number;
  readonly columns: ReadonlyMap<string, Lazy>;
  /** Which of the task's input rows this one came from, for messages. */
  sourceRow(row: number): number;
}

/** The column is made in the scope that is current now, however deep its first user is. */
export function lazily(bench: Workbench, make: () => Col, vector?: Vector): Lazy {
  const scope = bench.current;
  let col: Col | undefined;
  return { get: () => (col ??= bench.within(scope, make)), vector };
}

export function colIn(frame: Frame, name: string): Col {
  return frame.columns.get(name)!.get();
}

export function frameOf(length: number, cols: Iterable<readonly [string, Col]>): Frame {
  return {
    length,
    columns: new Map(Array.from(cols, ([name, col]) => [name, { get: () => col }])),
    sourceRow: (row) => row,
  };
}

export function frameOfBatches(
  bench: Workbench,
  fields: readonly Field[],
  batches: readonly Batch[],
  firstRow: number = 0,
): Frame {
  const columns = fields.map(({ name, type }, index): [string, Lazy] => {
    const pieces = batches.map(({ vectors }) => vectors[index]);
    return [
      name,
      lazily(bench, () => joinPieces(bench, type, pieces), pieces.length === 1 ? pieces[0] : undefined),
    ];
  });
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  return { length, columns: new Map(columns), sourceRow: (row) => firstRow + row };
}

export function takeRows(bench: Workbench, frame: Frame, rows: Rows): Frame {
  const columns = Array.from(
    frame.columns,
    ([name, { get }]) => [name, lazily(bench, () => gather(bench, get(), rows))] as const,
  );
  return {
    length: rows.length,
    columns: new Map(columns),
    sourceRow: (row) => frame.sourceRow(rowAt(bench, rows, row)),
  };
}
