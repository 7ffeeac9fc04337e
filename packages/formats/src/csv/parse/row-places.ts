// Where a block's rows lie: in the window, and on which lines.
import type { IndexedRows } from './build-block.ts';
import type { ParseBuffer } from './parse-buffer.ts';

/** The careful path has a pair for each cell, and then one for the row. The fast one has only the separators. */
const hasRowPairs = ({ step }: IndexedRows): boolean => step === 8;

export function rowBounds(
  { kernel, index }: ParseBuffer,
  indexed: IndexedRows,
  row: number,
): [start: number, end: number] {
  const { words } = kernel;
  const [first, next] = [(index + row * indexed.stride) / 4, (index + (row + 1) * indexed.stride) / 4];
  return hasRowPairs(indexed) ? [words[next - 2], words[next - 1]] : [words[first] + 1, words[next] + 1];
}

/** How many of the rows begin in the first so many of the window's bytes. */
export function rowsWithin(buffer: ParseBuffer, indexed: IndexedRows, bytes: number): number {
  let rows = bytes > 0 ? indexed.rows : 0;
  const stop = rows && buffer.addressOf(bytes);
  while (rows > 0 && rowBounds(buffer, indexed, rows - 1)[0] >= stop) rows--;
  return rows;
}

/** Gathers a chunk's jumps, as an `Origin` has them. */
export class LineJumps {
  /** By each block's first row, since a block that is tried again replaces its own. */
  private readonly blocks = new Map<number, Int32Array>();

  /** `before` counts the chunk's earlier rows and lines. It writes where the block will be built. */
  add(
    buffer: ParseBuffer,
    indexed: IndexedRows,
    lines: number,
    before: { rows: number; lines: number },
  ): void {
    const { kernel, start, index, output } = buffer;
    const { rows, stride } = indexed;
    const list = [before.rows, before.lines, output] as const;
    kernel.reserve(output + 8 * (rows + 1));
    const end =
      hasRowPairs(indexed) && lines > rows
        ? kernel.call.listLineJumps(start, index + stride - 8, stride, rows, ...list)
        : kernel.call.listBreakJumps(index, lines - rows, ...list);
    this.blocks.set(before.rows, kernel.words.slice(output / 4, end / 4));
  }

  all(): Int32Array {
    const all = new Int32Array([...this.blocks.values()].reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    for (const jumps of this.blocks.values()) all.set(jumps, (end += jumps.length) - jumps.length);
    return all;
  }
}
