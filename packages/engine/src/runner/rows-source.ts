import type { Readable } from 'node:stream';
import type { ColumnType } from '@strida/columns';
import type { Rows } from './row-puller.ts';
import type { QuerySource } from './source.ts';

export function rowsSource(rows: Rows, types: ReadonlyMap<string, ColumnType>): QuerySource {
  // A Node stream that fails before its query reads it would end the process. The read still meets the error.
  if ('pipe' in rows) (rows as Readable).on('error', () => {});
  return {
    label: 'scanRows',
    paths: [],
    passesOnce: true,
    toJSON: () => ({ call: 'scanRows', schema: Object.fromEntries(types) }),
    open: async (run) => (await import('./open-rows.ts')).openRows(rows, types, run),
  };
}
