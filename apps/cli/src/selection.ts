import { parseWhere, type Query, type Table } from '@strida/table';
import type { RowFlags } from './row-flags.ts';

/** Parses --where at once, so that a mistake in it costs no reading. It may name columns that --select leaves out. */
export function selectionOf({ where, select }: RowFlags): (data: Table | Query) => Table | Query {
  const condition = where === undefined ? undefined : parseWhere(where);
  return (data) => {
    const rows = condition ? data.filter(condition) : data;
    return select ? rows.select(...select) : rows;
  };
}
