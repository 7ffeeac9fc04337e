import { isUtf8 } from 'node:buffer';
import { quoted } from '@strida/runtime';
import { JsonCursor, NEWLINE, QUOTE, stringAt } from './json-cursor.ts';
import { LineFault } from './line-fault.ts';

const [OPEN, CLOSE, COLON, COMMA, OPEN_LIST, RETURN] = Buffer.from('{}:,[\r');
const BOM = Buffer.from('\ufeff');
const UNWRAP = "If the file is one JSON array, write an object a line, as jq -c '.[]' does.";
const UNINDENT = 'If the JSON is indented, write an object a line, as jq -c does.';
export const CELL_WORDS = 4;

/** One key's values in a chunk. Nulls are not listed, so a rare key costs little. */
export class KeyCells {
  readonly name: string;
  /** As the key was first written, with its quotes. */
  readonly spelling: Uint8Array;
  readonly isWanted: boolean;
  flags = 0;
  /** For each value its row, its start, its end and its flags. */
  cells = new Int32Array(CELL_WORDS);
  words = 0;
  lastRow = -1;
  /** The key that last came after this one, and so is tried first. */
  next: KeyCells | undefined;

  constructor(name: string, spelling: Uint8Array, isWanted: boolean) {
    this.name = name;
    this.spelling = spelling;
    this.isWanted = isWanted;
  }

  add(row: number, start: number, end: number, flags: number): void {
    if (this.words === this.cells.length) {
      const larger = new Int32Array(4 * this.words);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells, words } = this;
    cells[words] = row;
    cells[words + 1] = start;
    cells[words + 2] = end;
    cells[words + 3] = flags;
    this.words += CELL_WORDS;
    this.flags |= flags;
  }
}

export interface LineIndex {
  readonly rows: number;
  readonly lines: number;
  /** As in an `Origin`. */
  readonly jumps: readonly number[];
  /** In the order in which they first appear. */
  readonly keys: ReadonlyMap<string, KeyCells>;
}

function checkUtf8(bytes: Buffer): void {
  if (isUtf8(bytes)) return;
  for (let start = 0, end: number; ; start = end + 1) {
    end = bytes.indexOf(NEWLINE, start);
    if (!isUtf8(bytes.subarray(start, end)))
      throw new LineFault('BAD_ENCODING', 'the line is not UTF-8, as JSON must be. Convert the file.', start);
  }
}

/** Checks up to `mostRows` objects, and lists where their values are. The bytes end with a line break. */
export function indexLines(
  bytes: Buffer,
  wanted: ReadonlySet<string> | undefined,
  mostRows: number,
): LineIndex {
  const cursor = new JsonCursor(bytes);
  const keys = new Map<string, KeyCells>();
  const lineStart: Pick<KeyCells, 'next'> = { next: undefined };
  let rows = 0;
  let lines = 0;
  const jumps: number[] = [];

  function keyAfter(before: Pick<KeyCells, 'next'>): KeyCells {
    if (cursor.peek() !== QUOTE) throw cursor.unexpected('a key in double quotes');
    if (before.next && cursor.take(before.next.spelling)) return before.next;
    const start = cursor.at;
    cursor.string();
    const name = stringAt(bytes, start, cursor.at);
    if (!keys.has(name))
      keys.set(name, new KeyCells(name, bytes.subarray(start, cursor.at), wanted?.has(name) ?? true));
    return (before.next = keys.get(name)!);
  }

  function members(): void {
    for (let key = keyAfter(lineStart); ; key = keyAfter(key)) {
      if (key.lastRow === rows && key.isWanted) {
        const message = `the key ${quoted(key.name)} is there twice. Remove one, or leave it out with the columns option.`;
        throw new LineFault('BAD_FORMAT', message, cursor.at, key.name);
      }
      key.lastRow = rows;
      if (cursor.peek() !== COLON) throw cursor.unexpected('a colon');
      cursor.at++;
      cursor.peek();
      const start = cursor.at;
      const flags = cursor.value();
      if (flags && key.isWanted) key.add(rows, start, cursor.at, flags);
      const byte = cursor.peek();
      if (byte === CLOSE) return;
      if (byte !== COMMA) throw cursor.unexpected('a comma or }');
      cursor.at++;
    }
  }

  for (; cursor.at < bytes.length && rows < mostRows; cursor.at++, lines++) {
    // Files that were joined end to end keep their marks.
    cursor.take(BOM);
    const first = cursor.peek();
    if (first === NEWLINE) continue;
    if (first !== OPEN) throw cursor.unexpected('an object', first === OPEN_LIST ? UNWRAP : undefined);
    cursor.at++;
    if (cursor.peek() === NEWLINE) throw cursor.unexpected('a key', UNINDENT);
    if (cursor.peek() !== CLOSE) members();
    cursor.at++;
    const isAtReturn = bytes[cursor.at] === RETURN;
    if (cursor.peek() !== NEWLINE)
      throw cursor.unexpected(
        'its end',
        isAtReturn ? 'Lines must end with LF or CRLF, not CR alone.' : undefined,
      );
    if (lines - rows > (jumps.at(-1) ?? 0) - (jumps.at(-2) ?? 0)) jumps.push(rows, lines);
    rows++;
  }
  checkUtf8(bytes.subarray(0, cursor.at));
  return { rows, lines, jumps, keys };
}
