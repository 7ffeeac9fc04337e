import { packedDtype, pythonTuple, rec, type Dtype, type NDArray } from '@strida/core';
import { inputSize, type SizedInput } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { partsOf, Table } from '@strida/table';
import type { BatchSet, OpenFormat } from '../shared/batch-format.ts';
import type { ReadContext } from '../shared/read-context.ts';
import type { CommonReadOptions } from '../shared/read-options.ts';
import { readNpy } from './npy.ts';

const MAX_COLUMNS = 100_000;

/** Records as they are; a matrix's columns, or a vector, named as those of CSV with no header. */
function recordsOf(array: NDArray, file: string | undefined): NDArray {
  const { ndim, shape, dtype } = array;
  if (dtype.names && ndim === 1) return array;
  const count = ndim === 2 ? shape[1] : 1;
  if (dtype.names || ndim < 1 || ndim > 2 || count < 1 || count > MAX_COLUMNS) {
    const message = `an array of shape ${pythonTuple(shape)} is not a table. Give records along one axis, a vector, or a matrix of 1 to ${MAX_COLUMNS} columns.`;
    throw new StridaError('SHAPE_MISMATCH', message, { file });
  }
  const columns = Array.from({ length: count }, (_, index) =>
    ndim === 1 ? array : array.slice(`:, ${index}`),
  );
  return rec.fromarrays<Dtype>(columns, {
    dtype: packedDtype(columns.map((_, index) => ({ name: `column_${index + 1}`, dtype }))),
  });
}

/** `unnamed` stands in messages for an input that has no name. */
export async function openNpy(
  context: ReadContext,
  { columns }: CommonReadOptions,
  unnamed: string | undefined,
): Promise<OpenFormat> {
  const tables: Table[] = [];
  let done = 0;
  for (const given of context.inputs) {
    const input = await context.rereadable(given);
    const size = await inputSize(input);
    // The array, and the table that is made of it.
    context.budget.hold(2 * size, 'The array', 'Convert a smaller one');
    const file = input.name ?? unnamed;
    const sized: SizedInput = { name: file, size, span: (from, to) => input.span(from, to), close: () => {} };
    const records = recordsOf(await readNpy(sized), file);
    tables.push(Table.fromStructured(columns ? records.fields([...columns]) : records));
    done += size;
  }
  const table = Table.concat(tables);
  const { schema } = table;
  return {
    names: table.columnNames,
    fields: (names) => names.map((name) => ({ name, type: schema[name] })),
    batches(names): BatchSet[] {
      const places = names.map((name) => table.columnNames.indexOf(name));
      const batches = partsOf(table).batches.map(({ length, vectors }) => ({
        length,
        vectors: places.map((place) => vectors[place]),
      }));
      return [{ batches, bytes: 0, done }];
    },
  };
}
