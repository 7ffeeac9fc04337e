import { inspectReport } from '@strida/table';
import { readInput } from './read-input.ts';
import { reportLines } from './report-lines.ts';
import type { RowFlags } from './row-flags.ts';
import { outputWidth, printableLines, printLines } from './terminal.ts';

/** Prints what a file holds, for a person or as JSON. */
export async function runInspect(file: string, flags: RowFlags & { json?: true }): Promise<void> {
  const { table, dialect } = await readInput(file, flags);
  const report = inspectReport(table, dialect);
  // JSON leaves some control characters raw; their \u escapes parse to the same text.
  if (flags.json) printLines([printableLines(JSON.stringify(report, null, 2))]);
  else printLines(await reportLines(file === '-' ? 'stdin' : file, report, outputWidth()));
}
