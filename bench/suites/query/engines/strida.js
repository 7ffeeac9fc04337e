import * as strida from '../../../../dist/index.js';
import { momentsOf } from '../summary.js';

const { col, count } = strida;

function aggregate([name, first, second]) {
  if (name === 'count') return count();
  return name === 'range' ? col(first).max().sub(col(second).min()) : col(first)[name]();
}

export const load = ({ path }) => strida.readCsv(path);

/** @param {strida.Table[]} tables */
export function group([table], { keys, aggregates }) {
  const named = Object.entries(aggregates).map(([name, spec]) => [name, aggregate(spec)]);
  return table
    .groupBy(...keys)
    .agg(Object.fromEntries(named))
    .collect();
}
/** @param {strida.Table[]} tables */
export const join = ([left, right], { on, how }) => left.join(right, { on, how }).collect();
/** @param {strida.Table[]} tables */
export const filter = ([table], { column, above }) => table.filter(col(column).gt(above)).collect();
/** @param {strida.Table[]} tables */
export const sort = ([table], { by }) => table.sort(by).collect();

const scan = (path) => strida.scanCsv(path).filter(col('v1').gt(3));
export const groupFile = (path) =>
  scan(path)
    .groupBy('id1')
    .agg({ v2: col('v2').sum(), v3: col('v3').mean() })
    .collect();
export const copyFile = (path, output) => strida.writeCsv(scan(path), output);

/** @param {strida.Table} table */
export const rowCount = (table) => table.numRows;
/** @param {strida.Table} table */
export const moments = (table, name) => momentsOf(table.column(name).toTypedArray({ fill: 0 }));
/** @param {strida.Table} table */
export const cell = (table, name, row) => table.column(name).get(row);
