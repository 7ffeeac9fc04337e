// A source whose rows come from the user's code, which gives each of them once.
import { columnFinder, pickVectors, rowCount, type TableData } from '@strida/columns';
import { nextTurn, passAgedBytes } from '@strida/runtime';
import type { Progress } from '@strida/scheduler';
import { streamingFlow } from '../operators/flow.ts';
import { wantsWholeTask } from '../pipeline/sinks.ts';
import { batchBytes, REWOUND_BYTES, type Materialized, type Run } from './run.ts';
import type { OpenSource } from './source.ts';

/** What the code that makes the rows is told. */
export interface Pass {
  /** Aborted with the run, and as soon as that has ended. */
  readonly signal: AbortSignal;
  /** No more rows than this are needed for now. */
  rows: number;
  readonly onProgress: (progress: Progress) => void;
}

/** The first table, which may be empty, gives the fields of all. */
type PassMaker = (pass: Pass) => AsyncGenerator<TableData, void>;

// Smaller row groups take longer to encode, and more space.
const ROW_GROUP_BYTES = 5 * 1024 * 1024;

async function* inRowGroups(sets: AsyncIterable<Materialized>): AsyncGenerator<Materialized> {
  let held: Materialized = { batches: [], bytes: 0 };
  for await (const { batches, bytes } of sets) {
    held = { batches: [...held.batches, ...batches], bytes: held.bytes + bytes };
    if (held.bytes < ROW_GROUP_BYTES) continue;
    yield held;
    held = { batches: [], bytes: 0 };
  }
  yield held;
}

export async function openOnePass(
  run: Run,
  start: PassMaker,
  cleanUp?: () => Promise<void>,
): Promise<OpenSource> {
  const { signal } = run.options;
  signal?.throwIfAborted();
  const ending = new AbortController();
  const abort = (): void => ending.abort(signal?.reason);
  signal?.addEventListener('abort', abort);
  let progress: Progress | undefined;
  let listener: Pass['onProgress'] | undefined;
  const pass: Pass = {
    signal: ending.signal,
    rows: Infinity,
    onProgress(now) {
      progress = now;
      listener?.(now);
    },
  };
  const tables = start(pass);
  /** By their numbers. The first are kept for a run that starts again to find an order of dates. */
  const kept = new Map<number, Promise<IteratorResult<TableData, void>>>();
  let hasForgotten = false;
  let attempt = 0;

  async function close(): Promise<void> {
    signal?.removeEventListener('abort', abort);
    ending.abort();
    await tables.return().finally(cleanUp);
  }

  function tableAt(index: number): Promise<IteratorResult<TableData, void>> {
    // Synchronous code would otherwise keep timers, and with them an abort, from ever running.
    if (!kept.has(index))
      kept.set(
        index,
        nextTurn().then(() => tables.next()),
      );
    return kept.get(index)!;
  }

  async function* sets(places: readonly number[]): AsyncGenerator<Materialized> {
    const own = attempt;
    for (let [index, rows, total] = [0, 0, 0]; rows < pass.rows && own === attempt; index++) {
      const { value } = await tableAt(index);
      ending.signal.throwIfAborted();
      if (!value || own !== attempt) return;
      const bytes = value.batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
      passAgedBytes(bytes);
      rows += rowCount(value.batches);
      hasForgotten ||= !run.mayRewind || (total += bytes) > REWOUND_BYTES;
      if (hasForgotten) kept.clear();
      yield { batches: pickVectors(value.batches, places), bytes };
    }
  }

  const fields = await tableAt(0).then(
    ({ value }) => value!.fields,
    async (error: unknown) => {
      await close();
      throw error;
    },
  );
  return {
    names: fields.map(({ name }) => name),
    fields,
    notes: () => ({}),
    close,
    rewind() {
      attempt++;
      return !hasForgotten;
    },
    reader(columns, { rows = Infinity }) {
      const places = columns.map(columnFinder(fields));
      const wanted = places.map((place) => fields[place]);
      pass.rows = rows;
      return {
        fields: wanted,
        run(pipeline, onProgress) {
          listener = onProgress;
          if (progress) onProgress?.(progress);
          const all = (): AsyncIterable<Materialized> =>
            wantsWholeTask(pipeline.sink) ? inRowGroups(sets(places)) : sets(places);
          return streamingFlow(run, wanted, all).run(pipeline);
        },
      };
    },
  };
}
