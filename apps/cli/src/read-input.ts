import { placed, printable } from '@strida/core';
import { readCsvWithDialect, type CsvOptions } from '@strida/csv';
import { withFlags } from './flag-wording.ts';
import { withProgressBar } from './progress-bar.ts';

/** Reads a file, or stdin for `-`, with progress and warnings on stderr. */
export async function readInput(file: string, options: CsvOptions): ReturnType<typeof readCsvWithDialect> {
  const source = file === '-' ? process.stdin : file;
  const input = await withProgressBar((onProgress) => readCsvWithDialect(source, { ...options, onProgress }));
  for (const warning of input.table.warnings) {
    const place = placed('', warning);
    const message = warning.message.startsWith(place) ? warning.message : place + warning.message;
    process.stderr.write(`strida: warning: ${printable(withFlags(message, warning.file))}\n`);
  }
  return input;
}
