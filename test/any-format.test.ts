// The calls that choose a format, and those that show data to a person.
import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as strida from 'strida';
import { load } from 'strida/array';
import { describe, expect, test } from 'vitest';
import { failure, scratchFiles } from './reading.ts';

const { col, formatOf, formats, inspect, printable, read, render, scan, Table, write } = strida;
const file = scratchFiles();
const ROWS = [
  { item: 'tea', qty: 2 },
  { item: 'jam', qty: 5 },
];
const table = Table.fromRows(ROWS);
const rowsOf = async (result) => (await (result.collect?.() ?? result)).toRows();

const STARTS = {
  csv: 'item,qty\n',
  tsv: 'item\tqty\n',
  ndjson: '{"item":"tea"',
  jsonl: '{"item":"tea"',
  arrow: 'ARROW1',
  feather: 'ARROW1',
  arrows: '\xff\xff\xff\xff',
  parquet: 'PAR1',
  npy: '\x93NUMPY',
};

test('formats lists every extension', () => {
  expect(formats.flatMap(({ extensions }) => extensions)).toEqual(Object.keys(STARTS));
});

describe.each(Object.entries(STARTS))('%s', (format, start) => {
  const path = file(`rows.${format.toUpperCase()}`);

  test('is written by extension, and by name to any target', async () => {
    expect(await write(table.limit(2), pathToFileURL(path))).toMatchObject({ numRows: 2, warnings: [] });
    const bytes = readFileSync(path);
    expect(bytes.toString('latin1', 0, start.length)).toBe(start);
    await write(table, file('named.tsv'), { format });
    await write(table, createWriteStream(file('streamed')), { format });
    expect([readFileSync(file('named.tsv')), readFileSync(file('streamed'))]).toEqual([bytes, bytes]);
  });

  test.each([read, scan])('is recognised by %o in every kind of source', async (call) => {
    const bytes = readFileSync(path);
    const sources = [
      path,
      file(`${format}-bare`, bytes),
      file(`rows.${format}.gz`, gzipSync(bytes)),
      file(`${format}.gz`, gzipSync(bytes)),
      bytes,
      gzipSync(bytes),
      createReadStream(path),
      Readable.from([...bytes].map((byte) => Buffer.of(byte))),
      new Blob([gzipSync(bytes)]).stream(),
    ];
    for (const source of sources) expect(await rowsOf(call(source))).toEqual(ROWS);
    expect(await rowsOf(call([path, sources[1]]))).toEqual([...ROWS, ...ROWS]);
    expect(await rowsOf(call(file('misnamed.parquet', bytes), { format }))).toEqual(ROWS);
    for (const source of [path, Readable.from([bytes])])
      expect(await rowsOf(call(source, { columns: ['qty'], limit: 1 }))).toEqual([{ qty: 2 }]);
  });

  test('is not scanned twice from a stream, nor written over while it is scanned', async () => {
    const query = scan(Readable.from([readFileSync(path)]));
    await query.collect();
    await expect(query.collect()).rejects.toThrow('scanned only once');
    await expect(write(scan(path), path)).rejects.toThrow('also an input');
  });
});

test('options reach the chosen format, and an undefined one leaves its default', async () => {
  await write(table, file('a.csv.gz'), { delimiter: ';', header: false });
  expect(String(gunzipSync(readFileSync(file('a.csv.gz'))))).toBe('tea;2\njam;5\n');
  const tabs = file('commas.tsv', 'a,b\n1,2\n');
  expect((await read(tabs, { delimiter: undefined })).columnNames).toEqual(['a,b']);
  expect((await read(tabs, { delimiter: ',', schema: { b: 'string' } })).toRows()).toEqual([
    { a: 1, b: '2' },
  ]);
});

test.each([
  [() => read('a.parquet', { delimiter: ';' }), 'The option "delimiter" does not apply to parquet input.'],
  [() => scan('a.npy', { schema: {} }), 'The option "schema" does not apply to npy input.'],
  [
    () => scan(Readable.from(['{"a":1}']), { header: false }).collect(),
    '"header" does not apply to ndjson input',
  ],
  [() => write(table, file('a.csv'), { compression: 'gzip' }), '"compression" does not apply to csv output'],
  [() => read('a.csv', { delimeter: ';' }), 'Did you mean "delimiter"?'],
  [() => read('a.arrow', { limit: -1 }), 'limit must be'],
  [() => read('a.csv', { format: 'xml' }), "format must be one of 'csv', 'tsv'"],
  [() => read(['a.csv', 'b.arrow']), '"a.csv" is csv but "b.arrow" is arrow'],
  [() => read(5), 'A source must be'],
  [() => write(table, 'a.xyz'), 'The extension of "a.xyz" names no format'],
  [() => write(table, new PassThrough()), 'Set the format option'],
  [() => write(table, file('a.npy.gz')), 'does not gzip npy'],
  [() => write(ROWS, file('a.npy')), 'A table or a query is wanted'],
  [() => formatOf(new PassThrough()), 'would use it up'],
  [() => inspect(table, { columns: ['qty'] }), 'no option "columns"'],
  [() => render(table.limit(1)), 'must be a table, or a report'],
  [() => render(table, { width: 0 }), 'width must be'],
])('%s is refused', async (call, words) => {
  expect(await failure((async () => call())())).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining(words),
  });
});

