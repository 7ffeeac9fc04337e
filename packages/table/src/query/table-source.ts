import { plural } from '@strida/core';
import type { Parts } from '../parts.ts';
import { loadEngine } from './load-engine.ts';
import type { QuerySource } from './source.ts';

export function tableSource(parts: Parts, rows: number): QuerySource {
  const { fields } = parts;
  return {
    label: `table of ${plural(rows, 'row')} and ${plural(fields.length, 'column')}`,
    paths: [],
    toJSON: () => ({ format: 'table', rows, fields }),
    open: async (run) => (await loadEngine()).openTable(parts, rows, run),
  };
}
