import { closeSync, openSync, writeFileSync } from 'node:fs';
import { ColumnChecksum } from './checksum.js';
import { SHAPES } from './shapes.js';

const LINES_PER_WRITE = 10_000;

/**
 * Writes a shape as CSV of about `bytes`. The checksums come from the cells before they are written,
 * so no engine is the judge of another.
 */
export default async function writeShape({ shape, path, bytes }) {
  const { columns, rows, lineEnd = '\n', quoteText = false } = SHAPES[shape];
  const names = Object.keys(columns);
  const kinds = Object.values(columns);
  const checksums = kinds.map((kind) => new ColumnChecksum(kind));
  const encode = (cell, at) =>
    (quoteText && kinds[at] === 'text') || /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

  const file = openSync(path, 'w');
  const lines = [names.join(',') + lineEnd];
  const flush = () => writeFileSync(file, lines.splice(0).join(''));
  let written = Buffer.byteLength(lines[0]);
  for await (const cells of rows()) {
    cells.forEach((cell, at) => checksums[at].addCell(cell));
    const line = cells.map(encode).join(',') + lineEnd;
    if (lines.push(line) >= LINES_PER_WRITE) flush();
    written += Buffer.byteLength(line);
    if (written >= bytes) break;
  }
  flush();
  closeSync(file);

  const expected = Object.fromEntries(names.map((name, at) => [name, checksums[at].totals]));
  return { bytes: written, rows: checksums[0].totals.rows, expected };
}
