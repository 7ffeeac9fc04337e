import { gridColumns, gridLines, splitPanels, widest, type GridColumn } from '@strida/columns';
import { checkOptions, checkValue, isRecord, rule, type Rule } from '@strida/runtime';
import type { InspectReport } from '../summarize.ts';
import { partsOf, Table } from '../table.ts';
import { measureFor } from './measure.ts';
import { reportLines } from './report-lines.ts';

/** How to lay out text for a terminal. */
export interface RenderOptions {
  /** The most cells of a terminal that a line may take. By default there is no limit. */
  width?: number | undefined;
  /** What was inspected, for the first line of a report. */
  name?: string | undefined;
}

const HEADER_ROWS = 2;
// Text is cut to this, unless the table fits as it is.
const CELL_WIDTH = 40;

const width: Rule = {
  expects: 'a whole number of 1 or more, or Infinity',
  accepts: (value) => value === Infinity || rule.integer(1, Infinity).accepts(value),
};
const REPORT: Rule = {
  expects: 'a table, or a report from inspect',
  accepts: (value) => isRecord(value) && Array.isArray(value.columns) && typeof value.numRows === 'number',
};

/** Columns that do not fit the width go on in another block below. */
async function tableLines(table: Table, width: number): Promise<string[]> {
  const texts = gridColumns(partsOf(table));
  const measure = await measureFor(texts.flatMap(({ cells }) => cells));
  const panelsWith = (limit: number): GridColumn[][] =>
    splitPanels(
      texts.map((column) => ({ ...column, width: widest(column.cells, limit, measure) })),
      width,
    );
  const whole = panelsWith(width);
  const panels = whole.length > 1 ? panelsWith(Math.min(CELL_WIDTH, width)) : whole;
  return panels.flatMap((panel) => ['', ...gridLines(panel, HEADER_ROWS, measure)]).slice(1);
}

export async function renderText(data: Table | InspectReport, options: RenderOptions): Promise<string> {
  if (data instanceof Table) {
    checkOptions<Omit<RenderOptions, 'name'>>(options, { width });
    return (await tableLines(data, options.width ?? Infinity)).join('\n');
  }
  checkValue('What is rendered', data, REPORT);
  checkOptions(options, { width, name: rule.text });
  return (await reportLines(options.name, data, options.width ?? Infinity)).join('\n');
}
