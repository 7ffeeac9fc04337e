import { markedFields, RowCollector, type ColumnType, type TableData } from '@strida/columns';
import { quoted, shown, StridaError, unlessAborted } from '@strida/runtime';
import { openOnePass, type Pass } from './one-pass.ts';
import { RowPuller, type Rows } from './row-puller.ts';
import type { Run } from './run.ts';
import type { OpenSource } from './source.ts';

// The rows that decide what `schema` leaves open.
const SAMPLE_ROWS = 10_000;
// Batches double from the first, so that a slow source shows rows soon and a long one makes few row groups.
const FIRST_BATCH_ROWS = 1024;
const MOST_BATCH_ROWS = 32_768;

type Types = ReadonlyMap<string, ColumnType>;

/** Keys that came after the columns were settled are an error, unless they hold nothing. */
function refuseLateKeys({ columns }: RowCollector, types: Types, firstRow: number): void {
  for (const [column, cells] of columns) {
    if (types.has(column)) continue;
    const row = cells.findIndex((cell) => cell !== null && cell !== undefined);
    if (row >= 0) {
      const message = `Row ${firstRow + row} holds ${shown(cells[row])} under the new key ${quoted(column)}, after the columns were settled. Name it in the schema, or leave it out of the rows.`;
      throw new StridaError('SCHEMA_MISMATCH', message, { column });
    }
  }
}

async function* rowTables(rows: Rows, given: Types, pass: Pass): AsyncGenerator<TableData, void> {
  const puller = new RowPuller(rows);
  const fill: RowPuller['fill'] = (...args) => unlessAborted(puller.fill(...args), pass.signal);
  let [types, done] = [given, 0];
  try {
    let batch = new RowCollector(given.keys());
    await fill(batch, 1);
    // An array is in memory anyway, so all of it has a say.
    const hasOtherKey = (row: object): boolean => Object.keys(row ?? {}).some((name) => !given.has(name));
    const infers = Array.isArray(rows)
      ? rows.some(hasOtherKey)
      : hasOtherKey(Object.fromEntries(batch.columns));
    if (infers || given.size === 0) {
      await (Array.isArray(rows) ? fill(batch, Infinity, Infinity) : fill(batch, SAMPLE_ROWS));
      const sample = batch.parts(given);
      const fields = puller.isDone ? markedFields(sample) : sample.fields;
      types = new Map(fields.map(({ name, type }) => [name, type]));
      yield { fields, batches: [] };
      for (const each of sample.batches) yield { fields, batches: [each] };
      batch = new RowCollector(given.keys(), (done = batch.length));
    } else yield { fields: Array.from(given, ([name, type]) => ({ name, type })), batches: [] };
    while (!puller.isDone) {
      await fill(batch, Math.min(Math.max(done, FIRST_BATCH_ROWS), MOST_BATCH_ROWS, pass.rows - done));
      refuseLateKeys(batch, types, done);
      const table = batch.parts(types, [...types.keys()]);
      batch = new RowCollector(given.keys(), (done += batch.length));
      if (!puller.isDone) pass.onProgress({ done, total: undefined });
      yield table;
    }
    pass.onProgress({ done, total: done });
  } catch (error) {
    // As in a loop, the first error stands.
    await puller.close().catch(() => {});
    throw error;
  } finally {
    await puller.close();
  }
}

export function openRows(rows: Rows, types: Types, run: Run): Promise<OpenSource> {
  return openOnePass(run, (pass) => rowTables(rows, types, pass));
}
