// How each format's files become pieces, a job each.
import { statSync } from 'node:fs';
import type { Field, Warning } from '@strida/columns';
import { Run, sourcesOf, type Plan } from '@strida/engine';
import { CsvRanges, parquetGroupRows, scanParquet, type PlacedRange, type Trial } from '@strida/formats';
import type { RunOptions } from '@strida/scheduler';
import { planOf } from '@strida/table';
import type { JobQueue } from './job-queue.ts';
import type { CsvPiece, SourceId, Piece } from './jobs.ts';
import type { PassProgress } from './pass-progress.ts';
import type { ClusterInput } from './split-plan.ts';

export interface SizedPiece {
  readonly piece: Piece;
  readonly bytes: number;
  /** If a trial has written its part already: what that warned of. */
  readonly warnings?: readonly Warning[];
}

export interface Splitter {
  readonly names: readonly string[];
  readonly warnings: readonly Warning[];
  /** For a format whose types take a pass over the input to settle. */
  readonly guessedFieldsOf?: (columns: readonly string[]) => readonly Field[];
  /** With a plan that suits the guessed fields, that pass runs it too. */
  fieldsOf(columns: readonly string[], plan?: Plan<SourceId>): Promise<readonly Field[]>;
  /** Once the fields are known. There is at least one, so that an empty result still has a part with its schema. */
  pieces(): readonly SizedPiece[];
}

// Of the progress that is left, the part that a pass over all the ranges stands for.
const SURVEY_SHARE = 0.25;
const TRIAL_SHARE = 0.9;

export async function splitCsv(
  { paths, options }: ClusterInput,
  rangeBytes: number,
  { signal, threads }: RunOptions,
  queue: JobQueue,
  progress: PassProgress,
): Promise<Splitter> {
  let isFirstPass = true;
  function counter(jobs: number, share: number): () => void {
    const advance = progress.begin(share, jobs);
    isFirstPass = false;
    return () => advance(1);
  }
  const ranges = await CsvRanges.open(paths, { ...options, signal, threads }, rangeBytes, (asked) =>
    queue.run(
      asked.map((range) => ({ kind: 'survey' as const, range, options })),
      counter(asked.length, isFirstPass ? SURVEY_SHARE : 0),
    ),
  );
  const pieceOf = (range: PlacedRange): CsvPiece => ({ format: 'csv', range, options });
  async function tryAll(plan: Plan<SourceId>, asked: readonly PlacedRange[]): Promise<Trial[]> {
    const trials = await queue.run(
      asked.map((range, index) => ({ kind: 'trial' as const, index, plan, piece: pieceOf(range) })),
      counter(asked.length, TRIAL_SHARE),
    );
    queue.endTrials();
    return trials;
  }
  return {
    names: ranges.names,
    warnings: ranges.notes.warnings,
    guessedFieldsOf: (columns) => ranges.guessedFieldsOf(columns),
    fieldsOf: (columns, plan) => ranges.fieldsOf(columns, plan && ((asked) => tryAll(plan, asked))),
    pieces: () => ranges.ranges().map(({ range, ...rest }) => ({ piece: pieceOf(range), ...rest })),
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
  { paths, options }: ClusterInput,
  rangeBytes: number,
  { signal }: RunOptions,
): Promise<Splitter> {
  // Opening it reads every footer, and checks that the files agree.
  const source = await sourcesOf(planOf(scanParquet(paths, options)))[0].open(new Run({ signal }));
  await source.close?.();
  const pieces: SizedPiece[][] = [];
  let fields: readonly Field[] = [];
  for (const path of paths) pieces.push(await rowGroupPieces(path, source.names, rangeBytes));
  return {
    names: source.names,
    warnings: [],
    fieldsOf: async (columns) =>
      (fields = (await source.reader(columns, { isFinal: true, stopsEarly: false })).fields),
    pieces: () => pieces.flat().map(({ piece, bytes }) => ({ piece: { ...piece, fields }, bytes })),
  };
}