test.each([
  ['PAR1\x15', strida.readCsv, 'a Parquet file, not CSV. Read it with readParquet'],
  ['ARROW1\0\0', strida.readParquet, 'an Arrow file, not Parquet. Read it with readArrow'],
  ['\xff\xff\xff\xff', strida.readNdjson, 'an Arrow file, not NDJSON. Read it with readArrow'],
  ['\x93NUMPY', strida.readArrow, 'a NumPy file (npy), not Arrow. Read it with load from strida/array'],
  ['PK\x03\x04xl/', strida.readArrow, 'an Excel workbook (xlsx), not Arrow. Save the sheet as CSV'],
  ['%PDF-1', read, 'a PDF document, not CSV'],
])('a reader says what %j starts', async (start, call, words) => {
  await expect(call(Buffer.from(start, 'latin1'))).rejects.toMatchObject({
    code: 'BAD_FORMAT',
    message: `this is ${words}.`,
  });
});

test('a stream that has yet to show its format can be aborted, or can fail', async () => {
  for (const start of [read, (stream, options) => scan(stream).collect(options)]) {
    const silent = new PassThrough();
    await expect(start(silent, { signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(silent.destroyed).toBe(true);
    await expect(start(createReadStream(file('absent')), {})).rejects.toMatchObject({
      code: 'FILE_NOT_FOUND',
    });
  }
});

test('npy holds records, with NaN for a missing float and no way to miss an integer', async () => {
  await write(Table.fromColumns({ x: [0.5, null] }), file('gap.npy'));
  expect((await load(file('gap.npy'))).field('x').tolist()).toEqual([0.5, NaN]);
  await expect(write(Table.fromColumns({ n: [1, null] }), file('none.npy'))).rejects.toThrow(
    'rows with filter',
  );
  expect(existsSync(file('none.npy'))).toBe(false);
});

test('scanArrow and scanNdjson are queries', async () => {
  await write(table, file('q.arrow'));
  const lines = file('q.txt', '{"item":"tea","qty":2}\n{"item":"jam","qty":5}\n');
  for (const query of [strida.scanArrow(file('q.arrow')), strida.scanNdjson(lines)])
    expect(await rowsOf(query.filter(strida.parseExpr('qty > 2')))).toEqual([ROWS[1]]);
  expect(String(strida.parseExpr('qty > 2'))).toBe(String(col('qty').gt(2)));
});

test('formatOf goes by extension, then by first bytes, then takes CSV', () => {
  const sources = [
    'absent.jsonl.gz',
    file('x', 'ARROW1\0\0'),
    Buffer.from('{"a":1}'),
    'absent',
    ['a.tsv', 'b.csv'],
  ];
  expect(sources.map(formatOf).map(({ name }) => name)).toEqual(['ndjson', 'arrow', 'ndjson', 'csv', 'csv']);
  expect(formatOf('a.tsv')).toMatchObject({ name: 'tsv', family: 'csv', isText: true });
});

test('inspect reports on a source with its dialect, and on a table without', async () => {
  expect(await inspect(Buffer.from('a;b\n1,5;x\n2,5;\n'))).toMatchObject({
    dialect: { delimiter: ';', decimal: ',' },
    numRows: 2,
    columns: [
      { name: 'a', type: 'float64', min: 1.5, max: 2.5 },
      { name: 'b', missing: 1 },
    ],
  });
  expect((await inspect(Buffer.from('{"a":1}\n'))).dialect).toEqual({ format: 'ndjson' });
  expect(await inspect(table)).toMatchObject({ dialect: null, numRows: 2 });
  await expect(inspect(table, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

test('render lays out a table or a report within a width', async () => {
  expect(await render(table)).toBe(
    'item      qty\nstring  int32\n──────  ─────\ntea         2\njam         5',
  );
  expect(await render(table, { width: 8 })).toBe(
    'item\nstring\n──────\ntea\njam\n\n  qty\nint32\n─────\n    2\n    5',
  );
  expect(await render(await inspect(table))).toMatch(/^2 rows, 2 columns\n\ncolumn[^]*2 to 5$/);
  expect(await render(await inspect(Buffer.from('{"a":1}')), { name: 'in' })).toMatch(
    /^in: 1 row, 1 column\nndjson\n/,
  );
});

test('printable escapes what a terminal would obey, and may shorten', () => {
  expect(printable('"a"\x1b[2J\n')).toBe('"a"\\u001b[2J\\n');
  expect(printable('abcdef', { maxLength: 3 })).toBe('abc…');
});

test('NDJSON is known by its first bytes below a blank line', async () => {
  expect((await read(Buffer.from('\r\n {"a":1}\n{"a":2}\n'))).toRows()).toEqual([{ a: 1 }, { a: 2 }]);
});

test('writing a table as npy reports its progress', async () => {
  const seen: unknown[] = [];
  await write(Table.fromColumns({ a: [1, 2] }), file('progress.npy'), {
    onProgress: (each) => seen.push(each),
  });
  expect(seen.at(-1)).toEqual({ done: 2, total: 2 });
});
