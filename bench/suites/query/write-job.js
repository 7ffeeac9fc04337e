import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { TABLES } from './tables.js';

const LINES_PER_WRITE = 10_000;

/** Writes one of the tables as CSV. */
export default function writeTable({ table, rows, path }) {
  const made = TABLES[table](rows);
  const columns = Object.values(made);
  const { length } = columns[0].values;
  const file = openSync(path, 'w');
  writeFileSync(file, `${Object.keys(made)}\n`);
  for (let start = 0; start < length; start += LINES_PER_WRITE) {
    let text = '';
    for (let row = start; row < Math.min(length, start + LINES_PER_WRITE); row++) {
      text += `${columns.map(({ values, label = String }) => label(values[row])).join(',')}\n`;
    }
    writeFileSync(file, text);
  }
  // Or the disk is still busy with it while the first engine is timed.
  fsyncSync(file);
  closeSync(file);
  return { rows: length };
}
