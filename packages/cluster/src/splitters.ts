// How each format's files become pieces, a job each.
import { statSync } from 'node:fs';
import { CsvRanges } from '@strida/csv';
import { parquetGroupRows, scanParquet } from '@strida/formats';
import type { RunOptions } from '@strida/scheduler';
import { planOf, Run, sourcesOf, type Field, type Warning } from '@strida/table';
import type { JobBoard } from './job-board.ts';
import type { Piece } from './jobs.ts';
import type { Input } from './split-plan.ts';

export interface SizedPiece {
  readonly piece: Piece;
  readonly bytes: number;
}

export interface Splitter {
  readonly names: readonly string[];
  readonly warnings: readonly Warning[];
  fieldsOf(columns: readonly string[]): Promise<readonly Field[]>;
  /** Once the fields are known. There is at least one, so that an empty result still has a part with its schema. */
  pieces(): readonly SizedPiece[];
}

/** `onSurveyed` is told the share of the ranges that the first survey has done. */
export async function splitCsv(
  { paths, options }: Input,
  rangeBytes: number,
  { signal, threads }: RunOptions,
  board: JobBoard,
  onSurveyed: (share: number) => void,
): Promise<Splitter> {
  let rounds = 0;
  const ranges = await CsvRanges.open(paths, { ...options, signal, threads }, rangeBytes, (asked) => {
    const isFirst = rounds++ === 0;
    let done = 0;
    return board.run(
      asked.map((range) => ({ kind: 'survey' as const, range, options })),
      () => isFirst && onSurveyed(++done / asked.length),
    );
  });
  return {
    names: ranges.names,
    warnings: ranges.warnings,
    fieldsOf: (columns) => ranges.fieldsOf(columns),
    pieces: () =>
      ranges.ranges().map(({ bytes, ...range }) => ({ piece: { format: 'csv', range, options }, bytes })),
  };
}

/** Row groups are not cut. Their sizes are taken to follow their rows. */
async function rowGroupPieces(
  path: string,
  columns: readonly string[],
  rangeBytes: number,
): Promise<SizedPiece[]> {
  const groups = await parquetGroupRows(path);
  const bytesPerRow = statSync(path).size / groups.reduce((sum, rows) => sum + rows, 1);
  const sets = [{ rowGroups: [] as number[], bytes: 0 }];
  groups.forEach((rows, group) => {
    if (sets.at(-1)!.bytes >= rangeBytes) sets.push({ rowGroups: [], bytes: 0 });
    sets.at(-1)!.rowGroups.push(group);
    sets.at(-1)!.bytes += Math.ceil(rows * bytesPerRow);
  });
  return sets.map(({ rowGroups, bytes }) => ({
    piece: { format: 'parquet', path, rowGroups, columns },
    bytes,
  }));
}

export async function splitParquet(
  { paths, options }: Input,
  rangeBytes: number,
  { signal }: RunOptions,
): Promise<Splitter> {
  // Opening it reads every footer, and checks that the files agree.
  const source = await sourcesOf(planOf(scanParquet(paths, options)))[0].open(new Run({ signal }));
  await source.close?.();
  const pieces: SizedPiece[][] = [];
  for (const path of paths) pieces.push(await rowGroupPieces(path, source.names, rangeBytes));
  return {
    names: source.names,
    warnings: [],
    fieldsOf: async (columns) => (await source.reader(columns, { isFinal: true, stopsEarly: false })).fields,
    pieces: () => pieces.flat(),
  };
}
