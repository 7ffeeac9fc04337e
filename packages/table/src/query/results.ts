// The ways to run a plan to its end.
import { reportSharedBytes } from '@strida/core';
import { unpack } from '../engine/packed.ts';
import { tableOf, type Table } from '../table.ts';
import { Execution, withExecution } from './execute.ts';
import { into, type Flow } from './flow.ts';
import type { QueryOptions } from './options.ts';
import type { Plan } from './plan.ts';
import type { Run } from './run.ts';
import type { QuerySource } from './source.ts';
import type { WriteSummary } from './write.ts';

export { openTable } from './open-table.ts';

export function collect(plan: Plan<QuerySource>, options: QueryOptions): Promise<Table> {
  return withExecution(plan, options, async (execution) => {
    const { fields, batches } = await execution.result(false, async (flow) => ({
      ...flow,
      ...(await execution.run.collect(into(flow), flow.fields, 'The result')),
    }));
    return tableOf(fields, batches, execution.notes());
  });
}

export async function* batches(plan: Plan<QuerySource>, options: QueryOptions): AsyncGenerator<Table> {
  const execution = new Execution(plan, options);
  async function* tables(flow: Flow): AsyncGenerator<Table> {
    for await (const { parts, bytes } of into(flow)) {
      reportSharedBytes(bytes);
      for (const batch of unpack(parts[0], flow.fields)) {
        options.signal?.throwIfAborted();
        if (batch.length > 0) yield tableOf(flow.fields, [batch]);
      }
    }
  }
  try {
    yield* execution.attempts(true, tables);
    execution.notes();
  } finally {
    await execution.close();
  }
}

export function write(
  plan: Plan<QuerySource>,
  options: QueryOptions,
  isFinal: boolean,
  use: (run: Run, flow: Flow) => Promise<number>,
): Promise<WriteSummary> {
  return withExecution(plan, options, async (execution) => {
    const numRows = await execution.result(isFinal, (flow) => use(execution.run, flow));
    const { warnings, rejects } = tableOf([], [], execution.notes());
    return { numRows, warnings, rejects };
  });
}
