import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { col, readCsv, scanCsv, Table, writeCsv, writeNdjson } from '../packages/strida/src/index.ts';
import { contents, failure, read, scratchFiles, startWorkers } from './reading.ts';

const file = scratchFiles();

async function written(data, options = {}, write = writeCsv) {
  const chunks: Buffer[] = [];
  const target = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  await write(data, target, options);
  return Buffer.concat(chunks).toString();
}

const pieces = [...'ab ,;|\t"\'\\\n\r#=é😀\u0001', 'a rather long piece of plain text'];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 });
const time = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const CELLS = {
  bool: fc.boolean(),
  string: text,
  int8: fc.integer({ min: -128, max: 127 }),
  int16: fc.integer({ min: -32768, max: 32767 }),
  int32: fc.integer(),
  int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  uint8: fc.nat(255),
  uint16: fc.nat(65535),
  uint32: fc.nat(2 ** 32 - 1),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  float32: fc.float(),
  float64: fc.double(),
  date: time.map((date) => new Date(date.toISOString().slice(0, 10))),
  timestamp: time,
  timestamptz: time,
};

function tables(types, names = text.filter(Boolean)) {
  const field = fc.tuple(names, fc.constantFrom(...types));
  return fc.uniqueArray(field, { minLength: 1, maxLength: 5, selector: ([name]) => name }).chain((fields) => {
    const row = fc.tuple(...fields.map(([, type]) => fc.option(CELLS[type], { freq: 4 })));
    return fc.array(row, { maxLength: 25 }).map((rows) => {
      const columns = fields.map(([name], column) => [name, rows.map((cells) => cells[column])]);
      return Table.fromColumns(Object.fromEntries(columns), { schema: Object.fromEntries(fields) });
    });
  });
}
const sample = (types, numRuns) => fc.sample(tables(types), { seed: 5, numRuns });
const manyRows = (length) =>
  Table.fromColumns({
    n: Array.from({ length }, (_, row) => row),
    odd: Array.from({ length }, (_, row) => (row % 7 === 0 ? null : row % 2 === 1)),
    word: Array.from({ length }, (_, row) => (row % 11 === 0 ? null : 'x'.repeat(row % 90))),
  });

describe('writeCsv', () => {
  test('any table reads back under its schema and dialect', async () => {
    const styles = [{}, { delimiter: '\t' }, { delimiter: '||' }, { delimiter: '§', quote: "'" }];
    for (const [index, table] of sample(Object.keys(CELLS), 300).entries()) {
      const style = { delimiter: ',', ...styles[index % 4] };
      const csv = await written(table, { ...style, newline: index % 3 ? '\n' : '\r\n' });
      const back = await read(csv, {
        quote: '"',
        ...style,
        schema: table.schema,
        blankRows: 'keep',
        skipRows: 0,
      });
      expect(contents(back), csv).toEqual(contents(table));
    }
  });

  test('types and rows of nulls come back with no options', async () => {
    const table = Table.fromColumns(
      {
        '# id ': ['#1', '', null, ' x'],
        whole: [1, -0, null, 1e20],
        big: [2n ** 63n - 1n, null, null, 0n],
        at: [new Date(0), new Date(-1), null, null],
      },
      { schema: { whole: 'float64', at: 'timestamptz' } },
    );
    const csv = await written(table);
    expect(csv.split('\n')).toEqual([
      '"# id ",whole,big,at',
      '"#1",1.0,9223372036854775807,1970-01-01T00:00:00Z',
      '"",-0.0,,1969-12-31T23:59:59.999Z',
      ',"",,',
      '" x",100000000000000000000.0,0,',
      '',
    ]);
    expect(contents(await read(csv))).toEqual(contents(table));
  });

  test('one column of text is not split on reading', async () => {
    const table = Table.fromColumns({ 'a b': ['x;y', 'x|y', 'x\ty'] });
    expect(await written(table)).toBe('"a b"\n"x;y"\n"x|y"\n"x\ty"\n');
  });

  test('microseconds are kept', async () => {
    const csv = 'at\n2024-03-31T07:05:09.000001\n1969-12-31T23:59:59.999999\n';
    expect(await written(await read(csv))).toBe(csv);
  });

  test('papaparse finds the same text', async () => {
    for (const table of sample(['string'], 100)) {
      const { data } = Papa.parse(await written(table), { delimiter: ',', newline: '\n' });
      const rows = table.toRows().map((row) => table.columnNames.map((name) => row[name] ?? ''));
      expect(data.slice(0, -1)).toEqual([table.columnNames, ...rows]);
    }
  });

  test('the bytes are the same on any number of threads, across strips and huge cells', async () => {
    const huge = Table.fromColumns({ n: [1], odd: [true], word: ['"'.repeat(300_000)] });
    const table = Table.concat([manyRows(150_000).slice(3), huge]);
    const cell = (word) => (word === '' || word?.[0] === '"' ? `"${word}${word}"` : (word ?? ''));
    const lines = table.toRows().map(({ n, odd, word }) => `${n},${odd ?? ''},${cell(word)}\n`);
    await startWorkers(2);
    for (const threads of [1, 2])
      expect((await written(table, { threads, header: false })) === lines.join('')).toBe(true);
  });

  test('text that equals nullValue is quoted', async () => {
    expect(await written(Table.fromColumns({ a: ['NA', null, 'NB'] }), { nullValue: 'NA' })).toBe(
      'a\n"NA"\nNA\nNB\n',
    );
  });

  test('escapeFormulas marks text and names, and leaves numbers alone', async () => {
    const table = Table.fromColumns({
      '=a': ['=1', '+1', '-1', '@x', '\tx', '\rx', 'a=1'],
      n: Array(7).fill(-1),
    });
    expect(await written(table, { escapeFormulas: true })).toBe(
      `"'=a",n\n"'=1",-1\n"'+1",-1\n"'-1",-1\n"'@x",-1\n"'\tx",-1\n"'\rx",-1\na=1,-1\n`,
    );
  });

  test('with no quote, a cell that needs one is an error', async () => {
    expect(await written(Table.fromColumns({ a: ['"x"', ' y'] }), { quote: '' })).toBe('a\n"x"\n y\n');
    const error = await failure(written(Table.fromColumns({ a: ['x', 'y,z'] }), { quote: '' }));
    expect(error).toMatchObject({
      code: 'BAD_FORMAT',
      column: 'a',
      message: expect.stringContaining('"y,z"'),
    });
  });

  test.each([
    { delimiter: '.' },
    { delimiter: '"' },
    { delimiter: ':' },
    { newline: ';' },
    { nullValue: ',' },
    { heder: false },
  ])('%j is refused', async (options) => {
    const error = await failure(written(await read('at\n2024-03-31 07:05\n'), options));
    expect(error.code).toBe('INVALID_ARGUMENT');
  });
});

