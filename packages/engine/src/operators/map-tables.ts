import {
  BATCH_ROWS,
  conformed,
  joinedNotes,
  markedFields,
  rowCount,
  sliceBatches,
  unpack,
  type Field,
  type TableData,
} from '@strida/columns';
import { unlessAborted } from '@strida/runtime';
import { runTasks, thrownOf, type RunOptions } from '@strida/scheduler';
import { withDigitsOnlyIn } from './drop-digits.ts';
import { into, type Flow } from './flow.ts';
import { moduleTask, receivedTable, sentTable, type CodeAdapter, type SentTable } from './module-task.ts';

export interface Mapping {
  /** A function, or a module's URL. */
  readonly code: string | ((table: never) => unknown);
  readonly adapt: CodeAdapter;
  readonly schema?: readonly Field[];
}

type MapOptions = RunOptions & { signal: AbortSignal };

/** Each task's rows, cut evenly into tables of a batch's length at most. `isNeeded` asks for a table even from no rows. */
export async function* tablesOf(given: Flow, isNeeded: boolean): AsyncGenerator<TableData> {
  const flow = withDigitsOnlyIn(given, () => false);
  const { fields } = flow;
  for await (const { parts, rows } of into(flow)) {
    const batches = unpack(parts[0], fields);
    const size = Math.ceil(rows / Math.ceil(rows / BATCH_ROWS));
    isNeeded &&= rows === 0;
    for (let start = 0; start < rows; start += size)
      yield { fields, batches: sliceBatches(batches, start, start + size) };
  }
  if (isNeeded) yield { fields, batches: [] };
}

async function* resultsOf(
  { code, adapt, schema }: Mapping,
  tables: AsyncIterable<TableData>,
  options: MapOptions,
): AsyncGenerator<TableData> {
  async function* sent(): AsyncGenerator<SentTable> {
    for await (const table of tables) yield sentTable(table);
  }
  if (typeof code === 'string') {
    for await (const output of runTasks(
      moduleTask(() => adapt),
      { url: code, schema },
      sent(),
      options,
    )) {
      if ('failure' in output) throw thrownOf(output.failure);
      yield receivedTable(output);
    }
    return;
  }
  for await (const table of tables) {
    options.signal.throwIfAborted();
    yield await unlessAborted(adapt(code as never)(table, options), options.signal);
  }
}

/**
 * The code's results, in order. The first gives the fields of all: it is an empty table in the schema, or else the
 * first that has rows.
 */
export async function* mapTables(
  mapping: Mapping,
  tables: AsyncIterable<TableData>,
  options: MapOptions,
): AsyncGenerator<TableData, void> {
  let fields = mapping.schema;
  let first: TableData | undefined;
  if (fields) yield { fields, batches: [] };
  for await (const result of resultsOf(mapping, tables, options)) {
    if (fields) {
      yield conformed(result, fields, first ? 'its first table' : 'the schema');
      continue;
    }
    first = { ...result, ...joinedNotes([first ?? {}, result]) };
    if (rowCount(first.batches) === 0) continue;
    ({ fields } = first);
    yield first;
  }
  if (!fields) yield { ...first!, fields: markedFields(first!) };
}
