import { markedFields, pickVectors, type TableData } from '@strida/columns';
import { pickedPlaces } from '../operators/flow.ts';
import { outputOf, type Run } from './run.ts';
import type { OpenSource } from './source.ts';

/** A table for the length of one run. */
export function openTable(parts: TableData, rows: number, run: Run): OpenSource {
  const { batches, warnings, rejects } = parts;
  const fields = markedFields(parts);
  return {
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
          if (direct) yield outputOf(pickVectors(batches, direct));
          else yield* run.over(pipeline, pickVectors(batches, places), onProgress);
          if (direct || rows === 0) onProgress?.({ done: rows, total: rows });
        },
      };
    },
  };
}