describe('writeNdjson', () => {
  test('each line is what JSON.stringify makes of the row', async () => {
    for (const table of sample(['string', 'bool', 'int32', 'uint8'], 100)) {
      const lines = table.toRows().map((row) => `${JSON.stringify(row)}\n`);
      expect(await written(table, {}, writeNdjson)).toBe(lines.join(''));
    }
  });

  test('big integers, times and floats that JSON lacks lose nothing', async () => {
    const table = await read('x,n,d\nNaN,18446744073709551615,2024-03-31\n-inf,,\n2.0,1,\n');
    const lines = (await written(table, {}, writeNdjson)).trimEnd().split('\n');
    expect(lines).toEqual([
      '{"x":"NaN","n":18446744073709551615,"d":"2024-03-31"}',
      '{"x":"-Infinity","n":null,"d":null}',
      '{"x":2.0,"n":1,"d":null}',
    ]);
    expect(lines.map((line) => Number(JSON.parse(line).x))).toEqual([NaN, -Infinity, 2]);
  });
});

describe('the target', () => {
  const big = file('big.csv', `n\n${Array.from({ length: 400_000 }, (_, row) => `${row}\n`).join('')}`);
  const scan = () => scanCsv(big, { chunkBytes: 16_384, schema: { n: 'int32' } });
  const temporaries = () => readdirSync(dirname(big)).filter((name) => !name.endsWith('.csv'));

  test('a failed write leaves the old file and no other', async () => {
    const path = file('failed.csv', 'old');
    const error = await failure(writeCsv(scan().withColumns({ n: col('n').cast('int16') }), path));
    expect(error).toMatchObject({ code: 'TYPE_MISMATCH', message: expect.stringContaining('32768') });
    expect([readFileSync(path, 'utf8'), temporaries()]).toEqual(['old', []]);
  });

  test('an aborted write leaves the old file and no other', async () => {
    const path = file('aborted.csv', 'old');
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 100_000 && controller.abort('enough');
    expect(await failure(writeNdjson(scan(), path, { signal: controller.signal, onProgress }))).toBe(
      'enough',
    );
    expect([readFileSync(path, 'utf8'), temporaries()]).toEqual(['old', []]);
  });

  test('an input is not overwritten', async () => {
    expect((await failure(writeCsv(scan().limit(1), big))).code).toBe('INVALID_ARGUMENT');
    expect((await readCsv(big)).numRows).toBe(400_000);
  });

  test('a slow stream is not flooded, and gets every byte', async () => {
    const chunks: Buffer[] = [];
    let mostWaiting = 0;
    const target = new Writable({
      write(chunk, _, done) {
        void setImmediate().then(() => {
          mostWaiting = Math.max(mostWaiting, target.writableLength);
          chunks.push(chunk);
          done();
        });
      },
    });
    expect((await writeCsv(scan(), target)).numRows).toBe(400_000);
    expect(Buffer.concat(chunks).equals(readFileSync(big))).toBe(true);
    expect(mostWaiting).toBeLessThan(300_000);
  });
});

describe("a file's name", () => {
  const ids = Array.from({ length: 300_000 }, (_, row) => (row * 7919) % 1_000_003);
  const table = Table.fromColumns({ id: ids, twice: ids.map((id) => 2 * id) });
  const textWith = (delimiter) =>
    `id${delimiter}twice\n${ids.map((id) => `${id}${delimiter}${2 * id}\n`).join('')}`;

  test('chooses tabs and gzip, unless the delimiter is given', async () => {
    await writeCsv(table, file('named.TSV.gz'));
    await writeCsv(table, file('given.tsv'), { delimiter: ';' });
    expect(gunzipSync(readFileSync(file('named.TSV.gz'))).toString() === textWith('\t')).toBe(true);
    expect(readFileSync(file('given.tsv'), 'utf8') === textWith(';')).toBe(true);
  });

  test('a gzipped write that fails leaves no file', async () => {
    const error = await failure(
      writeCsv(Table.fromColumns({ a: ['x,y'] }), file('failed.csv.gz'), { quote: '' }),
    );
    expect([error.code, existsSync(file('failed.csv.gz'))]).toEqual(['BAD_FORMAT', false]);
  });

  test.runIf(existsSync('/dev/full'))('a full disk stops a gzipped write', async () => {
    symlinkSync('/dev/full', file('full.csv.gz'));
    expect((await failure(writeCsv(table, file('full.csv.gz')))).code).toBe('IO_ERROR');
  });
});
