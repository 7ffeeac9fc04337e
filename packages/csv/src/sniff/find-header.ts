// Rows above the header are passed over only on evidence: a short first row is more often a fault than a title.
import { looksMissing, looksTyped, standsOut, typedColumns } from './cell-looks.ts';
import { usualWidth, type SampleRow } from './sample.ts';

const ROWS_BELOW = 20;
const MAX_TITLE_ROWS = 40;

export function isBlank(row: SampleRow): boolean {
  return !row.fault && row.filled === 0 && !row.isQuoted.includes(true);
}

function cellsBelow(rows: SampleRow[], index: number, width: number): string[][] {
  const below = rows
    .slice(index + 1, index + 1 + 2 * ROWS_BELOW)
    .filter((row) => row.width >= width && !isBlank(row));
  return below.slice(0, ROWS_BELOW).map((row) => row.cells);
}

/** The table's usual width. Rows that start with # count only if there are no others. */
export function tableWidth(rows: SampleRow[]): number {
  const filled = rows.filter((row) => !isBlank(row));
  const plain = filled.filter((row) => !row.startsWithHash);
  return usualWidth((plain.length > 0 ? plain : filled).map((row) => row.width));
}

export function looksLikeComment(row: SampleRow, width: number): boolean {
  return row.startsWithHash && (row.width !== width || /^#[#\s]/.test(row.cells[0] ?? ''));
}

/** Whether `rows[index]` is a header, and the rows from `top` up to it are titles and notes. */
function isHeaderUnderTitles(rows: SampleRow[], top: number, index: number, width: number): boolean {
  const row = rows[index];
  const below = cellsBelow(rows, index, width);
  const titles = rows.slice(top, index).filter((title) => !isBlank(title) && !looksLikeComment(title, width));
  const filled = row.filled;
  const fitsTable =
    row.width === width || (row.width === width - 1 && below.every((cells) => cells.at(-1) === ''));
  if (!fitsTable || isBlank(row) || looksLikeComment(row, width)) return false;

  const followsBlank = isBlank(rows[index - 1]);
  const isAllWords = !row.cells.some(looksTyped);
  const hasContrast = standsOut(row.cells, below);
  const isSparse = (title: SampleRow): boolean => title.filled === 1 && filled > 1;
  // A title that is narrower than the table cannot be its header.
  if (titles.every((title) => title.width < row.width && isSparse(title)))
    return followsBlank || !looksTyped(row.cells[0]);
  if (!isAllWords && !(followsBlank && titles.every(isSparse) && !looksTyped(row.cells[0]))) return false;
  // A spreadsheet pads titles to the table's width. A header with one name has it last, as pandas writes it.
  const isPadded = (title: SampleRow): boolean => isSparse(title) && (title.cells[0] !== '' || width > 2);
  const isFull = filled >= Math.max(...below.map((cells) => cells.filter((cell) => cell !== '').length)) - 1;
  if (titles.every(isPadded)) return isFull && (hasContrast || followsBlank || filled > 2);
  if (!hasContrast)
    return followsBlank && titles.every((title) => title.width !== row.width) && below.length > 0;
  if (titles.every((title) => title.width !== row.width || (isFull && title.filled <= filled / 2)))
    return true;

  // Notes as wide as the table: only above a blank row, and only if they are not a header with its rows.
  const typed = typedColumns(below);
  const isData = (title: SampleRow): boolean =>
    typed.every((column) => looksTyped(title.cells[column] ?? ''));
  const isFollowedAtOnce = rows[index + 1] !== undefined && !isBlank(rows[index + 1]);
  return (
    followsBlank &&
    isFollowedAtOnce &&
    filled === width &&
    below.length > titles.length &&
    !titles.some(isData)
  );
}

/** The index of the table's first row: its header, if it has one. */
export function findFirstRow(rows: SampleRow[], width: number, hasHeader: boolean): number {
  const top = rows.findIndex((row) => !isBlank(row) && !looksLikeComment(row, width));
  if (top < 0) return rows.findIndex((row) => !isBlank(row));
  if (!hasHeader) {
    const isTitle = (row: SampleRow): boolean => row.width === 1 && width > 1 && !looksTyped(row.cells[0]);
    const first = rows.findIndex((row, index) => index >= top && !isBlank(row) && !isTitle(row));
    return first > top && isBlank(rows[first - 1]) ? first : top;
  }
  // NumPy writes its header as a comment.
  const above = rows[top - 1] as SampleRow | undefined;
  if (
    above?.startsWithHash &&
    above.width === width &&
    looksLikeData(rows[top], cellsBelow(rows, top, width))
  ) {
    return top - 1;
  }
  const isPlain = rows[top].width === width && rows[top].filled > width / 2 && !rows.slice(top).some(isBlank);
  if (width === 1 || isPlain) return top;
  for (let index = top + 1; index < Math.min(rows.length, top + MAX_TITLE_ROWS); index++) {
    if (isHeaderUnderTitles(rows, top, index, width)) return index;
  }
  return top;
}

/** Whether a would-be header has values wherever the rows below it have. */
export function looksLikeData({ cells }: SampleRow, below: string[][]): boolean {
  if (!cells.some(looksTyped)) return false;
  const typed = below.length > 0 ? typedColumns(below) : cells.map((_, column) => column);
  const isValue = (column: number): boolean => looksTyped(cells[column] ?? '');
  return typed.some(isValue) && typed.every((column) => isValue(column) || looksMissing(cells[column] ?? ''));
}
