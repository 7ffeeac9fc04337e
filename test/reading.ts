import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readCsv } from '@strida/formats';
import { afterAll, expect } from 'vitest';
// It registers the formats, so that a reader can name another's file.
import '../packages/strida/src/formats.ts';

export const read = (text, options) => readCsv(Buffer.from(text), options);

/** All that a user can see of a table, as plain data. */
export function contents(table) {
  const columns = table.columnNames.map((name) => table.column(name));
  return {
    names: [...table.columnNames],
    types: columns.map((column) => column.type),
    columns: columns.map((column) => column.toArray()),
  };
}

export const rowsOf = (table) => {
  const { columns } = contents(table);
  return Array.from({ length: table.numRows }, (_, row) => columns.map((values) => values[row]));
};

/** The type and values of one column of cells, which stand beside a row number so that no row is blank. */
export async function columnOf(cells, options = {}) {
  const delimiter = options.delimiter ?? ',';
  const text = ['n,v', ...cells.map((cell, row) => [row, cell])]
    .map((row) => (Array.isArray(row) ? row.join(delimiter) : row.replace(',', delimiter)))
    .join('\n');
  const column = (await read(text, { delimiter, skipRows: 0, ...options })).column('v');
  return [column.type, column.toArray()];
}

export const failure = (promise) =>
  promise.then(
    () => {
      throw new Error('The call did not fail.');
    },
    (error) => error,
  );

/**
 * The name and code that a damaged file may give; the damage may be to a column's type or name.
 * A crash in a task would be a StridaError too, as WORKER_FAILED.
 */
export const DAMAGE = ['StridaError', expect.stringMatching(/^(BAD_FORMAT|TYPE_MISMATCH|UNKNOWN_COLUMN)$/)];

/** A folder that goes when the test file ends. Returns a function that writes a file in it. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'strida-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

/** Until its workers have started, the calling thread does a job's tasks itself. */
export async function startWorkers(threads) {
  await read(`a\n${'1\n'.repeat(200)}`, { threads, chunkBytes: 8 });
  await setTimeout(150 * threads);
}
