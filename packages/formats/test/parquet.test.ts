import { createReadStream, readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  parquetGroupRows,
  readCsv,
  readParquet,
  scanParquet,
  scanParquetGroups,
  writeParquet,
} from '@strida/formats';
import { col, count, lit, Table } from '@strida/table';
import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { serializeTCompactProtocol } from 'hyparquet-writer/src/thrift.js';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { describe, expect, test } from 'vitest';
import { DAMAGE, failure, scratchFiles } from '../../../test/reading.ts';
import { cellsOf, EVERY_TYPE, EXTREMES } from './every-type.ts';

const scratch = scratchFiles();
let made = 0;
const file = (bytes: Buffer) => scratch(`${made++}.parquet`, bytes);
const series = <Cell>(length: number, cell: (row: number) => Cell) =>
  Array.from({ length }, (_, row) => cell(row));
const arrayBuffer = (bytes: Buffer) => new Uint8Array(bytes).buffer;

async function written(data, options = {}) {
  const chunks: Buffer[] = [];
  const write = (chunk, _, done) => done(void chunks.push(Buffer.from(chunk)));
  await writeParquet(data, new Writable({ write }), options);
  return Buffer.concat(chunks);
}

/** A file of hyparquet-writer's. */
function foreign(
  columns: Record<string, unknown[]>,
  { encoding, elements, ...options }: Record<string, unknown> = {},
) {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data, encoding }));
  const schema = elements && [
    { name: 'root', num_children: columnData.length },
    ...columnData.map(({ name }) => ({ name, repetition_type: 'OPTIONAL', ...elements[name] })),
  ];
  return Buffer.from(parquetWriteBuffer({ columnData, schema, ...options } as never));
}

/** The same file after a change to its footer, whose fields go by their numbers. */
function withFooter(bytes: Buffer, change: (footer) => void) {
  const offset = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  const footer = deserializeTCompactProtocol({ view: new DataView(arrayBuffer(bytes)), offset });
  change(footer);
  const writer = new ByteWriter();
  serializeTCompactProtocol(writer, footer);
  writer.appendUint32(writer.offset);
  return Buffer.concat([bytes.subarray(0, offset), writer.getBytes(), Buffer.from('PAR1')]);
}

const repeated = (times: number) =>
  Object.fromEntries(
    Object.entries(EXTREMES).map(([name, cells]) => [name, series(4 * times, (row) => cells[row % 4])]),
  );

