// Rows above the header are passed over only on evidence: a short first row is more often a fault than a title.
import { looksLikeData, looksTyped, standsOut, typedColumns } from './cell-patterns.ts';
import { isBlank, usualWidth, type SampleRow } from './sample.ts';

const ROWS_BELOW = 20;
const MAX_TITLE_ROWS = 40;

/** A row that may be the header, with what stands round it. */
interface HeaderCandidate {
  readonly row: SampleRow;
  /** The rows above it, less blank ones and comments. */
  readonly titles: SampleRow[];
  readonly below: string[][];
  readonly followsBlank: boolean;
  readonly precedesRow: boolean;
  /** It has a word above a column of values. */
  readonly hasContrast: boolean;
  /** It has about as many filled cells as the fullest row below. */
  readonly isFull: boolean;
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

/** Undefined if the row does not fit the table. */
function candidateAt(
  rows: SampleRow[],
  top: number,
  index: number,
  width: number,
): HeaderCandidate | undefined {
  const row = rows[index];
  const below = cellsBelow(rows, index, width);
  const isText = (each: SampleRow): boolean => !isBlank(each) && !looksLikeComment(each, width);
  const lacksLastDelimiter = row.width === width - 1 && below.every((cells) => cells.at(-1) === '');
  if (!isText(row) || (row.width !== width && !lacksLastDelimiter)) return undefined;
  return {
    row,
    titles: rows.slice(top, index).filter(isText),
    below,
    followsBlank: isBlank(rows[index - 1]),
    precedesRow: index + 1 < rows.length && !isBlank(rows[index + 1]),
    hasContrast: standsOut(row.cells, below),
    isFull: below.every((cells) => cells.filter(Boolean).length <= row.filled + 1),
  };
}

/** Words, or a word and then years, as above a column for each year. */
function readsAsNames({ cells }: SampleRow): boolean {
  const years = cells.filter(looksTyped);
  const areYears = years.length > 1 && years.every((cell) => /^(19|20)\d\d$/.test(cell.trim()));
  return years.length === 0 || (areYears && !looksTyped(cells[0]) && new Set(years).size === years.length);
}

/** Notes as wide as the table: only above a blank row, and only if they are not a header with its rows. */
function followsWideNotes({ row, titles, below, followsBlank, precedesRow }: HeaderCandidate): boolean {
  const typed = typedColumns(below);
  const isData = ({ cells }: SampleRow): boolean => typed.every((column) => looksTyped(cells[column] ?? ''));
  const isTableTop = row.width > 2 && titles.length > 1 && titles[0].filled === row.width;
  const opensTable = followsBlank && precedesRow && row.filled === row.width && below.length > titles.length;
  return opensTable && !isTableTop && !titles.some(isData);
}

function isHeaderUnderTitles(candidate: HeaderCandidate): boolean {
  const { row, titles, below, followsBlank, hasContrast, isFull } = candidate;
  const startsWithWord = !looksTyped(row.cells[0]);
  const isLone = (title: SampleRow): boolean => title.filled === 1 && row.filled > 1;
  const hasOtherWidth = (title: SampleRow): boolean => title.width !== row.width;

  // A title that is narrower than the table cannot be its header.
  if (titles.every((title) => isLone(title) && title.width < row.width))
    return followsBlank || startsWithWord;
  if (!readsAsNames(row) && !(followsBlank && startsWithWord && titles.every(isLone))) return false;

  // A spreadsheet pads titles to the table's width. A header with one name has it last, as pandas writes it.
  const isPadded = (title: SampleRow): boolean => isLone(title) && (title.cells[0] !== '' || row.width > 2);
  const isSentence = ({ cells }: SampleRow): boolean => cells[0].trim().includes(' ');
  if (titles.every(isPadded))
    return isFull && (hasContrast || followsBlank || row.filled > 2 || titles.every(isSentence));

  const isLabelled = ({ cells, filled }: SampleRow): boolean => filled <= 2 && /:\s*$/.test(cells[0] ?? '');
  if (titles.every((title) => isPadded(title) || isLabelled(title)))
    return isFull && !isLabelled(row) && (hasContrast || followsBlank);

  if (!hasContrast) return followsBlank && below.length > 0 && titles.every(hasOtherWidth);
  const isHalfEmpty = (title: SampleRow): boolean => isFull && title.filled <= row.filled / 2;
  return titles.every((title) => hasOtherWidth(title) || isHalfEmpty(title)) || followsWideNotes(candidate);
}

/** With one column, only a blank row and then a word above values set a title apart. */
function isHeaderOfOneColumn({ titles, followsBlank, precedesRow, hasContrast }: HeaderCandidate): boolean {
  return followsBlank && precedesRow && hasContrast && !titles.some(({ cells }) => cells.some(looksTyped));
}

/** NumPy writes its header as a comment, and "# of days" only looks like one. */
function isCommentedHeader(rows: SampleRow[], index: number, width: number): boolean {
  const row = rows[index] as SampleRow | undefined;
  if (!row?.startsWithHash || row.width !== width) return false;
  const [next, below] = [rows[index + 1].cells, cellsBelow(rows, index + 1, width)];
  if (looksLikeData(next, below)) return true;
  const isProse = row.cells.slice(1).some((cell) => cell === '' || cell.startsWith(' '));
  return index === 0 && width > 1 && !isProse && !standsOut(next, below);
}

function firstRowOfData(rows: SampleRow[], top: number, width: number): number {
  const isTitle = (row: SampleRow): boolean => row.width === 1 && width > 1 && !looksTyped(row.cells[0]);
  const first = rows.findIndex((row, index) => index >= top && !isBlank(row) && !isTitle(row));
  return first > top && isBlank(rows[first - 1]) ? first : top;
}

/** The index of the table's first row: its header, if it has one. */
export function findFirstRow(rows: SampleRow[], width: number, hasHeader: boolean): number {
  const top = rows.findIndex((row) => !isBlank(row) && !looksLikeComment(row, width));
  if (top < 0) return rows.findIndex((row) => !isBlank(row));
  if (!hasHeader) return firstRowOfData(rows, top, width);
  if (isCommentedHeader(rows, top - 1, width)) return top - 1;
  const isPlain = rows[top].width === width && rows[top].filled > width / 2 && !rows.slice(top).some(isBlank);
  if (isPlain) return top;
  const isHeader = width === 1 ? isHeaderOfOneColumn : isHeaderUnderTitles;
  for (let index = top + 1; index < Math.min(rows.length, top + MAX_TITLE_ROWS); index++) {
    const candidate = candidateAt(rows, top, index, width);
    if (candidate && isHeader(candidate)) return index;
  }
  return top;
}
