import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ColumnChecksum } from './checksum.js';
import { READ_SHAPES } from './shapes.js';

const LINES_PER_WRITE = 10_000;

/**
 * Writes a shape as CSV of about `bytes`: one file, or a folder of `parts`. The checksums come from the
 * cells before they are written, so no engine is the judge of another.
 */
export default async function writeShape({ shape, path, bytes, parts }) {
  const { columns, rows, lineEnd = '\n', quoteText = false, quoteAll = false } = READ_SHAPES[shape];
  const names = Object.keys(columns);
  const kinds = Object.values(columns);
  const checksums = kinds.map((kind) => new ColumnChecksum(kind));
  const encode = (cell, at) =>
    quoteAll || (quoteText && kinds[at] === 'text') || /[",\r\n]/.test(cell)
      ? `"${cell.replaceAll('"', '""')}"`
      : cell;
  const header = (quoteAll ? names.map(encode) : names).join(',') + lineEnd;

  if (parts) mkdirSync(path, { recursive: true });
  const paths = parts
    ? Array.from({ length: parts }, (_, part) => join(path, `${String(part).padStart(4, '0')}.csv`))
    : [path];
  for (const file of paths) writeFileSync(file, header);
  const lines = [];
  let part = 0;
  const flush = () => appendFileSync(paths[part], lines.splice(0).join(''));
  let written = Buffer.byteLength(header) * paths.length;
  for await (const cells of rows()) {
    cells.forEach((cell, at) => checksums[at].addCell(cell));
    const line = cells.map(encode).join(',') + lineEnd;
    if (lines.push(line) >= LINES_PER_WRITE) flush();
    written += Buffer.byteLength(line);
    if (written >= bytes) break;
    if (written >= (bytes * (part + 1)) / paths.length) {
      flush();
      part++;
    }
  }
  flush();

  const expected = Object.fromEntries(names.map((name, at) => [name, checksums[at].totals]));
  return { bytes: written, rows: checksums[0].totals.rows, expected };
}
