import { bytesBetween, inputSize, type Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { CorruptData, placeFault, UnsupportedData } from '../../shared/faults.ts';
import type { TypedFile, Wanted } from '../../shared/stored-columns.ts';
import { Codec, MAGIC } from '../format.ts';
import {
  ColumnChunk,
  ColumnMetaData,
  ColumnOrder,
  FileMetaData,
  PageHeader,
  RowGroupData,
  Statistics,
} from '../structs.ts';
import { CODECS } from './codecs.ts';
import { loadLibraries } from './libraries.ts';
import { FIRST_HEADER_BYTES, type ChunkLocation } from './pages.ts';
import { columnsOf, type ParquetColumn } from './schema.ts';
import { Struct } from './struct.ts';
import { meaningsOf } from './writer-metadata.ts';

export interface RowGroup {
  readonly rows: number;
  readonly chunks: readonly Struct[];
}

export interface DescribedChunk extends ChunkLocation {
  readonly expandedBytes: number;
  readonly statistics: Struct | undefined;
}

const TAIL_BYTES = 8;
const MAX_GROUP_ROWS = 2 ** 31 - 1;
// Parsed, a footer takes some twenty times its size on the heap.
const MAX_FOOTER_BYTES = 64 * 1024 * 1024;

/** Returns the footer, and where it starts. */
async function readFooter(input: Input): Promise<[Struct, number]> {
  const file = input.name;
  const head = (await bytesBetween(input, 0, MAGIC.length)).toString('latin1');
  if (head === '') throw new StridaError('EMPTY_INPUT', 'the input is empty.', { file });
  if (head !== MAGIC) {
    const message =
      head === 'PARE'
        ? 'this Parquet file is encrypted. Decrypt it first.'
        : 'this is not a Parquet file: it does not start with PAR1.';
    throw new StridaError('BAD_FORMAT', message, { file });
  }
  const size = await inputSize(input);
  const tail = await bytesBetween(input, Math.max(size - TAIL_BYTES, MAGIC.length), size);
  if (tail.toString('latin1', 4) !== MAGIC) throw new CorruptData('it does not end with PAR1');
  const length = tail.readUInt32LE();
  const start = size - TAIL_BYTES - length;
  if (start < MAGIC.length) throw new CorruptData(`its footer claims ${length} bytes, more than there are`);
  if (length > MAX_FOOTER_BYTES) {
    const message = `the Parquet footer has ${length} bytes, and at most ${MAX_FOOTER_BYTES} are read. Write the data with fewer row groups, or as several files.`;
    throw new StridaError('LIMIT_EXCEEDED', message, { file });
  }
  const footer = Struct.parse(await loadLibraries(), await bytesBetween(input, start, start + length));
  if (!footer) throw new CorruptData('its footer cannot be read');
  return [footer[0], start];
}

/** A file whose footer has been read. */
export class ParquetFile implements TypedFile<ParquetColumn> {
  readonly input: Input;
  readonly columns: ReadonlyMap<string, ParquetColumn>;
  readonly groups: readonly RowGroup[];
  /** For each leaf: whether its bounds follow its type's own order, and not that of signed values. */
  readonly hasTypeOrder: readonly boolean[];
  private readonly dataEnd: number;

  private constructor(input: Input, footer: Struct, dataEnd: number) {
    const { columns, leaves } = columnsOf(footer.structs(FileMetaData.schema), meaningsOf(footer));
    this.input = input;
    this.dataEnd = dataEnd;
    this.columns = new Map(columns.map((column) => [column.name, column]));
    this.groups = footer
      .structs(FileMetaData.rowGroups)
      .map((group) => ({ rows: group.count(RowGroupData.rows), chunks: group.structs(RowGroupData.chunks) }));
    this.hasTypeOrder = footer.has(FileMetaData.columnOrders)
      ? footer.structs(FileMetaData.columnOrders).map((order) => order.has(ColumnOrder.byType))
      : [];
    for (const { rows, chunks } of this.groups) {
      if (rows > MAX_GROUP_ROWS || (rows > 0 && leaves === 0))
        throw new CorruptData(`a row group claims ${rows} rows`);
      if (chunks.length !== leaves) throw new CorruptData('a row group does not fit the schema');
    }
    // Some writers leave the total at 0.
    const total = footer.count(FileMetaData.rows);
    if (total > 0 && total !== this.groups.reduce((sum, { rows }) => sum + rows, 0))
      throw new CorruptData('its row groups do not add up to its rows');
  }

  /** The input must allow reading at any position. */
  static async open(input: Input): Promise<ParquetFile> {
    try {
      return new ParquetFile(input, ...(await readFooter(input)));
    } catch (error) {
      throw placeFault(error, 'Parquet file', input.name);
    }
  }

  /** As far as the statistics tell. */
  hasNoValues(column: Wanted<ParquetColumn>): boolean {
    return this.groups.every(
      (group) =>
        group.rows === 0 ||
        this.chunkOf(group, column).statistics?.get(Statistics.nulls) === BigInt(group.rows),
    );
  }

  /** What a chunk's first page claims to unpack to, or 0. It is a hint: faults are left to the decoder. */
  async firstPageBytes({ start, end }: ChunkLocation): Promise<number> {
    const head = await bytesBetween(this.input, start, Math.min(start + FIRST_HEADER_BYTES, end));
    const size = Struct.parse(await loadLibraries(), head)?.[0].get(PageHeader.expandedBytes);
    return typeof size === 'number' ? size : 0;
  }

  chunkOf({ rows, chunks }: RowGroup, { name, leaf, decoding }: Wanted<ParquetColumn>): DescribedChunk {
    try {
      if (chunks[leaf].bytes(ColumnChunk.otherFile)?.length)
        throw new UnsupportedData('is kept in another file');
      if (chunks[leaf].has(ColumnChunk.encryption)) throw new UnsupportedData('is encrypted');
      const metadata = chunks[leaf].struct(ColumnChunk.metadata);
      const codec = metadata.count(ColumnMetaData.codec);
      const codecName = codec === Codec.lzo ? 'LZO' : `the codec numbered ${codec}`;
      if (!CODECS[codec])
        throw new UnsupportedData(`is compressed with ${codecName}, which strida cannot read`);
      // An offset of 0 stands for none.
      const dataStart = metadata.count(ColumnMetaData.dataStart) || Infinity;
      const start = Math.min(dataStart, metadata.count(ColumnMetaData.dictionaryStart, 0) || Infinity);
      const end = start + metadata.count(ColumnMetaData.storedBytes);
      if (start < MAGIC.length || end > this.dataEnd)
        throw new CorruptData('its pages are said to lie outside the file');
      if (
        metadata.count(ColumnMetaData.physical) !== decoding.physical ||
        metadata.count(ColumnMetaData.values) !== rows
      )
        throw new CorruptData('it does not fit its row group');
      return {
        start,
        end,
        codec,
        expandedBytes: metadata.count(ColumnMetaData.expandedBytes),
        statistics: metadata.optionalStruct(ColumnMetaData.statistics),
      };
    } catch (error) {
      throw placeFault(error, 'Parquet file', this.input.name, name);
    }
  }
}
