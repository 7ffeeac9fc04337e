// The ways to run a plan to its end.
import {
  joinedNotes,
  sliceBatch,
  unpack,
  type Batch,
  type Field,
  type Notes,
  type TableData,
} from '@strida/columns';
import { reportSharedBytes } from '@strida/runtime';
import { into, type Flow } from '../operators/flow.ts';
import { DateOrders } from '../planner/date-orders.ts';
import { firstGrouping } from '../planner/distribution.ts';
import type { Plan } from '../planner/plan.ts';
import type { PlanHalf } from '../planner/planner.ts';
import { Execution } from './execute.ts';
import type { QueryOptions } from './options.ts';
import type { Run } from './run.ts';
import type { QuerySource } from './source.ts';

/** Unless `isFinal`, `use` may fail and be called again. */
export async function execute<Result extends object>(
  plan: Plan<QuerySource>,
  options: QueryOptions,
  { isFinal = false, half }: { isFinal?: boolean; half?: PlanHalf },
  use: (run: Run, flow: Flow) => Promise<Result>,
): Promise<Result & Notes> {
  const execution = new Execution(plan, options, half);
  async function* once(flow: Flow): AsyncGenerator<Result> {
    yield await use(execution.run, flow);
  }
  try {
    let result: Result | undefined;
    for await (result of execution.attempts(isFinal, once));
    return { ...result!, ...execution.newNotes(true) };
  } finally {
    await execution.close();
  }
}

/** Checks a plan's names and types without running it. */
export async function checkTypes(plan: Plan<QuerySource>): Promise<void> {
  await execute(plan, {}, {}, () => Promise.resolve({}));
}

/** For a run on pieces of the input, which cannot compare theirs: the plan with each column's currency, from its first rows. */
export async function withKnownCurrencies(
  plan: Plan<QuerySource>,
  options: QueryOptions,
): Promise<Plan<QuerySource>> {
  const rowwise = firstGrouping(plan) ?? plan;
  const wanted = new DateOrders(rowwise).accountingCasts;
  if (wanted === 0) return plan;
  const allFound = new Error();
  function onProgress(): void {
    if (execution.run.currencies.size === wanted) throw allFound;
  }
  const execution = new Execution(rowwise, { ...options, onProgress });
  try {
    for await (const { bytes } of execution.attempts(false, into)) reportSharedBytes(bytes);
  } catch (error) {
    if (error !== allFound) throw error;
  } finally {
    await execution.close();
  }
  const casts = new DateOrders(plan);
  for (const [cast, currency] of execution.run.currencies) casts.learn({ cast, currency });
  return casts.next().plan;
}

/** Holds the whole result of a plan, or of one half of it. */
export function collect(plan: Plan<QuerySource>, options: QueryOptions, half?: PlanHalf): Promise<TableData> {
  return execute(plan, options, { half }, async (run, flow) => {
    const { batches } = await run.collect(into(flow), flow.fields, 'The result');
    return { fields: flow.fields, batches };
  });
}

/** Yields the result in tables of `size` rows, or else a batch at a time. Each has the notes that are new. */
export async function* stream(
  plan: Plan<QuerySource>,
  options: QueryOptions,
  size?: number,
): AsyncGenerator<TableData> {
  const execution = new Execution(plan, options);
  let fields: readonly Field[] = [];
  // A full table waits for the next row, because the last one carries the notes that only the end brings.
  let held = { batches: [] as Batch[], rows: 0, notes: [] as Notes[] };
  const isFull = (): boolean => held.rows >= (size ?? 1);
  function take(): TableData {
    const { batches, notes } = held;
    held = { batches: [], rows: 0, notes: [] };
    return { fields, batches, ...joinedNotes(notes) };
  }
  async function* each(flow: Flow): AsyncGenerator<TableData> {
    ({ fields } = flow);
    for await (const { parts, bytes } of into(flow)) {
      reportSharedBytes(bytes);
      for (const batch of unpack(parts[0], fields)) {
        for (let start = 0, end: number; start < batch.length; start = end) {
          if (isFull()) yield take();
          execution.run.options.signal?.throwIfAborted();
          end = Math.min(start + (size ?? Infinity) - held.rows, batch.length);
          held.batches.push(sliceBatch(batch, start, end));
          held.rows += end - start;
          if (start === 0) held.notes.push(execution.newNotes(false));
        }
      }
    }
  }
  try {
    yield* execution.attempts(true, each);
    held.notes.push(execution.newNotes(true));
    const last = take();
    if ([last.batches, last.warnings!, last.rejects!].some(({ length }) => length > 0)) yield last;
    execution.run.options.signal?.throwIfAborted();
  } catch (error) {
    // These rows came before the fault.
    if (isFull() && !execution.run.options.signal?.aborted) yield take();
    throw error;
  } finally {
    await execution.close();
  }
}
