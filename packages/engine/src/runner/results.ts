// The ways to run a plan to its end.
import { unpack, type Notes, type TableData } from '@strida/columns';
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
    return { ...result!, ...execution.notes() };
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

/** Yields the result a batch at a time. */
export async function* stream(plan: Plan<QuerySource>, options: QueryOptions): AsyncGenerator<TableData> {
  const execution = new Execution(plan, options);
  async function* each(flow: Flow): AsyncGenerator<TableData> {
    for await (const { parts, bytes } of into(flow)) {
      reportSharedBytes(bytes);
      for (const batch of unpack(parts[0], flow.fields)) {
        options.signal?.throwIfAborted();
        if (batch.length > 0) yield { fields: flow.fields, batches: [batch] };
      }
    }
  }
  try {
    yield* execution.attempts(true, each);
    execution.notes();
  } finally {
    await execution.close();
  }
}
