// A plan's first grouping in two halves, for runs that are spread over machines.
import { pack, type Field } from '@strida/columns';
import {
  batchBytes,
  GroupMerger,
  into,
  ORDINAL,
  partialFields,
  withExecution,
  type Execution,
  type Plan,
  type QueryOptions,
  type QuerySource,
  type Run,
} from '@strida/engine';
import { StridaError } from '@strida/runtime';
import { partsOf, tableOf, type Table } from './table.ts';

function withMerge<Result>(
  plan: Plan<QuerySource>,
  options: QueryOptions,
  merge: Run['merge'],
  use: (execution: Execution) => Promise<Result>,
): Promise<Result> {
  return withExecution(plan, options, (execution) => {
    execution.run.merge = merge;
    return use(execution);
  });
}

/** Checks a plan's names and types without running it. */
export function checkTypes(plan: Plan<QuerySource>): Promise<void> {
  return withExecution(plan, {}, (execution) => execution.result(false, async () => {}));
}

/** Runs a plan as far as its first grouping, and gives the groups' unfinished states in order of first appearance. */
export function partialGroups(plan: Plan<QuerySource>, options: QueryOptions): Promise<Table> {
  let gather: (execution: Execution) => Promise<Table>;
  const merge: Run['merge'] = (grouping, partials) => {
    gather = async (execution) => {
      const merger = new GroupMerger(execution.run, grouping);
      for await (const output of partials()) await merger.add(output);
      const { batches } = await merger.finish(false);
      return tableOf(partialFields(grouping), batches, execution.notes());
    };
    return () => Promise.reject(new Error('The steps after the grouping do not run here.'));
  };
  return withMerge(plan, options, merge, (execution) => execution.result(false, () => gather(execution)));
}

/** Runs the rest of the plan on what `partialGroups` gave for each piece of its input, in the pieces' order. */
export function fromPartials(
  plan: Plan<QuerySource>,
  tables: () => AsyncIterable<Table>,
  options: QueryOptions,
): Promise<Table> {
  let run: Run;
  const merge: Run['merge'] = (grouping) => async () => {
    const merger = new GroupMerger(run, grouping);
    for await (const table of tables()) {
      const { fields, batches } = partsOf(table);
      const outline = (list: readonly Field[]): string => JSON.stringify(list, ['name', 'type']);
      if (outline(fields) !== outline(partialFields(grouping)))
        throw new StridaError('BAD_FORMAT', 'A partial result is of another plan.');
      // The table is this call's own, and its rows' order is all that its ordinals have to say.
      let row = 0;
      for (const { length, vectors } of batches) {
        const { values } = vectors[fields.findIndex(({ name }) => name === ORDINAL.name)];
        for (let at = 0; at < length; at++) values[at] = row++;
      }
      await merger.add({
        parts: [pack(batches)],
        rows: row,
        bytes: batches.reduce((sum, batch) => sum + batchBytes(batch), 0),
      });
    }
    return merger.finish();
  };
  return withMerge(plan, options, merge, (execution) => {
    ({ run } = execution);
    return execution.result(false, async (flow) =>
      tableOf(flow.fields, (await run.collect(into(flow), flow.fields, 'The result')).batches),
    );
  });
}
