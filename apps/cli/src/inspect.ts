import { inspect, render } from 'strida';
import { readInput } from './read-input.ts';
import type { RowFlags } from './row-flags.ts';
import { outputWidth, print, printableLines } from './terminal.ts';

/** Prints what a file holds, for a person or as JSON. */
export async function runInspect(file: string, flags: RowFlags & { json?: true }): Promise<void> {
  const { table, dialect } = await readInput(file, flags);
  const report = { ...(await inspect(table)), dialect };
  // JSON leaves some control characters raw; their \u escapes parse to the same text.
  if (flags.json) print(printableLines(JSON.stringify(report, null, 2)));
  else print(await render(report, { name: file === '-' ? 'stdin' : file, width: outputWidth() }));
}
