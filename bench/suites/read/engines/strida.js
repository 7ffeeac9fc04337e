export { readCsv as read } from '../../../../dist/index.js';

export const rowCount = (table) => table.numRows;
export const values = (table, name) => table.column(name).toArray();

export function counts(table) {
  const columns = table.columnNames.map((name) => table.column(name));
  return Object.fromEntries(
    columns.map(({ name, length, nullCount }) => [name, { rows: length, nulls: nullCount }]),
  );
}
