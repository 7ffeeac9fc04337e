// Tasks aggregate their own rows; these partial results are then merged, in partitions by hash if there are many.
// Which are merged when depends on the data alone, so the result does not depend on the threads.
import { pack, sliceBatches, unpack, type Batch, type Packed } from '@strida/columns';
import {
  keepsRows,
  ORDINAL,
  partialFields,
  PARTITIONS,
  resultFields,
  type Grouping,
  type MergeParams,
} from '../pipeline/group-sink.ts';
import type { Output } from '../pipeline/task-output.ts';
import type { Materialized, Run } from '../runner/run.ts';
import { sortEach } from './sample-sort.ts';

// Ordinals stay exact for 2^25 tasks of 2^28 rows.
const ORDINALS_PER_TASK = 2 ** 28;
// Partial results are merged early once they take this much, and then whenever they have trebled.
const FIRST_MERGE_BYTES = 128 * 1024 * 1024;
const ORDERED_ROWS = 128 * 1024;
const GROUPING = 'Grouping';

interface PartialResult {
  /** One set of batches, or one for each partition. */
  readonly parts: readonly Packed[];
  readonly base: number;
  readonly bytes: number;
}

const bytesOf = (partials: readonly PartialResult[]): number =>
  partials.reduce((sum, { bytes }) => sum + bytes, 0);
const rowsOf = (partials: readonly PartialResult[]): number =>
  partials.flatMap(({ parts }) => parts).reduce((sum, { rows }) => sum + rows, 0);
const isWhole = ({ parts }: PartialResult): boolean => parts.length === 1;

/** How many of the rows have an ordinal below `bound`. They are in order, with the ordinal first. */
function rowsBelow(batches: readonly Batch[], bound: number): number {
  let rows = 0;
  for (const { length, vectors } of batches) {
    let low = 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >>> 1;
      if (vectors[0].values[middle] < bound) low = middle + 1;
      else high = middle;
    }
    rows += low;
  }
  return rows;
}

export class GroupMerger {
  private readonly run: Run;
  private readonly grouping: Grouping;
  private partials: PartialResult[] = [];
  private tasks = 0;
  private bytes = 0;
  private nextMergeBytes: number;

  constructor(run: Run, grouping: Grouping) {
    this.run = run;
    this.grouping = grouping;
    this.nextMergeBytes = keepsRows(grouping) ? Infinity : Math.min(FIRST_MERGE_BYTES, run.budget.limit / 4);
  }

  /** Takes the tasks' partial results in order. */
  async add({ parts, bytes, rows }: Pick<Output, 'parts' | 'bytes' | 'rows'>): Promise<void> {
    if (rows === 0) return;
    this.run.budget.hold(bytes, GROUPING);
    this.partials.push({ parts, base: this.tasks++ * ORDINALS_PER_TASK, bytes });
    if ((this.bytes += bytes) < this.nextMergeBytes) return;
    const before = rowsOf(this.partials);
    const outputs = await this.mergeAll(false);
    this.bytes = outputs.reduce((sum, output) => sum + output.bytes, 0);
    this.partials = [{ parts: outputs.flatMap((output) => output.parts), base: 0, bytes: this.bytes }];
    // If hardly any groups met, merging again soon would be work for nothing.
    this.nextMergeBytes = Math.max(
      this.nextMergeBytes,
      this.bytes * (rowsOf(this.partials) > 0.9 * before ? 32 : 3),
    );
  }

  /** The groups in order of first appearance: with the columns of `resultFields`, or else of `partialFields`. */
  async finish(isLast: boolean = true): Promise<Materialized> {
    const fields = (isLast ? resultFields : partialFields)(this.grouping);
    const outputs = await this.mergeAll(isLast);
    const parts = outputs.flatMap((output) => output.parts);
    const sets = parts.map((partition) => unpack(partition, fields));
    const bytes = outputs.reduce((sum, output) => sum + output.bytes, 0);
    if (sets.length === 1) return { batches: sets[0], bytes };

    // Each partition is in order already, so ranges of ordinals can be cut from all of them without a pass over the rows.
    const { rows } = parts[0];
    const ranges = Math.min(Math.ceil((rows * PARTITIONS) / ORDERED_ROWS), rows) || 1;
    const bounds = Array.from({ length: ranges + 1 }, (_, range) => {
      const row = Math.floor((range * rows) / ranges);
      return range === 0
        ? 0
        : range === ranges
          ? Infinity
          : (sliceBatches(sets[0], row, row + 1)[0].vectors[0].values[0] as number);
    });
    const cuts = sets.map((batches) => bounds.map((bound) => rowsBelow(batches, bound)));
    const pieces = bounds
      .slice(1)
      .map((_, range) =>
        sets.map((batches, partition) =>
          pack(sliceBatches(batches, cuts[partition][range], cuts[partition][range + 1])),
        ),
      );
    return sortEach(this.run, fields, [{ name: ORDINAL.name, descending: false }], pieces, bytes);
  }

  private async mergeAll(isLast: boolean): Promise<Output[]> {
    if (this.partials.every(isWhole))
      return this.merge([[this.partials.splice(0), 0]], isLast ? 'result' : 'either');
    // Neighbouring whole results are merged and dealt into partitions like the others.
    const runs: PartialResult[][] = [];
    for (const partial of this.partials.splice(0)) {
      if (isWhole(partial) && runs.length > 0 && isWhole(runs.at(-1)![0])) runs.at(-1)!.push(partial);
      else runs.push([partial]);
    }
    const dealt = await this.merge(
      runs.filter(([first]) => isWhole(first)).map((partials) => [partials, 0]),
      'partitions',
    );
    const all = runs.map(([first]) => (isWhole(first) ? { ...dealt.shift()!, base: 0 } : first));
    return this.merge(
      Array.from({ length: PARTITIONS }, (_, partition) => [all, partition]),
      isLast ? 'result' : 'whole',
    );
  }

  private async merge(
    sets: [partials: PartialResult[], partition: number][],
    output: MergeParams['output'],
  ): Promise<Output[]> {
    const { run, grouping } = this;
    const tasks = sets.map(([partials, partition]) => ({
      batches: partials.map(({ parts }) => parts[partition]),
      merge: { bases: partials.map(({ parts, base }) => [base, parts[partition].rows] as const), output },
    }));
    const bytes = bytesOf([...new Set(sets.flatMap(([partials]) => partials))]);
    const outputs: Output[] = [];
    const pipeline = run.pipeline(partialFields(grouping), { sink: { op: 'group', grouping } });
    for await (const [merged] of run.tasks(pipeline, tasks, bytes)) {
      run.budget.hold(merged.bytes, GROUPING);
      outputs.push(merged);
    }
    run.budget.release(bytes);
    return outputs;
  }
}
