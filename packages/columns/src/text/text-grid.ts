/** How many cells of a terminal some text takes. */
export type TextWidth = (text: string) => number;

/** One column of aligned text. A cell wider than `width` is cut. */
export interface GridColumn {
  readonly cells: readonly string[];
  readonly width: number;
  readonly alignRight?: boolean;
}

const GAP = '  ';

let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): Iterable<{ segment: string }> {
  return (segmenter ??= new Intl.Segmenter()).segment(text);
}

// Even joined emoji take fewer code units a cell, so a huge text need not be measured whole.
const UNITS_PER_CELL = 16;

/** The text, or its start and an ellipsis, in at most `width` cells. No character is split. */
export function clip(text: string, width: number, measure: TextWidth): string {
  if (text.length <= width * UNITS_PER_CELL && measure(text) <= width) return text;
  let kept = '';
  let left = width - 1;
  for (const { segment } of graphemes(text.slice(0, width * UNITS_PER_CELL))) {
    left -= measure(segment);
    if (left < 0) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** The width of the widest cell, up to `limit`. */
export function widest(cells: readonly string[], limit: number, measure: TextWidth): number {
  return cells.reduce((width, cell) => Math.max(width, measure(clip(cell, limit, measure))), 1);
}

export function gridWidth(columns: readonly GridColumn[]): number {
  return columns.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length);
}

/** Groups neighbouring columns so that each group fits `width`, or is one column. */
export function splitPanels(columns: readonly GridColumn[], width: number): GridColumn[][] {
  const panels: GridColumn[][] = [];
  let used = 0;
  for (const column of columns) {
    used += GAP.length + column.width;
    if (panels.length > 0 && used <= width) {
      panels[panels.length - 1].push(column);
    } else {
      panels.push([column]);
      used = column.width;
    }
  }
  return panels;
}

/** The columns side by side, with a rule under the first `headerRows` lines. */
export function gridLines(columns: readonly GridColumn[], headerRows: number, measure: TextWidth): string[] {
  if (columns.length === 0) return [];
  const lines = columns[0].cells.map((_, row) => {
    const padded = columns.map(({ cells, width, alignRight }) => {
      const text = clip(cells[row], width, measure);
      const padding = ' '.repeat(Math.max(width - measure(text), 0));
      return alignRight ? padding + text : text + padding;
    });
    return padded.join(GAP).trimEnd();
  });
  return lines.toSpliced(headerRows, 0, columns.map(({ width }) => '─'.repeat(width)).join(GAP));
}
