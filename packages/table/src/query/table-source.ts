import { plural } from '@strida/core';
import type { Parts } from '../parts.ts';
import { picked, pickedPlaces } from './flow.ts';
import { outputOf } from './run.ts';
import type { QuerySource } from './source.ts';

export function tableSource({ fields, batches, warnings, rejects }: Parts): QuerySource {
  const rows = batches.reduce((sum, { length }) => sum + length, 0);
  return {
    label: `table of ${plural(rows, 'row')} and ${plural(fields.length, 'column')}`,
    paths: [],
    toJSON: () => ({ format: 'table', rows, fields }),
    open: (run) => ({
      names: fields.map(({ name }) => name),
      fields,
      notes: () => ({ warnings, rejects }),
      reader(columns) {
        const wanted = new Set(columns);
        const places = [...fields.keys()].filter((place) => wanted.has(fields[place].name));
        return {
          fields: places.map((place) => fields[place]),
          async *run(pipeline, onProgress) {
            const direct = pickedPlaces(pipeline, fields);
            if (direct) yield outputOf(picked(batches, direct));
            else yield* run.over(pipeline, picked(batches, places), onProgress);
            if (direct || rows === 0) onProgress?.({ done: rows, total: rows });
          },
        };
      },
    }),
  };
}
