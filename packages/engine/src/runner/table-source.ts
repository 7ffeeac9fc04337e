import type { TableData } from '@strida/columns';
import { plural } from '@strida/runtime';
import type { QuerySource } from './source.ts';

export function tableSource(parts: TableData, rows: number): QuerySource {
  const { fields } = parts;
  return {
    label: `table of ${plural(rows, 'row')} and ${plural(fields.length, 'column')}`,
    paths: [],
    toJSON: () => ({ format: 'table', rows, fields }),
    open: async (run) => (await import('./open-table.ts')).openTable(parts, rows, run),
  };
}
