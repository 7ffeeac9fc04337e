// The ways to run a plan to its end.
import { unpack } from '@strida/columns';
import {
  Execution,
  into,
  withExecution,
  type Flow,
  type Plan,
  type QueryOptions,
  type QuerySource,
  type Run,
} from '@strida/engine';
import { reportSharedBytes } from '@strida/runtime';
import { tableOf, type Table } from './table.ts';
import type { WriteSummary } from './write.ts';

export { openTable } from '@strida/engine';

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
