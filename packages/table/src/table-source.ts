import type { Parts } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import { plural } from '@strida/runtime';
import { loadEngine } from './load-engine.ts';

export function tableSource(parts: Parts, rows: number): QuerySource {
  const { fields } = parts;
  return {
    label: `table of ${plural(rows, 'row')} and ${plural(fields.length, 'column')}`,
    paths: [],
    toJSON: () => ({ format: 'table', rows, fields }),
    open: async (run) => (await loadEngine()).openTable(parts, rows, run),
  };
}
