import { render } from 'strida';
import { readFirstRows } from './read-input.ts';
import type { RowFlags } from './row-flags.ts';
import { outputWidth, print } from './terminal.ts';

/** Prints the first rows. Columns that do not fit the width go on in another block below. */
export async function runHead(file: string, flags: RowFlags & { rows: number }): Promise<void> {
  // Types, and NDJSON's names too, come from rows, so one is read even if none is shown.
  const table = (await readFirstRows(file, flags, Math.max(flags.rows, 1))).head(flags.rows);
  print(await render(table, { width: outputWidth() }));
}
