import { inspectReport } from '@strida/table';
import type { InputOptions } from './file-formats.ts';
import { readInput } from './read-input.ts';
import { reportLines } from './report-lines.ts';
import type { RowFlags } from './row-flags.ts';
import { outputWidth, printableLines, printLines } from './terminal.ts';

/** Prints what a file holds, for a person or as JSON. */
export async function runInspect(
  file: string,
  options: InputOptions,
  flags: RowFlags,
  asJson: boolean,
): Promise<void> {
  const { table, dialect } = await readInput(file, options, flags);
  const report = inspectReport(table, dialect);
  // JSON leaves some control characters raw; their \u escapes parse to the same text.
  if (asJson) printLines([printableLines(JSON.stringify(report, null, 2))]);
  else printLines(await reportLines(file === '-' ? 'stdin' : file, report, outputWidth()));
}
