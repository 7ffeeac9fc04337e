import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import * as arrow from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { DAMAGE, failure, scratchFiles, startWorkers } from '../../../test/reading.ts';
import { col, readArrow, scanCsv, Table, writeArrow } from '../../strida/src/index.ts';
import { cellsOf, EVERY_TYPE, EXTREMES } from './every-type.ts';

const file = scratchFiles();
const extremes = Table.fromColumns(EXTREMES, { schema: EVERY_TYPE });
const fixture = (name: string) => new URL(`fixtures/${name}`, import.meta.url);

async function written(data, name = 'out.arrow', options = {}) {
  await writeArrow(data, file(name), options);
  return readFileSync(file(name));
}
const theirs = (columns, format: 'file' | 'stream' = 'stream') =>
  Buffer.from(arrow.tableToIPC(new arrow.Table(columns), format));
const raw = (type, data, more = {}) => arrow.makeVector(arrow.makeData({ type, data, ...more }));
const text = (offsets: number[], bytes: number[], more = {}) =>
  raw(new arrow.Utf8(), Uint8Array.from(bytes), {
    length: offsets.length - 1,
    valueOffsets: Int32Array.from(offsets),
    ...more,
  });

describe.each(['arrow', 'arrows'])('.%s', (extension) => {
  test('apache-arrow reads every type, and strida reads what it writes back', async () => {
    const bytes = await written(extremes, `every.${extension}`);
    expect(bytes.toString('latin1').startsWith('ARROW1')).toBe(extension === 'arrow');
    const table = arrow.tableFromIPC(bytes);
    expect(table.schema.fields.slice(-3).map(({ type }) => String(type))).toEqual([
      'Date32<DAY>',
      'Timestamp<MICROSECOND>',
      'Timestamp<MICROSECOND, UTC>',
    ]);
    for (const [name, cells] of Object.entries(EXTREMES)) {
      const column = table.getChild(name)!;
      if (name.startsWith('decimal'))
        expect([...column].map((cell) => cell && BigInt(String(cell)))).toEqual(
          cells.map((cell) => cell && BigInt((cell as string).replace('.', ''))),
        );
      else if (!name.startsWith('timestamp'))
        expect([...column]).toEqual(cells.map((cell) => (cell instanceof Date ? +cell : cell)));
      else expect([...column.data[0].values]).toEqual(cells.map((cell) => BigInt(Number(cell)) * 1000n));
    }
    const back = await readArrow(arrow.tableToIPC(table, extension === 'arrow' ? 'file' : 'stream'));
    expect([back.schema, cellsOf(back)]).toEqual([EVERY_TYPE, EXTREMES]);
  });

  test('a table with no rows keeps its types', async () => {
    const bytes = await written(extremes.head(0), `none.${extension}`);
    expect([arrow.tableFromIPC(bytes).numCols, (await readArrow(bytes)).schema]).toEqual([18, EVERY_TYPE]);
  });

  test('gzip, streams in small pieces and lists are sources', async () => {
    const bytes = await written(extremes, `part.${extension}`);
    for (const source of [
      file('z.gz', gzipSync(bytes)),
      Readable.from([...bytes].map((byte) => Buffer.of(byte))),
    ])
      expect(cellsOf(await readArrow(source))).toEqual(EXTREMES);
    const twice = await readArrow([file(`part.${extension}`), file('z.gz')], { columns: ['uint8', 'bool'] });
    expect(twice.toRows().slice(3, 5)).toEqual([
      { uint8: 1, bool: true },
      { uint8: 0, bool: true },
    ]);
  });

  test('a cut anywhere is an error or a warning', async () => {
    const bytes = await written(extremes.select('string', 'int8'), `cut.${extension}`);
    for (let length = 1; length < bytes.length; length++) {
      const code = await readArrow(bytes.subarray(0, length)).then(
        ({ warnings }) => warnings[0]?.code,
        (error) => error.code,
      );
      expect(extension === 'arrow' ? ['BAD_FORMAT'] : ['BAD_FORMAT', 'NO_END_MARK']).toContain(code);
    }
  });
});

