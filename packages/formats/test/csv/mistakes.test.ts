// Input that is not what the caller takes it for.
import { open } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { readCsv } from '@strida/formats';
import { expect, test } from 'vitest';
import { failure, read, rowsOf, scratchFiles } from '../../../../test/reading.ts';

const file = scratchFiles();
const saying = (words: string) => expect.stringContaining(words);

test.each([
  ['{"a":1,"b":2}\n{"a":3,"b":4}\n', 'NDJSON'],
  ['\ufeff{"error": "not found", "status": 404}', 'NDJSON'],
  ['[{"a":1,"b":[2],"c":3},{"a":3,"b":[4],"c":5}]', 'a JSON document'],
  ['[\r\n  {\r\n    "a": 1\r\n  }\r\n]', 'a JSON document'],
  ['{\n  "a": [1, 2]\n}', 'a JSON document'],
  ['\n<!DOCTYPE html>\n<p>Sorry, not found</p>\n', 'HTML or XML'],
  ['<?xml version="1.0"?>\n<Workbook/>\n', 'HTML or XML'],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n', 'a Git LFS pointer'],
])('%j is refused as %s, unless a delimiter is given', async (text, what) => {
  for (const bytes of [Buffer.from(text), gzipSync(text)])
    expect(await failure(readCsv(bytes))).toMatchObject({ code: 'BAD_FORMAT', message: saying(what) });
  const path = file('download.csv', text);
  expect(await failure(readCsv(path))).toMatchObject({
    code: 'BAD_FORMAT',
    file: path,
    message: saying(what),
  });
  const table = await read(text, { delimiter: '\t', quote: '' });
  expect([...table.columnNames, ...rowsOf(table).flat()]).toEqual(text.trim().split(/\r?\n/));
});

test.each([
  ['{"version":1}\n\na,b\n1,2\n', {}, [[1, 2]]],
  [
    '{"a":1}\t{"b":2}\n{"a":3}\t{}\n',
    { header: false },
    [
      ['{"a":1}', '{"b":2}'],
      ['{"a":3}', '{}'],
    ],
  ],
  ['[{"a":1}]\t5\n', { header: false }, [['[{"a":1}]', 5]]],
  ['[id],[name]\n1,x\n', {}, [[1, 'x']]],
  ['<DATE>,<OPEN>\n1,2\n', {}, [[1, 2]]],
])('%j is a table all the same', async (text, options, rows) => {
  expect(rowsOf(await read(text, options))).toEqual(rows);
});

test.each([
  ['a,b\n1,2\n', '\t', '","'],
  ['a;b\n1;2\n', ',', '";"'],
  ['a\tb\n1\t2\n', '\\t', '"\\t"'],
])('%j with the delimiter %j gets a warning that names the likely one', async (text, delimiter, likely) => {
  expect((await read(text, { delimiter })).warnings).toMatchObject([
    { code: 'AMBIGUOUS_DELIMITER', line: 1, message: saying(likely) },
  ]);
});

test.each(['price\n1,5\n2,5\n', '"a,b"\n"x,y"\n', 'name, in full\nAnn\n'])(
  'the one column of %j gets no warning',
  async (text) => {
    expect((await read(text, { delimiter: ';' })).warnings).toEqual([]);
  },
);

test.each(['', '\ufeff'])('a header that comes again gets a warning at its line', async (mark) => {
  const part = `${mark}id,qty\n1,4\n2,5\n`;
  expect((await read(part + part)).warnings).toMatchObject([{ code: 'DATA_LOOKS_LIKE_HEADER', line: 4 }]);
  expect((await read(part + part, { limit: 2 })).warnings).toEqual([]);
});

test.each([
  ['https://example.invalid/a.csv', 'not fetched'],
  ['~/a.csv', 'expands ~'],
  ['data/*.csv', 'a list of the files'],
])('the path %s is explained', async (path, hint) => {
  expect(await failure(readCsv(path))).toMatchObject({
    code: 'FILE_NOT_FOUND',
    file: path,
    message: saying(hint),
  });
});

test('an object that holds a source is told how to give it', async () => {
  const handle = await open(file('a.csv', 'a\n1\n'));
  for (const [source, hint] of [
    [Promise.resolve(Buffer.from('a')), 'a promise. Await'],
    [new Blob(['a']), 'its stream()'],
    [new Response('a'), 'its body'],
    [handle, 'its createReadStream()'],
  ])
    expect(await failure(readCsv(source))).toMatchObject({ code: 'INVALID_ARGUMENT', message: saying(hint) });
  await handle.close();
});

test('of a list in an option, the wrong item is named', async () => {
  expect(await failure(read('a\n1\n', { columns: ['a', 0] }))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: 'columns must be an array of strings, not an array that holds 0.',
  });
});