describe('round trips', () => {
  test.each(['snappy', 'gzip', 'brotli', 'none'])(
    'every type keeps its nulls and extremes under %s',
    async (compression) => {
      for (const cells of [EXTREMES, repeated(300)]) {
        const table = await readParquet(
          await written(Table.fromColumns(cells, { schema: EVERY_TYPE }), { compression }),
        );
        expect(table.schema).toEqual(EVERY_TYPE);
        expect(cellsOf(table)).toEqual(cells);
      }
    },
  );

  test.each(['snappy', 'gzip', 'brotli'])('hyparquet reads every type under %s', async (compression) => {
    for (const cells of [EXTREMES, repeated(300)]) {
      const bytes = await written(Table.fromColumns(cells, { schema: EVERY_TYPE }), { compression });
      const rows = await parquetReadObjects({ file: arrayBuffer(bytes), compressors });
      // It makes doubles of decimals.
      const rounded = (cell) => (cell === null ? null : Number(cell).toPrecision(14));
      for (const name of Object.keys(cells)) {
        const form = name.startsWith('decimal') ? rounded : (cell) => cell;
        expect(rows.map((row) => form(row[name]))).toEqual(cells[name].map(form));
      }
    }
  });

  test('no rows, nothing but nulls, and any name', async () => {
    const table = Table.fromColumns(EXTREMES, { schema: EVERY_TYPE });
    for (const part of [
      table.head(0),
      table.slice(1, 2),
      table.select('int8').rename({ int8: '__proto__' }),
    ]) {
      const back = await readParquet(await written(part));
      expect([back.columnNames, back.toRows()]).toEqual([part.columnNames, part.toRows()]);
    }
  });

  test('runs, repeats and texts of any length come back, here and in hyparquet', async () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'ab', 'é', 'a longer piece of text'),
      maxLength: 12,
    });
    const run = fc.tuple(
      fc.option(text),
      fc.option(fc.integer()),
      fc.option(fc.boolean()),
      fc.integer({ min: 1, max: 40 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(run, { minLength: 1, maxLength: 60, size: 'max' }), async (runs) => {
        const rows = runs.flatMap(([s, n, b, length]) => series(length, () => ({ s, n, b })));
        const bytes = await written(Table.fromRows(rows, { schema: { s: 'string', n: 'int32', b: 'bool' } }));
        expect(await parquetReadObjects({ file: arrayBuffer(bytes) })).toEqual(rows);
        expect((await readParquet(bytes)).toRows()).toEqual(rows);
        expect(
          (await readParquet(foreign({ s: [...rows.map(({ s }) => s), ''] }))).column('s').toArray(),
        ).toEqual([...rows.map(({ s }) => s), '']);
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test('many row groups come out the same on one thread and on two', async () => {
    const cells = {
      id: series(300_000, (row) => row),
      few: series(300_000, (row) => (row % 9 ? `key ${(row * 7919) % 5000}` : null)),
      all: series(300_000, (row) => `row number ${row}`),
    };
    const bytes = await written(Table.fromColumns(cells), { threads: 2 });
    expect(bytes.equals(await written(Table.fromColumns(cells), { threads: 1 }))).toBe(true);
    const groups = parquetMetadata(arrayBuffer(bytes)).row_groups;
    expect(groups.length).toBeGreaterThan(1);
    expect(groups[0].columns.map(({ meta_data }) => meta_data!.encodings.includes('RLE_DICTIONARY'))).toEqual(
      [false, true, false],
    );
    for (const source of [file(bytes), Readable.from([bytes])])
      expect(
        JSON.stringify(cellsOf(await readParquet(source, { threads: 2 }))) === JSON.stringify(cells),
      ).toBe(true);
  });

  test('statistics hold the bounds, in the order of each type', async () => {
    const long = 'é'.repeat(100);
    const table = Table.fromColumns(
      { u: [1, 2 ** 32 - 1, null], f: [0, 0, 0], nan: [1, NaN, 2], s: [long, 'b', null] },
      { schema: { u: 'uint32', f: 'float64' } },
    );
    const [{ columns }] = parquetMetadata(arrayBuffer(await written(table))).row_groups;
    expect(
      columns
        .map(({ meta_data }) => meta_data!.statistics!)
        .map((each) => [each.min_value, each.max_value, each.null_count]),
    ).toEqual([
      [1, 2 ** 32 - 1, 1n],
      [-0, 0, 0n],
      [undefined, undefined, 0n],
      ['b', `${'é'.repeat(31)}ê`, 1n],
    ]);
  });
});

describe("other writers' files", () => {
  const gaps = <Cell>(cell: (row: number) => Cell) =>
    series(3000, (row) => (row % 7 === 3 ? null : cell(row)));
  test.each([
    ['PLAIN', gaps((row) => row % 3 === 0)],
    ['RLE', gaps((row) => row % 50 < 30)],
    ['RLE_DICTIONARY', gaps((row) => `v${row % 300}`)],
    ['DELTA_BINARY_PACKED', gaps((row) => (row * row) % 1001)],
    ['DELTA_BINARY_PACKED', gaps((row) => BigInt(row) ** 5n)],
    ['DELTA_LENGTH_BYTE_ARRAY', gaps((row) => 'é'.repeat(row % 9))],
    ['DELTA_BYTE_ARRAY', gaps((row) => `prefix ${row}`)],
    ['BYTE_STREAM_SPLIT', gaps((row) => row + 0.25)],
  ])('%s is read across pages and row groups', async (encoding, cells) => {
    const bytes = foreign({ x: cells }, { encoding, pageSize: 300, rowGroupSize: 1100 });
    expect((await readParquet(bytes)).column('x').toArray()).toEqual(cells);
  });

  test.each(['zstd', 'lz4'])(
    "DuckDB's %s file is read, with text for the types that strida lacks",
    async (codec) => {
      const path = new URL(`fixtures/duckdb-${codec}.parquet`, import.meta.url);
      const error = await failure(readParquet(path));
      expect([error.code, error.column]).toEqual(['TYPE_MISMATCH', 'list']);
      expect(error.message).toMatch(/nested.*columns option/);
      expect((await scanParquet(path).drop('list', 'blob', 'span').collect()).toRows()).toEqual([
        {
          small: '-0.05',
          wide: '12345678901234567890123456789.012',
          id: '00112233-4455-6677-8899-aabbccddeeff',
          clock: '23:59:01.000002',
          millis: new Date(-1),
        },
        { small: null, wide: null, id: null, clock: null, millis: null },
      ]);
      for (const column of ['blob', 'span'])
        expect(await failure(readParquet(path, { columns: [column] }))).toMatchObject({
          code: 'TYPE_MISMATCH',
          column,
        });
    },
  );

  test('nanoseconds are rounded down, with a warning only if some are lost', async () => {
    const nanos = {
      type: 'INT64',
      logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'NANOS' },
    };
    const bytes = foreign(
      { fine: [-1n, 1999n], whole: [-1000n, 2000n] },
      { elements: { fine: nanos, whole: nanos } },
    );
    const heard: unknown[] = [];
    const table = await readParquet(bytes, { onWarning: (warning) => heard.push(warning) });
    expect(cellsOf(await table.cast({ fine: 'int64', whole: 'int64' }).collect())).toEqual({
      fine: [-1n, 1n],
      whole: [-1n, 2n],
    });
    expect(heard).toMatchObject([{ code: 'LOST_PRECISION', column: 'fine' }]);
    expect(table.warnings).toEqual(heard);
  });

  test('bytes that are UTF-8 only when joined are not text', async () => {
    for (const encoding of ['PLAIN', 'RLE_DICTIONARY']) {
      const bytes = foreign({ x: [Uint8Array.of(0xc3), Uint8Array.of(0xa9)] }, { encoding });
      expect(await failure(readParquet(bytes))).toMatchObject({ code: 'TYPE_MISMATCH', column: 'x' });
    }
  });

  test('a row group whose text is one page is read by one task', async () => {
    const cells = series(3000, (row) => String(row).padEnd(10_000, '.'));
    const bytes = foreign({ text: cells }, { encoding: 'PLAIN', rowGroupSize: 3000, pageSize: 2 ** 26 });
    const reports = [];
    const table = await readParquet(bytes, { onProgress: ({ done }) => reports.push(done) });
    expect(reports).toEqual([3000]);
    expect(table.column('text').toArray()).toEqual(cells);
  });

  test('a row group too large for one task is cut, and so is a batch that a dictionary swells', async () => {
    const wide = foreign(
      { x: series(260_000, (row) => (row % 11 ? String(row).padStart(120) : null)) },
      { rowGroupSize: 1e6 },
    );
    let tasks = 0;
    const cells = (await readParquet(wide, { onProgress: () => tasks++ })).column('x').toArray();
    expect([tasks, cells.length]).toEqual([2, 260_000]);
    expect(cells.every((cell, row) => cell === (row % 11 ? String(row).padStart(120) : null))).toBe(true);

    const texts = ['a'.repeat(10_000), 'b'.repeat(9000)];
    const swollen = await readParquet(
      foreign({ x: series(4000, (row) => texts[row % 3 ? 0 : 1]) }, { rowGroupSize: 1e6 }),
    );
    expect(
      swollen
        .column('x')
        .toArray()
        .map((cell, row) => cell === texts[row % 3 ? 0 : 1]),
    ).toEqual(series(4000, () => true));
  });
});

describe('sources and options', () => {
  const bytes = foreign({ a: [1, 2, 3], b: ['x', 'y', 'z'] }, { rowGroupSize: 1 });

  test('a path, a URL, bytes and streams give one table', async () => {
    const path = file(bytes);
    for (const source of [
      path,
      pathToFileURL(path),
      arrayBuffer(bytes),
      createReadStream(path),
      new Blob([bytes]).stream(),
    ])
      expect(cellsOf(await readParquet(source))).toEqual({ a: [1, 2, 3], b: ['x', 'y', 'z'] });
  });

  test('a list is matched by name, and columns and limit apply to all of it', async () => {
    const paths = [file(bytes), file(foreign({ b: ['p', 'q'], a: [4, 5] }))];
    const table = await readParquet(paths, { columns: ['b', 'a'], limit: 4 });
    expect([table.columnNames, cellsOf(table)]).toEqual([
      ['b', 'a'],
      { b: ['x', 'y', 'z', 'p'], a: [1, 2, 3, 4] },
    ]);
    expect(
      (await scanParquet(paths, { limit: 4 }).filter(col('a').gt(3)).agg({ n: count() }).collect()).toRows(),
    ).toEqual([{ n: 1 }]);
    expect((await scanParquet(paths).agg({ n: count() }).collect()).toRows()).toEqual([{ n: 5 }]);
    for (const other of [{ a: ['1'], b: ['x'] }, { b: ['x'] }])
      expect(await failure(readParquet([paths[0], file(foreign(other))]))).toMatchObject({
        code: 'SCHEMA_MISMATCH',
        column: 'a',
      });
  });

  test('given row groups are read alone', async () => {
    const path = file(bytes);
    expect(await parquetGroupRows(path)).toEqual([1, 1, 1]);
    expect((await scanParquetGroups(path, {}, [0, 2]).collect()).column('a').toArray()).toEqual([1, 3]);
    expect(await failure(scanParquetGroups(path, {}, [3]).collect())).toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
    expect(JSON.stringify(scanParquet(path, { limit: 2, threads: 1 }))).toContain(
      JSON.stringify({ format: 'parquet', paths: [path], options: { limit: 2 } }),
    );
  });

  test('wrong options, columns and formats are refused', async () => {
    const codes = [
      readParquet(bytes, { colums: [] } as never),
      written(scanParquet(bytes), { compression: 'zip' }),
      readParquet(bytes, { columns: ['c'] }),
      readParquet(Buffer.from('a,b\n1,2\n')),
      readCsv(bytes),
      readParquet(Buffer.alloc(0)),
      readParquet(bytes, { memoryLimit: 8 }),
    ].map(async (run) => (await failure(run)).code);
    expect(await Promise.all(codes)).toEqual([
      'INVALID_ARGUMENT',
      'INVALID_ARGUMENT',
      'UNKNOWN_COLUMN',
      'BAD_FORMAT',
      'BAD_FORMAT',
      'EMPTY_INPUT',
      'MEMORY_LIMIT',
    ]);
  });
});

describe('skipping by statistics', () => {
  const cells = {
    n: [1, 2, null, 4, null, null, 7, 7],
    f: [1.5, NaN, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5],
    s: ['a', 'b', 'c', 'd', 'z', 'é', '\uffff', '😀'],
    t: series(8, (row) => new Date(Date.UTC(2024, 0, 1 + row))),
  };
  // Most writers do not count the NaNs.
  const bytes = withFooter(foreign(cells, { rowGroupSize: 2 }), (footer) => {
    for (const group of footer.field_4) delete group.field_1[1].field_3.field_12.field_9;
  });

  async function scanned(query) {
    let rowsRead = 0;
    const table = await query.collect({ onProgress: ({ total }) => (rowsRead = total) });
    return { rows: table.toRows(), rowsRead };
  }

  test.each([
    ['greater', col('n').gt(4), 2],
    ['at least', col('n').ge(4), 4],
    ['a fraction', col('n').lt(1.5), 2],
    ['unequal', col('n').ne(7), 4],
    ['negated', col('n').le(4).not(), 2],
    ['null', col('n').isNull(), 4],
    ['not null', col('n').isNotNull(), 6],
    ['a list', col('n').isIn([2, 5]), 2],
    ['either', col('n').eq(1).or(col('s').eq('z')), 4],
    ['both', col('n').lt(5).and(col('s').gt('b')), 2],
    ['below, among floats', col('f').lt(2), 2],
    ['above, where NaN may hide', col('f').gt(100), 8],
    ['not below, where NaN may hide', col('f').lt(100).not(), 8],
    ['code points', col('s').gt('\uffff'), 2],
    ['a time as text', col('t').ge('2024-01-07'), 2],
    ['a time in another spelling', col('t').ge('Jan 7 2024 1:00 AM +01'), 2],
    [
      'a time whose order is given',
      col('t').ge(lit('07/01/2024').cast('timestamptz', { dateOrder: 'dmy' })),
      8,
    ],
    ['a Date', col('t').lt(new Date('2024-01-02')), 2],
    ['a wall clock', col('t').cast('timestamp', { timeZone: 'Asia/Tokyo' }).gt('2024-01-08 05:00'), 8],
    ['a computed value', col('n').mul(-1).lt(-4), 8],
  ])('%s', async (_, condition, rowsRead) => {
    const rows = (await Table.fromColumns(cells).filter(condition).collect()).toRows();
    expect(rows.length).toBeGreaterThan(0);
    expect(await scanned(scanParquet(bytes).filter(condition))).toEqual({ rows, rowsRead });
  });

  test('a renamed column is followed, and a replaced one is not', async () => {
    const swapped = scanParquet(bytes).select('n', 's').rename({ n: 's', s: 'n' }).filter(col('s').eq(4));
    expect(await scanned(swapped)).toEqual({ rows: [{ s: 4, n: 'd' }], rowsRead: 2 });
    const replaced = scanParquet(bytes)
      .select('n')
      .withColumns({ n: col('n').add(100) })
      .filter(col('n').eq(104));
    expect((await scanned(replaced)).rows).toEqual([{ n: 104 }]);
  });

  test("strida's own files say where there is no NaN", async () => {
    for (const [f, rowsRead] of [
      [[1.5, 2], 0],
      [[1.5, NaN], 2],
    ] as const)
      expect(
        (await scanned(scanParquet(await written(Table.fromColumns({ f }))).filter(col('f').gt(9)))).rowsRead,
      ).toBe(rowsRead);
  });
});

describe('damage', () => {
  const table = Table.fromColumns({
    s: series(60, (row) => (row % 5 ? `text ${row % 4}` : null)),
    n: series(60, (row) => row),
  });

  test('a file cut off anywhere is refused by name', async () => {
    const bytes = await written(table);
    for (let length = 1; length < bytes.length; length++)
      expect((await failure(readParquet(bytes.subarray(0, length)))).code).toBe('BAD_FORMAT');
    const path = file(bytes.subarray(0, 100));
    expect(await failure(readParquet(path))).toMatchObject({
      file: path,
      message: expect.stringContaining('cut off'),
    });
  });

  test("a changed bit in strida's pages never changes a value", async () => {
    const bytes = await written(table);
    const expected = JSON.stringify(table.toRows());
    for (let bit = 0; bit < 8 * (bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8)); bit++) {
      const changed = Buffer.from(bytes);
      changed[bit >> 3] ^= 1 << (bit & 7);
      const outcome = await readParquet(changed).then(
        (back) => JSON.stringify(back.toRows()),
        (error) => [error.name, error.code],
      );
      expect(outcome, `bit ${bit}`).toEqual(Array.isArray(outcome) ? DAMAGE : expected);
    }
  });

  test('with no checksums, changed bytes still raise nothing but a StridaError', async () => {
    const { s, n } = cellsOf(table);
    const files = [
      ...['RLE_DICTIONARY', 'PLAIN'].map((encoding) => foreign({ s, n }, { encoding })),
      foreign({ s }, { encoding: 'DELTA_BYTE_ARRAY', codec: 'UNCOMPRESSED' }),
      foreign({ s, n }, { encoding: 'RLE_DICTIONARY', codec: 'UNCOMPRESSED' }),
      readFileSync(new URL('fixtures/duckdb-zstd.parquet', import.meta.url)),
    ];
    const change = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 0x19, 0x7f, 0x80, 0xfc, 0xff));
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...files),
        fc.array(change, { minLength: 1, maxLength: 3 }),
        async (bytes, changes) => {
          const changed = Buffer.from(bytes);
          for (const [at, value] of changes) changed[at % bytes.length] = value;
          const columns = bytes === files[4] ? ['small', 'wide', 'id', 'clock', 'millis'] : undefined;
          await readParquet(changed, { columns }).catch((error) =>
            expect([error.name, error.code], error.stack).toEqual(DAMAGE),
          );
        },
      ),
      { seed: 7, numRuns: 3000 },
    );
  });

  test('huge claims are refused without memory being taken for them', async () => {
    const bytes = foreign({ n: [1, 2, 3] });
    const claimRows = (rows: bigint) => (footer) => {
      footer.field_3 = footer.field_4[0].field_3 = footer.field_4[0].field_1[0].field_3.field_5 = rows;
    };
    // Lists inside lists, each of 33 million items.
    const lists = Buffer.from(`19${'f9c0c0e00f'.repeat(12)}`, 'hex');
    const sources = [
      withFooter(bytes, claimRows(2n ** 60n)),
      withFooter(bytes, claimRows(2n ** 31n - 1n)),
      withFooter(bytes, (footer) => (footer.field_4[0].field_1[0].field_3.field_7 = 2n ** 40n)),
      Buffer.concat([bytes.subarray(0, -8), Buffer.from('\xff\xff\xff\xffPAR1', 'latin1')]),
      Buffer.concat([Buffer.from('PAR1'), lists, Buffer.of(lists.length, 0, 0, 0), Buffer.from('PAR1')]),
    ];
    const before = process.resourceUsage().maxRSS;
    for (const source of sources) expect((await failure(readParquet(source))).code).toBe('BAD_FORMAT');
    expect(process.resourceUsage().maxRSS - before).toBeLessThan(200_000);
  });
});