test('a slice is written from offset 0, with nothing left under its nulls', async () => {
  const table = Table.fromColumns(
    { s: ['first', 'a', 'secret', 'b'], n: [1, 2, 0x5a5a5a5a, 4] },
    { schema: { n: 'int32' } },
  );
  const bytes = await written(
    table.slice(1).withColumns({ s: col('s').nullIf('secret'), n: col('n').nullIf(0x5a5a5a5a) }),
  );
  expect(bytes.toString('latin1')).not.toMatch(/first|secret|ZZZZ/);
  expect([...arrow.tableFromIPC(bytes).getChild('s')!]).toEqual(['a', null, 'b']);
  expect([...arrow.tableFromIPC(await written(table.slice(2))).getChild('s')!.data[0].valueOffsets]).toEqual([
    0, 6, 7,
  ]);
});

test('workers write and read many batches in order', async () => {
  await startWorkers(2);
  const ids = Array.from({ length: 300_000 }, (_, id) => id);
  const names = ids.map((id) => (id % 9 ? `name ${id}` : null));
  const csv = file('many.csv', `id,name\n${ids.map((id) => `${id},${names[id] ?? ''}\n`).join('')}`);
  const table = arrow.tableFromIPC(await written(scanCsv(csv), 'many.arrow', { threads: 2 }));
  expect(table.batches.length).toBeGreaterThan(3);
  expect(JSON.stringify([...table.getChild('name')!])).toBe(JSON.stringify(names));
  expect(JSON.stringify(cellsOf(await readArrow(file('many.arrow'), { threads: 2 })))).toBe(
    JSON.stringify({ id: ids, name: names }),
  );
  expect(await failure(readArrow(file('many.arrow'), { memoryLimit: 1e6 }))).toMatchObject({
    code: 'MEMORY_LIMIT',
  });
  const stop = new AbortController();
  expect(
    await failure(
      readArrow(file('many.arrow'), { signal: stop.signal, onProgress: () => stop.abort('enough') }),
    ),
  ).toBe('enough');
});

test.each(['lz4', 'zstd'])("Polars' %s file reads, with its views and its dictionary", async (codec) => {
  const rows = Array.from({ length: 9000 }, (_, row) => row);
  expect(cellsOf(await readArrow(fixture(`polars-${codec}.arrow`)))).toEqual({
    note: rows.map((row) => (row % 5 === 4 ? null : 'né'.repeat(row % 7))),
    kind: rows.map((row) => ['tea', 'jam'][row % 2]),
    n: rows.map((row) => row % 10),
  });
});

const converted = () => ({
  large: arrow.vectorFromArray(['é', null], new arrow.LargeUtf8()),
  words: arrow.vectorFromArray([null, 'tea'], new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8())),
  codes: arrow.vectorFromArray([7, 7], new arrow.Dictionary(new arrow.Int16(), new arrow.Int32())),
  half: raw(new arrow.Float16(), Uint16Array.of(0x3e00, 0xfc00)),
  price: raw(new arrow.Decimal(2, 38, 128), Uint32Array.of(-5, -1, -1, -1, 0, 0, 1, 0), { length: 2 }),
  clock: raw(new arrow.TimeNanosecond(), BigInt64Array.of(1n, 86_399_000_000_000n)),
  seconds: raw(new arrow.TimestampSecond('Asia/Tokyo'), BigInt64Array.of(-1n, 60n)),
  day: raw(new arrow.DateMillisecond(), BigInt64Array.of(-86_400_000n, 0n)),
  nothing: arrow.vectorFromArray([null, null], new arrow.Null()),
});

test('types that strida lacks convert without loss', async () => {
  const table = await readArrow(theirs(converted()));
  expect(cellsOf(table)).toEqual({
    large: ['é', null],
    words: [null, 'tea'],
    codes: [7, 7],
    half: [1.5, -Infinity],
    price: ['-0.05', '184467440737095516.16'],
    clock: ['00:00:00.000000001', '23:59:59.000000000'],
    seconds: [new Date(-1000), new Date(60_000)],
    day: [new Date('1969-12-31'), new Date(0)],
    nothing: [null, null],
  });
  expect([table.schema.seconds, table.warnings]).toEqual(['timestamptz', []]);
});

