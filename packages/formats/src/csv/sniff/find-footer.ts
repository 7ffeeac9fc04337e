// Notes below a table are passed over only after a blank row, and only if they read as notes: a short last row is more often a fault.
import { bytesBetween, type Input } from '@strida/io';
import { plural, quoted } from '@strida/runtime';
import type { CsvOptions } from '../options.ts';
import type { RowShape } from '../parse/chunk.ts';
import { looksTyped } from './cell-patterns.ts';
import { isBlank, splitSample, type SampleRow } from './sample.ts';
import type { FileLayout } from './file-layout.ts';

/** How much of an input's end may be notes. */
export const FOOTER_BYTES = 8 * 1024;
const FOOTER_LINES = 30;

export interface Footer {
  /** Where the blank row above the notes begins, and the lines from there to the first note. */
  readonly start: number;
  readonly linesBefore: number;
  readonly message: string;
}

/** Where an input ends, and the notes above that. */
export interface FileEnd {
  readonly position: number;
  readonly footer: Footer | undefined;
}

const LABEL =
  /^(\*+|©|copyright\b|(data )?(sources?|notes?|quelle|fuente|generated|exported|downloaded|last updated)\b.*(:|\d))/i;

// The end-of-file mark of DOS, and the fence that closes a block of Markdown.
// eslint-disable-next-line no-control-regex
const END_MARK = /(?<=[\r\n])(\x1a|```)[\r\n]*$/;

function isNote({ cells, width, filled, fault }: SampleRow, columns: number, isPadded: boolean): boolean {
  if (fault || filled === 0) return false;
  const text = cells.find((cell) => cell.trim() !== '')!.trim();
  const isProse = /\p{L}/u.test(text) && !looksTyped(text);
  if (width === 1 && columns > 1) return isProse;
  if (LABEL.test(text) && isProse && /[\s:]/.test(text))
    return filled === 1 || cells[1].startsWith(' ') || width !== columns;
  // A spreadsheet pads a note to the table's width, and the blank row too. Else a few words may be a name.
  const isSentence = /:|\s.*\.$/.test(text) || text.split(/\s+/).length > (isPadded ? 2 : 4);
  if (filled === 1) return columns > 1 && isProse && cells[0] !== '' && isSentence;
  return (
    width !== columns && isProse && text.includes(' ') && cells.slice(1).every((cell) => cell.startsWith(' '))
  );
}

/** The lines that may be a footer, with their ends. */
function lastLines(text: string, isFromRowStart: boolean): string[] {
  let from = text.length;
  for (let count = 0; count <= FOOTER_LINES && from > 0; count++) from = text.lastIndexOf('\n', from - 1);
  const lines = text.slice(Math.max(from, 0)).match(/[^\r\n]*(\r\n|\r|\n)|[^\r\n]+$/g) ?? [];
  return lines.slice(Number(from > 0 || !isFromRowStart)).slice(-FOOTER_LINES);
}

/** `tail` is the input's last bytes, from `position`. Whether the footer is outside all quotes is for the reader to find. */
function findFooter(
  tail: Buffer,
  position: number,
  isFromRowStart: boolean,
  shape: Pick<RowShape, 'dialect' | 'encoding' | 'cells'>,
): Footer | undefined {
  const text = tail.toString('latin1');
  const mark = tail.includes(0x1a) || tail.includes('`') ? END_MARK.exec(text) : null;
  if (mark && (shape.cells > 1 || mark[1] !== '```')) {
    const message = `skipped the mark ${quoted(mark[1])} below the table.`;
    const above = findFooter(tail.subarray(0, mark.index), position, isFromRowStart, shape);
    return above ?? { start: position + mark.index, linesBefore: 0, message };
  }
  const delimiter = Buffer.from(shape.dialect.delimiter).toString('latin1');
  const lines = lastLines(text, isFromRowStart);
  const isEmpty = (line: string): boolean =>
    (line[0] === delimiter[0] || /^\s/.test(line)) && line.replaceAll(delimiter, '').trim() === '';
  const last = lines.findLastIndex((line) => !isEmpty(line));
  if (!lines.slice(0, Math.max(last, 0)).some(isEmpty)) return undefined;

  const isPadded = lines.some((line) => isEmpty(line) && line.includes(delimiter));
  let footer: Footer | undefined;
  let start = position + tail.length;
  const notes: [index: number, text: string][] = [];
  for (let index = lines.length - 1; index >= 0; index--) {
    start -= lines[index].length;
    const sample = { bytes: Buffer.from(lines[index], 'latin1'), isWhole: true, encoding: shape.encoding };
    const [row] = splitSample(sample, { ...shape.dialect, comment: '' }, lines[index].length + 1);
    if (!isBlank(row)) {
      if (!isNote(row, shape.cells, isPadded)) return footer;
      notes.unshift([index, row.cells.find(Boolean)!]);
    } else if (notes.length > 0) {
      const message = `skipped ${plural(notes.length, 'line')} below the table, starting with ${quoted(notes[0][1])}. To read such lines as rows, set blankRows: 'keep'.`;
      footer = { start, linesBefore: notes[0][0] - index, message };
    }
  }
  // With no row above them in sight, these may be the rows.
  return undefined;
}

export async function readCsvFooter(
  input: Input,
  { dialect, encoding, names, dataStart }: FileLayout,
  end: number,
  { blankRows }: CsvOptions,
): Promise<Footer | undefined> {
  if (blankRows === 'keep') return undefined;
  const from = Math.max(end - FOOTER_BYTES, dataStart);
  const shape = { dialect, encoding, cells: names.length };
  return findFooter(await bytesBetween(input, from, end), from, from === dataStart, shape);
}
