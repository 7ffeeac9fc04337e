import { gridColumns, gridLines, splitPanels, widest } from '@strida/columns';
import { partsOf } from '@strida/table';
import { measureFor } from './measure.ts';
import { readFirstRows } from './read-input.ts';
import type { RowFlags } from './row-flags.ts';
import { outputWidth, printLines } from './terminal.ts';

const HEADER_ROWS = 2;
// Text is cut to this on a terminal, unless the table fits as it is.
const CELL_WIDTH = 40;

/** Prints the first rows. Columns that do not fit the width go on in another block below. */
export async function runHead(file: string, flags: RowFlags & { rows: number }): Promise<void> {
  // Types, and NDJSON's names too, come from rows, so one is read even if none is shown.
  const table = (await readFirstRows(file, flags, Math.max(flags.rows, 1))).head(flags.rows);
  const texts = gridColumns(partsOf(table));
  const measure = await measureFor(texts.flatMap(({ cells }) => cells));
  const width = outputWidth();
  const panelsWith = (limit: number): ReturnType<typeof splitPanels> =>
    splitPanels(
      texts.map((column) => ({ ...column, width: widest(column.cells, limit, measure) })),
      width,
    );
  const whole = panelsWith(width);
  const panels = whole.length > 1 ? panelsWith(Math.min(CELL_WIDTH, width)) : whole;
  printLines(panels.flatMap((panel) => ['', ...gridLines(panel, HEADER_ROWS, measure)]).slice(1));
}
