import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { scanNdjson } from '@strida/formats';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, scratchFiles, startWorkers } from '../../../test/reading.ts';
import { readCsv, readNdjson, Table, writeNdjson } from '../../strida/src/index.ts';
import { cellsOf, EVERY_TYPE, EXTREMES } from './every-type.ts';

const file = scratchFiles();
const read = (text: string | Buffer, options = {}) => readNdjson(Buffer.from(text), options);
const lines = (values: string) =>
  values
    .split(' ')
    .map((value) => `{"v":${value}}\n`)
    .join('');

test('what writeNdjson writes reads back with its schema', async () => {
  await writeNdjson(Table.fromColumns(EXTREMES, { schema: EVERY_TYPE }), file('every.ndjson'));
  const table = await readNdjson(file('every.ndjson'), { schema: EVERY_TYPE });
  expect([table.schema, cellsOf(table), table.warnings]).toEqual([EVERY_TYPE, EXTREMES, []]);
});

test.each([
  ['1 null -2147483648', 'int32', [1, null, -2147483648]],
  ['1 9007199254740993', 'int64', [1n, 9007199254740993n]],
  ['-0 18446744073709551615', 'uint64', [0n, 18446744073709551615n]],
  ['1 2.5 -1E-2 "NaN" "-Infinity"', 'float64', [1, 2.5, -0.01, NaN, -Infinity]],
  ['1 NaN Infinity -Infinity', 'float64', [1, NaN, Infinity, -Infinity]],
  ['true false', 'bool', [true, false]],
  ['"NaN" "7" "2024-01-02"', 'string', ['NaN', '7', '2024-01-02']],
  ['null null', 'string', [null, null]],
  ['[1,{"a":"]"}] {"n":9007199254740993}', 'string', ['[1,{"a":"]"}]', '{"n":9007199254740993}']],
])('%s is %s', async (values, type, cells) => {
  const table = await read(lines(values));
  expect([table.schema.v, cellsOf(table).v, table.warnings]).toEqual([type, cells, []]);
});

test.each([
  '0.5 9007199254740993',
  '-1 18446744073709551615',
  '18446744073709551616',
  '1e999',
  '1e-999',
  '1.50 true',
  'NaN true',
])('%s stays as written, with a warning', async (values) => {
  const table = await read(lines(values));
  expect([cellsOf(table).v, table.warnings]).toMatchObject([
    values.split(' '),
    [{ code: 'MIXED_TYPES', column: 'v' }],
  ]);
});