test('each batch of a stream uses the dictionary of its own time', async () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32());
  const [first, second] = [
    ['a', 'b'],
    ['c', 'a'],
  ].map((words) => new arrow.Table({ w: arrow.vectorFromArray(words, type) }));
  expect(cellsOf(await readArrow(arrow.tableToIPC(first.concat(second))))).toEqual({
    w: ['a', 'b', 'c', 'a'],
  });
});

test('nanoseconds round down with a warning, and seconds out of range are refused', async () => {
  const seen = [];
  const nanos = theirs({ at: raw(new arrow.TimestampNanosecond(), BigInt64Array.of(-1n, 2000n)) });
  const table = await readArrow(nanos, { onWarning: (warning) => seen.push(warning) });
  expect(cellsOf(await table.cast({ at: 'int64' }).collect())).toEqual({ at: [-1n, 2n] });
  expect(seen).toMatchObject([{ code: 'LOST_PRECISION', column: 'at' }]);
  const far = theirs({ at: raw(new arrow.TimestampSecond(), BigInt64Array.of(2n ** 62n)) });
  expect(await failure(readArrow(far))).toMatchObject({ code: 'TYPE_MISMATCH', column: 'at' });
});

test('nested and binary columns are refused by name, and columns reads round them', async () => {
  const bytes = theirs({
    tags: arrow.vectorFromArray([['a'], []], new arrow.List(new arrow.Field('item', new arrow.Utf8()))),
    point: arrow.vectorFromArray([{ x: 1 }, { x: 2 }]),
    blob: arrow.vectorFromArray([Uint8Array.of(1), null], new arrow.Binary()),
    id: arrow.vectorFromArray(['p', 'q'], new arrow.Utf8()),
  });
  expect((await failure(readArrow(bytes))).message).toMatch(/"tags".*List.*columns option/);
  expect(cellsOf(await readArrow(bytes, { columns: ['id'] }))).toEqual({ id: ['p', 'q'] });
  expect(await failure(readArrow(bytes, { columns: ['ID'] }))).toMatchObject({ code: 'UNKNOWN_COLUMN' });
});

test('files whose types differ do not join', async () => {
  const paths = [Int8Array.of(1), Int16Array.of(1)].map((values, index) =>
    file(`${index}.arrows`, theirs({ n: arrow.makeVector(values) })),
  );
  expect(await failure(readArrow(paths))).toMatchObject({
    code: 'SCHEMA_MISMATCH',
    file: paths[1],
    column: 'n',
  });
});

test.each([
  ['bytes that are not UTF-8', text([0, 1], [0xff])],
  ['offsets inside a character', text([0, 1, 2], [0xc3, 0xa9])],
  ['offsets that go backwards', text([0, 2, 1, 2], [97, 98])],
])('%s are refused', async (_, s) => {
  expect(await failure(readArrow(theirs({ s })))).toMatchObject({ code: 'BAD_FORMAT', column: 's' });
});

test('any bytes may lie under a null', async () => {
  const s = text([0, 1, 2], [0xff, 97], { nullBitmap: Uint8Array.of(2), nullCount: 1 });
  expect(cellsOf(await readArrow(theirs({ s })))).toEqual({ s: [null, 'a'] });
});

test('a damaged byte gives a StridaError or a table that can be used', async () => {
  const samples = [
    theirs(converted()),
    readFileSync(fixture('polars-lz4.arrow')),
    readFileSync(fixture('polars-zstd.arrow')),
  ];
  for (const bytes of samples) {
    for (let at = 0; at < bytes.length; at += bytes === samples[0] ? 4 : 401) {
      const copy = Buffer.from(bytes);
      copy[at] ^= [0xff, 0x7f, 0x01][at % 3];
      const result = await readArrow(copy).catch((error) => error);
      if (result instanceof Table) result.toString();
      else expect([result.name, result.code], result.stack).toEqual(DAMAGE);
    }
  }
});

test('another format is named', async () => {
  expect((await failure(readArrow(Buffer.from('id,qty\n1,2\n')))).message).toMatch(/not Arrow/);
});
