import { read, Table, type InspectReport, type Query } from 'strida';
import { inputsOf, scanInputs, type CommandInput } from './inputs.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { supervised } from './supervise.ts';

type Read = { table: Table } & Pick<InspectReport, 'dialect'>;

async function collect(query: Query, inputs: CommandInput, flags: RowFlags): Promise<Table> {
  const table = await supervised(inputs, (options) => query.collect(options));
  await reportNotes(table, flags);
  return table;
}

/** Reads a file, or stdin for `-`, with progress and warnings on stderr. */
export async function readInput(file: string, flags: RowFlags): Promise<Read> {
  const inputs = await inputsOf([file], flags);
  const { source, format, options, narrow } = inputs;
  if (format.family !== 'csv')
    return { table: await collect(scanInputs(inputs), inputs, flags), dialect: { format: format.family } };
  await checkRejectsFile(flags, [file]);
  let dialect: Read['dialect'] = null;
  const table = await withProgressBar('MB', (onProgress) =>
    read(source, { ...options, format: format.name, onProgress, onDialect: (found) => (dialect = found) }),
  );
  await reportNotes(table, flags);
  const kept = narrow(table);
  const { threads, memoryLimit } = options;
  return { table: kept instanceof Table ? kept : await kept.collect({ threads, memoryLimit }), dialect };
}

/** The first rows that meet --where. */
export async function readFirstRows(
  file: string,
  flags: RowFlags & { limit?: number },
  rows: number,
): Promise<Table> {
  if (flags.where === undefined)
    return (await readInput(file, { ...flags, limit: Math.min(rows, flags.limit ?? rows) })).table;
  const inputs = await inputsOf([file], flags);
  await checkRejectsFile(flags, [file]);
  return collect(scanInputs(inputs).limit(rows), inputs, flags);
}
