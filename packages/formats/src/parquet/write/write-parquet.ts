import { sliceBatch, textBytesOf, type Batch, type Field } from '@strida/columns';
import { defineEncoder, QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, invalidArgument, quoted, rule, StridaError, type Rules } from '@strida/runtime';
import { writeEncoded, type FileStart } from '@strida/table';
import type { Writer } from '../../shared/format.ts';
import { Codec, MAGIC } from '../format.ts';
import { PageMemory } from '../page-memory.ts';
import { writeChunk } from './column-chunk.ts';
import { footerOf, type GroupNote } from './footer.ts';
import { loadThriftWriter } from './thrift-writer.ts';

/** How to write Parquet. */
export interface WriteParquetOptions extends QueryOptions {
  /** The codec of every page: `'snappy'` by default. */
  compression?: 'snappy' | 'gzip' | 'brotli' | 'none' | undefined;
}

const RULES: Rules<WriteParquetOptions> = {
  ...QUERY_RULES,
  compression: rule.oneOf('snappy', 'gzip', 'brotli', 'none'),
};

// A task's rows make one row group, unless a join has multiplied them past these.
const GROUP_ROWS = 1024 * 1024;
const CHUNK_TEXT_BYTES = 32 * 1024 * 1024;
// The kernel holds a text three times over.
const MAX_CELL_BYTES = 512 * 1024 * 1024;

function rowGroupsOf(batch: Batch, fields: readonly Field[]): Batch[] {
  const { length, vectors } = batch;
  const longest = vectors.findIndex(
    (vector) => textBytesOf(vector) > (length > 1 ? CHUNK_TEXT_BYTES : MAX_CELL_BYTES),
  );
  if (longest < 0 && length <= GROUP_ROWS) return [batch];
  if (length === 1) {
    const column = fields[longest].name;
    const message = `column ${quoted(column)} holds a text of more than ${MAX_CELL_BYTES} bytes, which cannot be written. Leave it out.`;
    throw new StridaError('LIMIT_EXCEEDED', message, { column });
  }
  const half = length >>> 1;
  return [sliceBatch(batch, 0, half), sliceBatch(batch, half, length)].flatMap((part) =>
    rowGroupsOf(part, fields),
  );
}

export const parquetEncoder = defineEncoder<number, GroupNote[]>({
  name: 'parquet',
  kernels: ['parquet'],
  wholeTask: true,
  async open(codec, fields) {
    const thrift = await loadThriftWriter();
    return (batch, write) =>
      rowGroupsOf(batch, fields).map(({ vectors }) =>
        vectors.map((vector) =>
          PageMemory.use(Infinity, (memory) => writeChunk(memory, vector, { codec, thrift, write })),
        ),
      );
  },
});

export const parquetWriter: Writer<WriteParquetOptions> = (data, target, options) => {
  checkOptions(options, RULES);
  const { compression = 'snappy', ...run } = options;
  const codec = Codec[compression];
  async function begin(fields: readonly Field[]): Promise<FileStart<number, GroupNote[]>> {
    if (fields.length === 0) throw invalidArgument('A Parquet file needs at least one column.');
    const thrift = await loadThriftWriter();
    const tail = (notes: GroupNote[][]): Uint8Array => footerOf(fields, notes.flat(), codec, thrift);
    return { setup: codec, head: Buffer.from(MAGIC), tail };
  }
  return writeEncoded(data, target, { encoder: parquetEncoder, begin }, run);
};
