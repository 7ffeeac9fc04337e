import { readCsvWithDialect, scanCsv, type CsvOptions } from '@strida/csv';
import { Table } from '@strida/table';
import { interruptible } from './interrupt.ts';
import { withProgressBar } from './progress-bar.ts';
import { checkRejectsFile, reportNotes } from './read-notes.ts';
import type { RowFlags } from './row-flags.ts';
import { selectionOf } from './selection.ts';

const sourceOf = (file: string): string | NodeJS.ReadStream => (file === '-' ? process.stdin : file);

/** Reads a file, or stdin for `-`, with progress and warnings on stderr. */
export async function readInput(
  file: string,
  options: CsvOptions,
  flags: RowFlags,
): ReturnType<typeof readCsvWithDialect> {
  const narrow = selectionOf(flags);
  await checkRejectsFile(flags, [file]);
  const { table, dialect } = await withProgressBar((onProgress) =>
    readCsvWithDialect(sourceOf(file), { ...options, onProgress }),
  );
  await reportNotes(table, flags);
  const kept = narrow(table);
  const { threads, memoryLimit } = options;
  return { table: kept instanceof Table ? kept : await kept.collect({ threads, memoryLimit }), dialect };
}

/** The first rows that meet --where. */
export async function readFirstRows(
  file: string,
  options: CsvOptions,
  flags: RowFlags,
  rows: number,
): Promise<Table> {
  if (flags.where === undefined)
    return (await readInput(file, { ...options, limit: Math.min(rows, options.limit ?? rows) }, flags)).table;
  const query = selectionOf(flags)(scanCsv(sourceOf(file), options)).limit(rows);
  await checkRejectsFile(flags, [file]);
  const { threads, memoryLimit } = options;
  const table = await interruptible((signal) =>
    withProgressBar((onProgress) => query.collect({ threads, memoryLimit, signal, onProgress })),
  );
  await reportNotes(table, flags);
  return table;
}
