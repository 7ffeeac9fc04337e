import { plural, quoted } from '@strida/runtime';
import { sliceBatches } from '../slice.ts';
import type { TableData } from '../table-data.ts';
import { isNumber, isString } from '../types/registry.ts';
import type { Field, Vector } from '../vector.ts';
import { formatCell, formatText } from './format-cell.ts';
import { clip, graphemes, gridLines, splitPanels, widest, type GridColumn } from './text-grid.ts';

const SHOWN_ROWS = 10;
const LINE_WIDTH = 120;
// The longest timestamp fits, and a number is never cut.
const CELL_WIDTH = 32;

// Strings, so that their Unicode classes are compiled at their first use and not at every import.
const WIDE = String.raw`^[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\ufe0f`;
const INVISIBLE = String.raw`^[\p{Cf}\p{Mn}]+$`;

// The exact tables are in an ES module, which `toString` cannot wait for; this covers CJK, emoji and accents.
function roughWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const [wide, invisible] = [WIDE, INVISIBLE].map((pattern) => new RegExp(pattern, 'u'));
  let width = 0;
  for (const { segment } of graphemes(text))
    width += invisible.test(segment) ? 0 : wide.test(segment) ? 2 : 1;
  return width;
}

/** Each column as its name, its type and all its cells. */
export function gridColumns({ fields, batches }: TableData): Omit<GridColumn, 'width'>[] {
  return fields.map(({ name, type }, position) => {
    const cells = [formatText(name), type];
    for (const { length, vectors } of batches) {
      for (let row = 0; row < length; row++) cells.push(formatCell(vectors[position], row));
    }
    return { cells, alignRight: isNumber(type) };
  });
}

export function printTable({ fields, batches }: TableData, numRows: number): string {
  const half = SHOWN_ROWS / 2;
  const isLong = numRows > SHOWN_ROWS;
  const shown = isLong
    ? [...sliceBatches(batches, 0, half), ...sliceBatches(batches, numRows - half, numRows)]
    : batches;
  const columns = gridColumns({ fields: fields.slice(0, LINE_WIDTH), batches: shown }).map((column) => ({
    ...column,
    width: widest(column.cells, column.alignRight ? Infinity : CELL_WIDTH, roughWidth),
  }));
  const [panel = []] = splitPanels(columns, LINE_WIDTH);
  const marked = panel.map((column) => ({ ...column, cells: column.cells.toSpliced(2 + half, 0, '…') }));
  const lines = gridLines(isLong ? marked : panel, 2, roughWidth);
  const hidden = fields.slice(panel.length);
  if (hidden.length > 0) {
    const names = hidden.map(({ name }) => formatText(name)).join(', ');
    lines.push(clip(`${plural(hidden.length, 'more column')}: ${names}`, LINE_WIDTH, roughWidth));
  }
  return [`Table: ${plural(numRows, 'row')}, ${plural(fields.length, 'column')}`, ...lines].join('\n');
}

export function printColumn(
  { name, type, length }: Field & { length: number },
  vectors: readonly Vector[],
): string {
  const cells: string[] = [];
  for (const vector of vectors) {
    for (let row = 0; row < vector.length && cells.length < SHOWN_ROWS; row++) {
      cells.push(clip(formatCell(vector, row), isString(type) ? CELL_WIDTH : Infinity, roughWidth));
    }
  }
  if (length > cells.length) cells.push('…');
  return `Column ${quoted(name)}: ${type}, ${plural(length, 'row')} [${cells.join(', ')}]`;
}