test('keys, strings and floats agree with JSON.parse', async () => {
  const string = fc.string({ unit: 'binary' });
  const rows = fc.array(fc.tuple(string, fc.double({ noNaN: true, min: -1e15, max: 1e15 }), fc.integer()), {
    minLength: 1,
  });
  const property = fc.asyncProperty(string, rows, async (key, cells) => {
    const texts = cells.map(
      ([s, x, n]) =>
        ` { ${JSON.stringify(`k${key}`)} : ${JSON.stringify(s)},\t"x":${x.toExponential()}, "y":${(n / 1000).toFixed(3)} }`,
    );
    expect((await read(texts.join('\n'))).toRows()).toEqual(texts.map((text) => JSON.parse(text)));
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
});

test('a BOM, CRLF, blank lines, gzip, UTF-16 and any key are read', async () => {
  const text = '\ufeff{"a":1}\r\n\r\n\ufeff{}\r\n{"__proto__":"x","\\u0061":2}';
  const bytes = Buffer.from(text);
  for (const source of [
    bytes,
    file('a.gz', gzipSync(bytes)),
    Readable.from([text]),
    Buffer.from(text, 'utf16le'),
  ])
    expect(Object.entries(cellsOf(await readNdjson(source)))).toEqual([
      ['a', [1, null, 2]],
      ['__proto__', [null, null, 'x']],
    ]);
  expect((await read('', { schema: { a: 'date' } })).schema).toEqual({ a: 'date' });
});

test('a late key and a late value change the whole table, on the pool and in a scan', async () => {
  await startWorkers(2);
  const ids = Array.from({ length: 300_000 }, (_, id) => id);
  const text = `${ids.map((id) => `{"id":${id},"code":${id % 7}.50}\n`).join('')}{"late":true,"code":"x","id":0.5}\n`;
  const path = file('late.ndjson', text);
  const expected = JSON.stringify({
    id: [...ids, 0.5],
    code: [...ids.map((id) => `${id % 7}.50`), 'x'],
    late: [...ids.map(() => null), true],
  });
  for (const reading of [
    () => readNdjson(path, { threads: 2 }),
    () => readNdjson(Readable.from([text])),
    () => scanNdjson(path).collect(),
  ])
    expect(JSON.stringify(cellsOf(await reading()))).toBe(expected);
  const first = await readNdjson(path, { limit: 200_001 });
  expect([first.numRows, first.schema]).toEqual([200_001, { id: 'int32', code: 'float64' }]);
  const bad = file('bad.ndjson', `${text}\n{"id":`);
  expect(await failure(readNdjson([path, bad]))).toMatchObject({
    code: 'BAD_FORMAT',
    file: bad,
    line: 300_003,
  });
  expect(await failure(readNdjson(path, { memoryLimit: 2e6 }))).toMatchObject({ code: 'MEMORY_LIMIT' });
});

test.each([
  ...[
    '[1]',
    '{"a":1',
    '{"a":1,}',
    '{a:1}',
    '{"a" 1}',
    '{"a":1}{"a":2}',
    '{"a":1,"a":2}',
    '{"a":"x',
    '{"a":"\\',
  ],
  ...[
    '01',
    '1.',
    '-',
    '1e',
    '+1',
    'nan',
    '-NaN',
    'Infinity1',
    'tru',
    '"\\x"',
    '"\\u12"',
    '"\t"',
    '[1,]',
    '[1}',
    '[[1]',
  ].map((value) => `{"a":${value}}`),
])('%s is an error at its line', async (line) => {
  expect(await failure(read(`{"a":1}\n\n${line}\n{"a":2}`))).toMatchObject({ code: 'BAD_FORMAT', line: 3 });
});

test.each([
  ['[{"a":1},\n{"a":2}]', 'one JSON array'],
  ['{\n  "a": 1\n}', 'indented'],
  ['{"a":1}\r{"a":2}\r', 'CR alone'],
])('%j is refused with its cause', async (text, cause) => {
  expect(await failure(read(text))).toMatchObject({ line: 1, message: expect.stringContaining(cause) });
});

test('text that UTF-8 cannot hold is an error at its line', async () => {
  for (const bytes of [Buffer.from('{}\n{"a":"\xff"}', 'latin1'), Buffer.from('{}\n{"a":"\\ud800"}')])
    expect(await failure(read(bytes))).toMatchObject({ code: 'BAD_ENCODING', line: 2 });
});

test.each([
  ['int8', '128'],
  ['uint64', '-1'],
  ['int64', '9223372036854775808'],
  ['int32', '1.5'],
  ['int32', 'NaN'],
  ['float32', '1e39'],
  ['bool', '1'],
  ['date', '"2023-02-29"'],
  ['date', '"2023-02-01T10:00"'],
  ['timestamp', '"2023-02-01T10:00Z"'],
])('%s does not take %s', async (type, value) => {
  const error = await failure(read(lines(`null ${value}`), { schema: { v: type } }));
  expect(error).toMatchObject({ code: 'TYPE_MISMATCH', line: 2, column: 'v' });
});

// Enough rows for the kernel's SIMD passes to take over from its plain parser.
const column = (cells: unknown[]) => Array.from({ length: 300 }, () => cells).flat();
const jsonLines = (cells: unknown[]) => cells.map((v) => `${JSON.stringify({ v })}\n`).join('');
const counts = async (table: Table) => cellsOf(await table.cast({ v: 'int64' }).collect()).v;

test.each([
  ['date', '2024/03/31', new Date('2024-03-31')],
  ['date', '31.03.2024', new Date('2024-03-31')],
  ['date', '3/31/2024', new Date('2024-03-31')],
  ['date', '31-Mar-2024', new Date('2024-03-31')],
  ['date', '2024-03-31 00:00:00', new Date('2024-03-31')],
  ['timestamp', 'March 31, 2024 7:05 PM', new Date('2024-03-31T19:05Z')],
  ['timestamptz', '20240331T101500+02', new Date('2024-03-31T08:15Z')],
  ['int16', '+007', 7],
] as const)('%s takes "%s" as CSV does', async (type, text, value) => {
  const [cells, schema] = [column([text, null]), { v: type }];
  const csv = Buffer.from(`n;v\n${cells.map((cell) => `1;${cell ?? ''}\n`).join('')}`);
  expect(cellsOf(await readCsv(csv, { schema })).v).toEqual(column([value, null]));
  expect(cellsOf(await read(jsonLines(cells), { schema })).v).toEqual(column([value, null]));
});

test.each([
  ['31/03/2024', '03/04/2024'],
  ['03/31/2024', '03/04/2024'],
  ['2024-03-31', ''],
  ['2024-03-31', 'NA'],
  ['2024-03-31', 19813],
  ['2024-03-31', '2024-03-31T00:00:00.0000001'],
  ['2024-03-31', '+5881580-07-12'],
])('among dates such as %s, %j is neither guessed at nor made null', async (good, bad) => {
  const text = jsonLines([...column([good, null]), bad, ...column([good])]);
  const error = await failure(read(text, { schema: { v: 'date' } }));
  expect(error).toMatchObject({ code: 'TYPE_MISMATCH', line: 601, column: 'v' });
  expect(error.message).toContain(`holds ${JSON.stringify(bad)}.`);
});

test('a date that could be read in two ways says so', async () => {
  const error = await failure(read(jsonLines(['03/04/2024']), { schema: { v: 'date' } }));
  expect(error.message).toMatch(/day or the month first.*dateOrder/);
});

test.each([0, 400_000])('both orders in one column are refused as in CSV, %i lines apart', async (gap) => {
  const cells = ['13/04/2024', ...new Array(gap).fill('2024-04-13'), '04/13/2024'];
  const [text, schema] = [Buffer.from(jsonLines(cells)), { v: 'date' } as const];
  const refusal = { code: 'AMBIGUOUS_VALUE', column: 'v' };
  expect(await failure(readCsv(Buffer.from(`v\n${cells.join('\n')}\n`), { schema }))).toMatchObject(refusal);
  expect(await failure(readNdjson(text, { schema }))).toMatchObject(refusal);
  expect(await failure(scanNdjson(text, { schema }).collect())).toMatchObject(refusal);
});

test('signed years, infinities and escapes are read, to the ends of each range', async () => {
  const dates = '"-000001-12-31" "+5881580-07-10" "-Infinity" "infinity" "1970\\/01\\u002f02"';
  const days = [
    BigInt(Date.parse('-000001-12-31') / 86_400_000),
    2n ** 31n - 2n,
    1n - 2n ** 31n,
    2n ** 31n - 1n,
    1n,
  ];
  expect(await counts(await read(lines(dates), { schema: { v: 'date' } }))).toEqual(days);

  const schema = { v: 'timestamp' };
  const ends = lines('"+294247-01-10T04:00:54.775806" "-290308-12-21T19:59:05.224194"');
  expect(await counts(await read(ends, { schema }))).toEqual([2n ** 63n - 2n, 2n - 2n ** 63n]);
  const beyond = read(lines('"+294247-01-10T04:00:54.775808"'), { schema });
  expect(await failure(beyond)).toMatchObject({ code: 'TYPE_MISMATCH' });
});

test('offsets move to UTC, and lost nanoseconds get a warning', async () => {
  const table = await read(lines('"1970-01-01T05:30:00.000001999+05:30"'), { schema: { v: 'timestamptz' } });
  expect(cellsOf(await table.cast({ v: 'int64' }).collect()).v).toEqual([1n]);
  expect(table.warnings).toMatchObject([{ code: 'LOST_PRECISION', column: 'v' }]);
});

test('columns picks and orders, and a name that no line has is reported', async () => {
  const text = '{"a":1,"b":2,"c":3}';
  expect((await read(text, { columns: ['c', 'a'] })).columnNames).toEqual(['c', 'a']);
  expect(await failure(read(text, { columns: ['d'] }))).toMatchObject({ code: 'UNKNOWN_COLUMN' });
  expect((await read(text, { schema: { d: 'bool' } })).warnings).toMatchObject([
    { code: 'MISSING_KEY', column: 'd' },
  ]);
});
