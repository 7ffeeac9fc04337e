/** How lines are cut into cells. */
export interface LineFormat {
  /** Null for any run of white space; a number or a list for fixed widths. */
  delimiter: string | number | readonly number[] | null;
  comments: readonly string[];
  /** Whether spaces at a line's ends are dropped before it is cut. */
  trimLines: boolean;
  trimCells: boolean;
}

/** A line's first byte, and its number from 1. */
export interface LinePosition {
  at: number;
  line: number;
}

const [LF, CR] = [10, 13];

/** The line at a position, which then moves to the next. Undefined at the end of the text. */
export function nextLine(bytes: Buffer, position: LinePosition): string | undefined {
  const start = position.at;
  if (start >= bytes.length) return undefined;
  let end = start;
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
  position.at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  position.line++;
  return bytes.toString('utf8', start, end);
}

/** Drops spaces, and no other white space, from the ends that are asked for. */
export function trimSpaces(text: string, front: boolean = true, back: boolean = true): string {
  let [start, end] = [0, text.length];
  while (front && text[start] === ' ') start++;
  while (back && end > start && text[end - 1] === ' ') end--;
  return text.slice(start, end);
}

function cutByWidth(line: string, widths: number | readonly number[]): string[] {
  const characters = [...line];
  const all =
    typeof widths === 'number' ? Array<number>(Math.ceil(characters.length / widths)).fill(widths) : widths;
  let at = 0;
  return all.map((width) => characters.slice(at, (at += width)).join(''));
}

/** A line's cells; none if it is blank or a comment. */
export function splitLine(line: string, { delimiter, comments, trimLines, trimCells }: LineFormat): string[] {
  for (const mark of comments) {
    const at = line.indexOf(mark);
    if (at >= 0) line = line.slice(0, at);
  }
  if (delimiter === null) return line.match(/\S+/g) ?? [];
  if (trimSpaces(line) === '') return [];
  const cells =
    typeof delimiter === 'string'
      ? (trimLines ? trimSpaces(line) : line).split(delimiter)
      : cutByWidth(line, delimiter);
  return trimCells ? cells.map((cell) => cell.trim()) : cells;
}
