import { packedDtype, pythonTuple, rec, type Dtype, type NDArray } from '@strida/core';
import { withSpan, type ByteSource, type Input, type Source } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { partsOf, Table, type Query } from '@strida/table';
import { scanBatches, type BatchFormat, type BatchSet } from '../shared/batch-format.ts';
import { checkReadOptions, READ_RULES, type ReadOptions } from '../shared/read-options.ts';
import { readNpy } from './npy.ts';

const MAX_COLUMNS = 100_000;
const PIECE_BYTES = 2 ** 30;

function byteSourceOf(input: Input, size: number): ByteSource {
  return {
    left: size,
    async read(target) {
      for (let at = 0; at < target.length; at += PIECE_BYTES) {
        const [start, length] = [size - this.left, Math.min(PIECE_BYTES, target.length - at)];
        withSpan(await input.span(start, start + length), (read) => read(target, at, start, length));
        this.left -= length;
      }
    },
  };
}

/** Records as they are; a matrix's columns, or a vector, named as those of CSV with no header. */
function recordsOf(array: NDArray, file: string): NDArray {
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

const NPY: BatchFormat<ReadOptions> = {
  name: 'NumPy',
  async open(inputs, { columns }) {
    const tables: Table[] = [];
    let done = 0;
    for (const given of inputs.list) {
      const input = await inputs.rereadable(given);
      const size = input.size ?? (await input.span(0, Infinity)).end;
      // The array, and the table that is made of it.
      inputs.budget.hold(2 * size, 'The array', 'Convert a smaller one');
      const file = input.name ?? 'stdin';
      const records = recordsOf(await readNpy(byteSourceOf(input, size), file), file);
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
  },
};

/** A query over the rows of .npy files, which it holds in memory. */
export function scanNpy(source: Source, options: ReadOptions = {}): Query {
  checkReadOptions(options, READ_RULES);
  return scanBatches(NPY, source, options);
}
