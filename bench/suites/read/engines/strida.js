import { readdirSync } from 'node:fs';
import { readCsv } from '../../../../dist/index.js';

/** @import { Table } from '../../../../dist/index.js' */

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
export const pathsOf = (path) => (path.endsWith('.csv') ? [path] : filesIn(path));

export const read = (path, options) => readCsv(pathsOf(path), options);
/** @param {Table} table */
export const rowCount = (table) => table.numRows;
/** @param {Table} table */
export const values = (table, name) => table.column(name).toArray();

/** @param {Table} table */
export function counts(table) {
  const columns = table.columnNames.map((name) => table.column(name));
  return Object.fromEntries(
    columns.map(({ name, length, nullCount }) => [name, { rows: length, nulls: nullCount }]),
  );
}
