// Where a block's rows lie: in the window, and on which lines.
import type { IndexedRows } from './build-block.ts';
import type { ParseBuffer } from './parse-buffer.ts';

/** The careful path keeps each row's start and end after its cells. On the fast one, a row follows the line end before it. */
function startsOf({ index }: ParseBuffer, { stride, step }: IndexedRows): [first: number, offset: number] {
  return step === 8 ? [index + stride - 8, 0] : [index, 1];
}

export function rowBounds(
  buffer: ParseBuffer,
  indexed: IndexedRows,
  row: number,
): [start: number, end: number] {
  const { words } = buffer.kernel;
  const [first, offset] = startsOf(buffer, indexed);
  const at = first + row * indexed.stride;
  return [words[at / 4] + offset, words[(at + (offset ? indexed.stride : 4)) / 4] + offset];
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
    const { kernel, start, output } = buffer;
    // With a line for each row, only the first can be a jump.
    const count = lines === indexed.rows ? 1 : indexed.rows;
    kernel.reserve(output + 8 * count);
    const rows = [...startsOf(buffer, indexed), indexed.stride, count] as const;
    const end = kernel.call.listLineJumps(start, ...rows, before.rows, before.lines, output);
    this.blocks.set(before.rows, kernel.words.slice(output / 4, end / 4));
  }

  all(): Int32Array {
    const all = new Int32Array([...this.blocks.values()].reduce((sum, { length }) => sum + length, 0));
    let end = 0;
    for (const jumps of this.blocks.values()) all.set(jumps, (end += jumps.length) - jumps.length);
    return all;
  }
}
