import { appendFileSync, createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { readCsv, sniffCsv } from '@strida/formats';
import { StridaError } from '@strida/runtime';
import { expect, test } from 'vitest';
import { failure, read, rowsOf, scratchFiles } from '../../../../test/reading.ts';

const file = scratchFiles();
const TEXT = 'id,name\n1,é🍐\n2,"b\nc"\n';
const numbered = (rows) =>
  `id,twice\n${Array.from({ length: rows }, (_, row) => `${row},${2 * row}\n`).join('')}`;

test.each([
  ['a path', () => file('a.csv', TEXT)],
  ['a file URL', () => pathToFileURL(file('a.csv', TEXT))],
  ['a view of bytes', () => Buffer.from(`xx${TEXT}yy`).subarray(2, -2)],
  ['an ArrayBuffer', () => new TextEncoder().encode(TEXT).buffer],
  ['shared bytes', () => Buffer.from(new SharedArrayBuffer(Buffer.byteLength(TEXT))).fill(TEXT)],
  ['a Node stream', () => createReadStream(file('a.csv', TEXT), { highWaterMark: 3 })],
  ['a stream of UTF-16 units', () => Readable.from(TEXT.split(''))],
  ['a web stream', () => new Blob([TEXT]).stream()],
])('reads %s', async (_, source) => {
  expect(rowsOf(await readCsv(source()))).toEqual([
    [1, 'é🍐'],
    [2, 'b\nc'],
  ]);
});

test('a long stream widens a column in its last row', async () => {
  const table = await readCsv(createReadStream(file('long.csv', `${numbered(600_000)}1,0.5\n`)));
  const twice = table.column('twice').toArray();
  expect([table.schema.twice, twice.length, twice.pop()]).toEqual(['float64', 600_001, 0.5]);
  expect(twice.every((value, row) => value === 2 * row)).toBe(true);
});

test('several files are matched by name, and share their types', async () => {
  const paths = [file('1.csv', 'a,b\n1,2'), file('2.csv', 'b;a\nx;2.5\n'), file('3.csv', 'a,b\n')];
  expect((await readCsv(paths)).toRows()).toEqual([
    { a: 1, b: '2' },
    { a: 2.5, b: 'x' },
  ]);
  const other = file('4.csv', 'a,c\n3,4\n');
  expect(await failure(readCsv([...paths, other]))).toMatchObject({
    code: 'SCHEMA_MISMATCH',
    file: other,
    column: 'b',
  });
  expect((await readCsv([...paths, other], { columns: ['a'] })).column('a').toArray()).toEqual([1, 2.5, 3]);
});

test.each([
  ['missing.csv', undefined, 'FILE_NOT_FOUND', undefined],
  ['empty.csv', '', 'EMPTY_INPUT', 1],
  ['blank.csv', '\ufeff\n\n', 'EMPTY_INPUT', 1],
  ['short.csv', 'a,b\n1,2\n\n3\n', 'RAGGED_ROW', 4],
  ['long.csv', 'a,b\n1,2,3\n4,5,6\n', 'RAGGED_ROW', 2],
  ['open.csv', 'a,b\r\n1,2\r\n3,"x\r\n4,y\r\n', 'UNCLOSED_QUOTE', 3],
  ['reopened.csv', 'a,b\n1,"x\n2,"y"\n', 'UNCLOSED_QUOTE', 2],
  ['header.csv', 'a,"b\n1,2\n', 'UNCLOSED_QUOTE', 1],
])('%s is an error with its place, and the next call works', async (name, content, code, line) => {
  const path = file(name, content);
  const error = await failure(readCsv(path));
  expect(error).toBeInstanceOf(StridaError);
  expect([error.code, error.file, error.line]).toEqual([code, path, line]);
  expect(error.message.startsWith(line ? `${path}:${line}: ` : `${path}: `)).toBe(true);
  expect((await read(TEXT)).numRows).toBe(2);
});

test('a file that grows in mid-read is an error', async () => {
  const path = file('growing.csv', numbered(1000));
  const onProgress = () => appendFileSync(path, '1,2\n');
  expect((await failure(readCsv(path, { chunkBytes: 500, threads: 1, onProgress }))).code).toBe(
    'FILE_CHANGED',
  );
});

test('a stream that fails passes its error on', async () => {
  const cause = new Error('connection lost');
  async function* chunks() {
    yield numbered(100_000);
    throw cause;
  }
  expect(await failure(readCsv(chunks(), { chunkBytes: 50_000 }))).toBe(cause);
});

test('an abort rejects with its reason, in mid-read or while a stream is silent', async () => {
  const reason = new Error('enough');
  expect(await failure(read(TEXT, { signal: AbortSignal.abort(reason) }))).toBe(reason);

  const busy = new AbortController();
  let calls = 0;
  const onProgress = () => ++calls === 2 && busy.abort(reason);
  expect(await failure(read(numbered(50_000), { signal: busy.signal, chunkBytes: 1000, onProgress }))).toBe(
    reason,
  );
  expect(calls).toBeLessThan(20);

  const silent = new PassThrough();
  silent.write(TEXT);
  expect((await failure(readCsv(silent, { signal: AbortSignal.timeout(20) }))).name).toBe('TimeoutError');
  expect(silent.destroyed).toBe(true);
});

test('progress rises to the size of the input', async () => {
  const text = numbered(5000);
  const seen = [];
  await readCsv(file('progress.csv', text), {
    chunkBytes: 4000,
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.length).toBeGreaterThan(5);
  expect(
    seen.every(({ done, total }, index) => total === text.length && done > (seen[index - 1]?.done ?? 0)),
  ).toBe(true);
  expect(seen.at(-1).done).toBe(text.length);
});

test('a limit stops an endless stream, and rows beyond it give no types and no errors', async () => {
  async function* endless() {
    yield 'a,b\n1,2\n3,4\n';
    for (;;) yield 'x,y\n'.repeat(1000) + 'ragged\n';
  }
  expect(rowsOf(await readCsv(endless(), { limit: 2 }))).toEqual([
    [1, 2],
    [3, 4],
  ]);
  expect((await read(TEXT, { limit: 0 })).columnNames).toEqual(['id', 'name']);
});

test('columns, header, skipRows, delimiter and quote', async () => {
  const text = "junk \"\nmore\n1:'a:b':x\n2:'it''s':y\n";
  const table = await read(text, {
    skipRows: 2,
    header: false,
    delimiter: ':',
    quote: "'",
    columns: ['column_2', 'column_1'],
  });
  expect(rowsOf(table)).toEqual([
    ['a:b', 1],
    ["it's", 2],
  ]);
  expect(rowsOf(await read('a,b\n"x,y"\n', { quote: '' }))).toEqual([['"x', 'y"']]);
});

test('headers are made distinct without taking a name that the file uses', async () => {
  expect((await read('a,a,,a_2, b \n1,2,3,4,5\n')).columnNames).toEqual(['a', 'a_3', 'column_3', 'a_2', 'b']);
});

test.each([
  [{ delimeter: ';' }, 'INVALID_ARGUMENT', 'Did you mean "delimiter"?'],
  [{ limit: -1 }, 'INVALID_ARGUMENT', 'limit must be a whole number'],
  [{ schema: { id: 'int' } }, 'INVALID_ARGUMENT', 'int32'],
  [{ schema: { nam: 'string' } }, 'UNKNOWN_COLUMN', 'Did you mean "name"?'],
  [{ columns: ['ID'] }, 'UNKNOWN_COLUMN', 'Did you mean "id"?'],
])('%j is refused', async (options, code, hint) => {
  expect(await failure(read(TEXT, options))).toMatchObject({ code, message: expect.stringContaining(hint) });
});

test('sniffCsv gives the types of the whole file, and a schema that can be passed back', async () => {
  const path = file('sniff.csv', `${numbered(50_000).replaceAll(',', ';')}1;0,5\n`);
  const { encoding, ...found } = await sniffCsv(path);
  expect(encoding).toBe('utf-8');
  expect(found).toEqual({
    delimiter: ';',
    quote: '"',
    escape: '"',
    decimal: ',',
    skipRows: 0,
    schema: { id: 'int32', twice: 'float64' },
  });
  expect((await readCsv(path, found)).row(50_000)).toEqual({ id: 1, twice: 0.5 });
});
