import { Report, RowFault } from '@strida/kernels';
import type { Dialect } from '../dialect.ts';
import { ParseBuffer } from '../parse/parse-buffer.ts';

/** The start of an input. It decides the dialect and the layout, never a type. */
export interface CsvSample {
  readonly bytes: Buffer;
  /** It holds all the rest of the input. */
  readonly isWhole: boolean;
  readonly encoding: string | undefined;
}

export interface SampleRow {
  /** Offsets in the sample: of this row, and of the next. */
  readonly start: number;
  readonly next: number;
  /** Lines before it in the sample, and its own. */
  readonly line: number;
  readonly lines: number;
  /** It may have more cells than `cells` keeps. A row with a quote fault has none. */
  readonly width: number;
  readonly cells: string[];
  /** How many of them hold more than spaces. */
  readonly filled: number;
  readonly isQuoted: boolean[];
  readonly startsWithHash: boolean;
  /** A cell has text after its closing quote. */
  readonly isVerbatim: boolean;
  readonly fault?: 'openQuote' | 'badQuote';
}

export function isBlank(row: SampleRow): boolean {
  return !row.fault && row.filled === 0 && !row.isQuoted.includes(true);
}

const HASH = 35;
// Enough rows to get past titles and see a pattern, few enough to cost nothing beside the read.
const SAMPLE_ROWS = 100;
const SAMPLE_CELLS = 400;
const DECODED_BYTES = 4096;
export const MIN_ROWS = 4;
/** Of any kind, blank lines and comments too. */
export const MAX_SAMPLE_LINES = 20_000;

function isAsciiBetween(bytes: Buffer, from: number, to: number): boolean {
  while (from < to && bytes[from] < 0x80) from++;
  return from === to;
}

/** Reads the cells of the row that has just been split. One decoding serves many rows, as each is a costly call. */
function cellReader(
  buffer: ParseBuffer,
  quote: string,
): (start: number, next: number, count: number) => Pick<SampleRow, 'cells' | 'isQuoted' | 'filled'> {
  let text = '';
  let textStart = 0;
  return (start, next, count) => {
    const { bytes, words } = buffer.kernel;
    if (next > textStart + text.length) {
      textStart = start;
      text = bytes.toString('latin1', start, Math.min(next + DECODED_BYTES, buffer.end));
    }
    const row = { cells: [] as string[], isQuoted: [] as boolean[], filled: 0 };
    for (let pair = buffer.index; row.cells.length < count; pair += 8) {
      const from = words[pair / 4] + 1;
      const to = words[pair / 4 + 1];
      const isQuoted = bytes[from] === quote.charCodeAt(0);
      const cell =
        !isQuoted && from >= start && to <= next && isAsciiBetween(bytes, from, to)
          ? text.slice(from - textStart, to - textStart)
          : buffer.cellText(pair, quote);
      row.cells.push(cell);
      row.isQuoted.push(isQuoted);
      if (cell.trim() !== '') row.filled++;
    }
    return row;
  };
}

/** The sample's first rows as the reader would split them, blank ones included. */
export function splitSample(
  { bytes, isWhole, encoding }: CsvSample,
  dialect: Dialect,
  maxCells: number,
): SampleRow[] {
  return ParseBuffer.with(undefined, (buffer) => {
    const { kernel } = buffer;
    buffer.setDialect(dialect);
    buffer.encoding = encoding;
    buffer.load((target, at) => target.set(bytes, at), 0, bytes.length, isWhole, 8 * maxCells);
    const { start, end, index } = buffer;
    const comment = Buffer.from(dialect.comment);
    const cellsOfRow = cellReader(buffer, dialect.quote);
    const rows: SampleRow[] = [];
    let counted = 0;
    let cellCount = 0;
    let wanted = SAMPLE_ROWS;
    let line = 0;
    let offset = 0;
    for (let at = start; at < end && counted < wanted && line < MAX_SAMPLE_LINES;) {
      const isComment = comment.length > 0 && comment.equals(kernel.bytes.subarray(at, at + comment.length));
      kernel.clearReport(buffer.side);
      const found = isComment ? 0 : kernel.call.splitRow(at, end, index, maxCells);
      const next = found > 0 ? kernel.reported(Report.next) : kernel.call.nextLine(at, end);
      const nextOffset = buffer.offsetOf(next);
      const width = Math.max(found, 0);
      const { cells, isQuoted, filled } = cellsOfRow(at, next, Math.min(width, maxCells));
      const row: SampleRow = {
        start: offset,
        next: nextOffset,
        line,
        lines: kernel.call.countLines(at, next),
        width,
        cells,
        filled,
        isQuoted,
        startsWithHash: kernel.bytes[at] === HASH,
        isVerbatim: found > 0 && kernel.call.keptCellVerbatim() === 1,
        fault: found >= 0 ? undefined : -found === RowFault.openQuote ? 'openQuote' : 'badQuote',
      };
      if (!isComment) rows.push(row);
      // The quote may close beyond the sample, so what follows is not known to be rows.
      if (row.fault === 'openQuote' && !isWhole && !row.startsWithHash) break;
      if (!row.startsWithHash && row.filled > 0) {
        cellCount += row.filled;
        counted++;
        if (cellCount > SAMPLE_CELLS) wanted = Math.min(wanted, counted + MIN_ROWS);
      }
      line += row.lines;
      at = next;
      offset = nextOffset;
    }
    return rows;
  });
}

/** The commonest width, the earliest winning a tie. Rows of one cell count only if there are no others. */
export function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  let usual = 1;
  for (const [width, count] of counts) if (count > (counts.get(usual) ?? 0)) usual = width;
  return usual;
}
