// A sample sort: rows are dealt into ranges of keys, and each range is then sorted in cache by one task.
import {
  encodeVector,
  pack,
  pickVectors,
  RowIndex,
  sliceBatch,
  sliceBatches,
  unpack,
  type Batch,
  type Field,
  type Packed,
} from '@strida/columns';
import { Arena } from '@strida/runtime';
import type { SortKey } from '../kernel/sorting.ts';
import { ORDINAL } from '../pipeline/group-sink.ts';
import type { Output } from '../pipeline/task-output.ts';
import { batchBytes, type Materialized, type Run } from '../runner/run.ts';
import { blockingFlow, into, type Flow } from './flow.ts';

const RANGE_BYTES = 8 * 1024 * 1024;
const MAX_RANGES = 512;
const SAMPLES_PER_RANGE = 16;
// Up to this limit, every task keeps only its own first rows.
const TOP_ROWS = 100_000;
const SORTING = 'A sort';

/** Sorts each set of pieces in a task of its own, and puts the results one after another. */
export async function sortEach(
  run: Run,
  fields: readonly Field[],
  keys: readonly SortKey[],
  sets: readonly (readonly Packed[])[],
  bytes: number,
  limit?: number,
): Promise<Materialized> {
  async function* outputs(): AsyncGenerator<Output> {
    const tasks = sets.map((batches) => ({ batches }));
    for await (const [output] of run.tasks(
      run.pipeline(fields, { sink: { op: 'sort', keys, limit } }),
      tasks,
      bytes,
    ))
      yield output;
  }
  const sorted = await run.collect(outputs(), fields, SORTING);
  run.budget.release(bytes);
  return sorted;
}

/** Rows from all over the table, as their keys and their places, in order. */
async function sortedSample(
  run: Run,
  fields: readonly Field[],
  keys: readonly SortKey[],
  batches: readonly Batch[],
  count: number,
): Promise<[readonly Batch[], Field[]]> {
  const places = [...new Set(keys.map((key) => fields.findIndex(({ name }) => name === key.name)))];
  const index = new RowIndex(batches);
  // The golden ratio's multiples fall in step with no pattern in the rows.
  const rows = Float64Array.from({ length: count }, (_, at) =>
    Math.floor(((at + ((at * 0.618034) % 1)) * index.length) / count),
  );
  const arena = new Arena(0);
  const keyBatches = pickVectors(batches, places);
  const sample = Array.from(rows, (row, at) => {
    const { piece, offset } = index.find(row);
    return {
      length: 1,
      vectors: [
        ...sliceBatch(keyBatches[piece], offset, offset + 1).vectors,
        encodeVector(ORDINAL, rows, at, at + 1, arena),
      ],
    };
  });
  const sampleFields = [...places.map((place) => fields[place]), ORDINAL];
  const sorted = await sortEach(run, sampleFields, keys, [[pack(sample)]], 0);
  run.budget.release(sorted.bytes);
  return [sorted.batches, sampleFields];
}

async function sortAll(run: Run, input: Flow, keys: readonly SortKey[]): Promise<Materialized> {
  const { fields } = input;
  const { batches, bytes } = await run.collect(into(input), fields, SORTING);
  const rows = batches.reduce((sum, { length }) => sum + length, 0);
  const size = batches.reduce((sum, batch) => sum + batchBytes(batch), 16 * rows);
  const ranges = Math.min(Math.ceil(size / RANGE_BYTES), MAX_RANGES, Math.floor(rows / SAMPLES_PER_RANGE));
  if (ranges <= 1) return sortEach(run, fields, keys, [[pack(batches)]], bytes);

  const [sample, splitterFields] = await sortedSample(run, fields, keys, batches, ranges * SAMPLES_PER_RANGE);
  const splitters = Array.from({ length: ranges - 1 }, (_, at) => (at + 1) * SAMPLES_PER_RANGE).flatMap(
    (row) => sliceBatches(sample, row, row + 1),
  );
  const sets = Array.from({ length: ranges }, (): Packed[] => []);
  let dealtBytes = 0;
  const sink = { op: 'split', keys, splitters: pack(splitters), splitterFields } as const;
  for await (const output of run.over(run.pipeline(fields, { sink }), batches)) {
    run.budget.hold(output.bytes, SORTING);
    dealtBytes += output.bytes;
    output.parts.forEach((partition, range) => sets[range].push(partition));
  }
  batches.length = 0;
  run.budget.release(bytes);
  return sortEach(run, fields, keys, sets, dealtBytes);
}

async function sortTop(
  run: Run,
  input: Flow,
  keys: readonly SortKey[],
  limit: number,
): Promise<Materialized> {
  const { fields } = input;
  let candidates: Batch[] = [];
  let bytes = 0;
  let rows = 0;
  for await (const output of into(input, { op: 'sort', keys, limit })) {
    run.budget.hold(output.bytes, SORTING);
    bytes += output.bytes;
    candidates.push(...unpack(output.parts[0], fields));
    if ((rows += output.rows) < 4 * limit + 10_000) continue;
    const best = await sortEach(run, fields, keys, [[pack(candidates)]], bytes, limit);
    [candidates, bytes, rows] = [[...best.batches], best.bytes, limit];
  }
  return sortEach(run, fields, keys, [[pack(candidates)]], bytes, limit);
}

/** With `limit`, rows after the first so many may be missing. */
export function sortFlow(run: Run, input: Flow, keys: readonly SortKey[], limit: number | undefined): Flow {
  return blockingFlow(run, input.fields, () =>
    limit !== undefined && limit <= TOP_ROWS ? sortTop(run, input, keys, limit) : sortAll(run, input, keys),
  );
}
