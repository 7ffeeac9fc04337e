import type { IndexedRows, ParseContext } from './build-block.ts';

/** The rows that hold the columns' own names, as where files were joined end to end: an address on each one's line. */
export function repeatedHeaders(context: ParseContext, { rows, stride, step }: IndexedRows): number[] {
  const { buffer, settings, shape } = context;
  const { names } = settings;
  const { kernel, index } = buffer;
  const cellAt = (row: number, column: number): number =>
    index + row * stride + shape.cellOfColumn[column] * step;
  // `trim` also drops a byte order mark.
  const isHeader = (row: number): boolean =>
    names.every(
      (name, column) => buffer.cellText(cellAt(row, column), shape.dialect.quote).trim() === name.trim(),
    );

  // The first name may follow such a mark, so the search is for the last.
  const last = names.length - 1;
  const name = Buffer.from(names[last]);
  const head = Buffer.concat([name], 8).readBigInt64LE();
  const found: number[] = [];
  for (let row = 0; ; row++) {
    row = kernel.call.findCell(cellAt(0, last), stride, row, rows, name.length, head);
    if (row === rows) return found;
    // A cell that was rewritten lies beyond the window.
    if (isHeader(row)) found.push(Math.min(kernel.words[cellAt(row, last) / 4 + 1], buffer.end - 1));
  }
}
