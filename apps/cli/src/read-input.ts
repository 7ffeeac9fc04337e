import { readCsvWithDialect, type CsvDialect } from '@strida/csv';
import { Table, type Query } from '@strida/table';
import { CSV, scanFiles, sourceOf, type InputOptions } from './file-formats.ts';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { selectionOf } from './selection.ts';

/** How an input is written: CSV's dialect, or another format's name. */
export type Dialect = CsvDialect | { format: string };

async function collect(
  query: Query,
  { threads, memoryLimit }: InputOptions,
  flags: RowFlags,
): Promise<Table> {
  const table = await interruptible((signal) =>
    withProgressBar((onProgress) => query.collect({ threads, memoryLimit, signal, onProgress })),
  );
  await reportNotes(table, flags);
  return table;
}

/** Reads a file, or stdin for `-`, with progress and warnings on stderr. */
export async function readInput(
  file: string,
  options: InputOptions,
  flags: RowFlags,
): Promise<{ table: Table; dialect: Dialect }> {
  const narrow = selectionOf(flags);
  const { format = CSV, ...reading } = options;
  if (format.family !== 'csv') {
    const table = await collect(narrow(scanFiles([file], options)) as Query, options, flags);
    return { table, dialect: { format: format.family } };
  }
  await checkRejectsFile(flags, [file]);
  const { table, dialect } = await withProgressBar((onProgress) =>
    readCsvWithDialect(sourceOf([file]), { delimiter: format.delimiter, ...reading, onProgress }),
  );
  await reportNotes(table, flags);
  const kept = narrow(table);
  const { threads, memoryLimit } = options;
  return { table: kept instanceof Table ? kept : await kept.collect({ threads, memoryLimit }), dialect };
}

/** The first rows that meet --where. */
export async function readFirstRows(
  file: string,
  options: InputOptions,
  flags: RowFlags,
  rows: number,
): Promise<Table> {
  if (flags.where === undefined)
    return (await readInput(file, { ...options, limit: Math.min(rows, options.limit ?? rows) }, flags)).table;
  const query = selectionOf(flags)(scanFiles([file], options)).limit(rows);
  await checkRejectsFile(flags, [file]);
  return collect(query, options, flags);
}
