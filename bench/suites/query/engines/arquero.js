import * as aq from 'arquero';
import { momentsOf } from '../summary.js';
import { TABLES } from '../tables.js';

/** It is slow enough that one call for each question must do, and one that takes longer is stopped. */
export const limitMs = 10_000;

function aggregate([name, first, second]) {
  if (name === 'range') return `d => op.max(d.${first}) - op.min(d.${second})`;
  return name === 'count' ? aq.op.count() : aq.op[name === 'std' ? 'stdev' : name](first);
}

/** From the generator, since its CSV reader would take most of the run. Equal cells share one string. */
export function load({ table, rows }) {
  const columns = Object.entries(TABLES[table](rows)).map(([name, { values, label }]) => {
    if (!label) return [name, values];
    const most = values.reduce((a, b) => Math.max(a, b));
    const labels = Array.from({ length: most + 1 }, (_, id) => label(id));
    return [name, Array.from(values, (id) => labels[id])];
  });
  return aq.table(Object.fromEntries(columns));
}

export function group([table], { keys, aggregates }) {
  const named = Object.entries(aggregates).map(([name, spec]) => [name, aggregate(spec)]);
  return table.groupby(keys).rollup(Object.fromEntries(named));
}
export const join = ([left, right], { on, how }) => left[how === 'left' ? 'join_left' : 'join'](right, on);
// Without reify, these two only note what is to be done.
export const filter = ([table], { column, above }) => table.filter(`d => d.${column} > ${above}`).reify();
export const sort = ([table], { by }) => table.orderby(by).reify();

export const rowCount = (table) => table.numRows();
export const moments = (table, name) => momentsOf(table.column(name));
export const cell = (table, name, row) => table.column(name).at(row);
