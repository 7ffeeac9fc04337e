import { execFile, execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { readCsv, scanCsv } from '@strida/formats';
import { describe, expect, test } from 'vitest';
import { contents, failure, rowsOf, scratchFiles } from './reading.ts';
import { CLEAN, EXPECTED, TWINS } from './untidy-twins.ts';

const scratch = scratchFiles();
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const strida = (...args) => promisify(execFile)(process.execPath, [CLI, ...args]);
const codesOf = (table) => table.warnings.map(({ code }) => code);
const latin1 = (text) => Buffer.from(text, 'latin1');
const MANY = `a,b\n${'1,x\n'.repeat(12_000)}`;

describe.each([
  ['readCsv', (source, options) => readCsv(source, options)],
  ['scanCsv', (source, options) => scanCsv(source, options).collect()],
])('%s', (_, readSource) => {
  const read = (content, options) => readSource(scratch('in.csv', content), options);

  test.each(TWINS.map(([name, content, ...codes]) => [name, content, codes]))(
    '%s reads as its clean twin',
    async (_, content, codes) => {
      const trickle = Readable.from([...Buffer.from(content)].map((byte) => Buffer.of(byte)));
      for (const table of [await read(content), await readSource(trickle, { chunkBytes: 7, threads: 1 })])
        expect([contents(table), codesOf(table)]).toEqual([EXPECTED, codes]);
    },
  );

  test.each([
    ['a header with an empty name', 'id,,\n1,a,b\n', [[1, 'a', 'b']]],
    ['a header that starts with #', '# of days,name\nfive,Ann\n', [['five', 'Ann']]],
    [
      'rows that start with #',
      'tag,n\n#fun,1\n# of days,2\n',
      [
        ['#fun', 1],
        ['# of days', 2],
      ],
    ],
    ['colours', 'colour\n#fff\nred\n', [['#fff'], ['red']]],
    [
      'rows above a blank one',
      'a,b\nx,1\n\ny,z\nw,2\n',
      [
        ['x', '1'],
        ['y', 'z'],
        ['w', '2'],
      ],
    ],
    [
      'a sparse row after a blank one',
      'name,age\nAnn,3\n\nBob Ray Jones,\n',
      [
        ['Ann', 3],
        ['Bob Ray Jones', null],
      ],
    ],
    ['a cell that ends like a footer', 'a,b\n1,"x\n\nSource: y"\n', [[1, 'x\n\nSource: y']]],
    ['a cell with a line like a comment', 'a,b\n1,"x\n# y"\n', [[1, 'x\n# y']]],
    [
      'apostrophes',
      "a,b\n'tis,1\nboys',2\n",
      [
        ["'tis", 1],
        ["boys'", 2],
      ],
    ],
    ['a path that ends in a backslash', 'a,b\n"C:\\d\\",1\n', [['C:\\d\\', 1]]],
    ['pipes in cells', 'a,b\nx|y|z,1\n', [['x|y|z', 1]]],
    ['one column with spaces', 'full name\nAnn Lee\nBob Ray\n', [['Ann Lee'], ['Bob Ray']]],
    ['one column with decimal commas', 'unit price\n1,5\n2,25\n', [[1.5], [2.25]]],
    ['one column of addresses', 'url\nhttp://a/b\nhttp://c/d\n', [['http://a/b'], ['http://c/d']]],
    ['1.234 among commas', 'a,v\nx,1.234\n', [['x', 1.234]]],
    ['1.234 beside a plain decimal', 'v;w\n1.234;0.5\n', [[1.234, 0.5]]],
    [
      '1,234 above a number of two groups',
      'a;v\nx;1,234\ny;1,234,567\n',
      [
        ['x', 1234],
        ['y', 1234567],
      ],
    ],
    ['an impossible date', 'd\n2024-02-29\n2024-02-30\n', [['2024-02-29'], ['2024-02-30']]],
    [
      'AM and PM',
      't\n3/31/2024 12:05 AM\n3/31/2024 7:05 pm\n',
      [[new Date('2024-03-31T00:05Z')], [new Date('2024-03-31T19:05Z')]],
    ],
    [
      'offsets',
      't\n2024-03-31 12:00+02\n2024-03-31T12:00+0530\n',
      [[new Date('2024-03-31T10:00Z')], [new Date('2024-03-31T06:30Z')]],
    ],
    ['a header with no rows', 'a;b', []],
  ])('%s: every row is kept, with no warning', async (_, content, rows) => {
    const table = await read(content);
    expect([rowsOf(table), table.warnings]).toEqual([rows, []]);
  });

  test.each([
    ['Sales,,\nname,2023,2024\nx,1,2\n', ['name', '2023', '2024']],
    ['Sales report,\nname,team\nAnn,red\n', ['name', 'team']],
    ['Sales\n\nv\n1\n2\n', ['v']],
    ['# of days,n\n1,2\n', ['# of days', 'n']],
    ["1 # 'x' # 'a, b'\n2 # 'y' # 'c, d'\n", ['1', 'x', 'a, b']],
  ])('the header of %j is found', async (content, names) => {
    expect((await read(content)).columnNames).toEqual(names);
  });

  test.each([
    ['a,v\nx,"1,234"\n', 'AMBIGUOUS_NUMBERS', { decimal: '.' }, ['x', 1234]],
    ['a;v\nx;1,234\n', 'AMBIGUOUS_NUMBERS', { decimal: ',' }, ['x', 1.234]],
    ['a;v\nx;1.234\n', 'AMBIGUOUS_NUMBERS', { decimal: ',' }, ['x', 1234]],
    ['v;w\n1.234;0,5\n', 'AMBIGUOUS_NUMBERS', { decimal: ',' }, [1234, 0.5]],
    ['d\n1/2/2024\n', 'AMBIGUOUS_DATES', { dateOrder: 'dmy' }, [new Date('2024-02-01')]],
    ['1,2\n3,4\n', 'HEADER_LOOKS_LIKE_DATA', { header: false }, [1, 2]],
    ['Size,Mass\nm,kg\n1,2\n3,4\n', 'DATA_LOOKS_LIKE_HEADER', { skipRows: 1 }, [1, 2]],
    ['street no\nMain 1\nHigh 2\n', 'AMBIGUOUS_DELIMITER', { delimiter: ' ' }, ['Main', 1]],
    [latin1('a\n\xc4\xe0\n'), 'GUESSED_ENCODING', { encoding: 'windows-1251' }, ['Да']],
  ])('%j warns of %s, and names the option that settles it', async (content, code, options, row) => {
    const message = expect.stringContaining(Object.keys(options)[0]);
    expect((await read(content)).warnings).toMatchObject([{ code, message }]);
    const settled = await read(content, options);
    expect([rowsOf(settled)[0], settled.warnings]).toEqual([row, []]);
  });

  test.each([
    ['damaged UTF-8', latin1('a\n\xc3\xa9\n\xc3\n'), 'BAD_ENCODING', /:3: .*encoding option/],
    ['UTF-8 damaged late', latin1(`${MANY}2,\xc3\xa9\n3,\xff\n`), 'BAD_ENCODING', /:12003: /],
    ['half a UTF-16 pair', Buffer.from('\ufeffa\nx\n\ud83d\n', 'utf16le'), 'BAD_ENCODING', /:3: .*utf-16le/],
    ['half a UTF-16 unit', Buffer.from('\ufeffa\nxy', 'utf16le').subarray(0, -1), 'BAD_ENCODING', /:2: /],
    ['gzip cut off', gzipSync(MANY).subarray(0, 60), 'BAD_FORMAT', /cut off/],
    ['gzip without its check', gzipSync(MANY).subarray(0, -4), 'BAD_FORMAT', /cut off/],
    ['xlsx', 'PK\x03\x04....[Content_Types].xml', 'BAD_FORMAT', /Excel/],
    ['zip', 'PK\x03\x04....a.csv', 'BAD_FORMAT', /zip/],
    ['Parquet', 'PAR1\x15\x04', 'BAD_FORMAT', /readParquet/],
    ['a short last row', 'a,b\n1,2\nBob\n', 'RAGGED_ROW', /:3: .*shortRows/],
    ['a short first row', 'a,b,c\nAnn\nx,y,z\n', 'RAGGED_ROW', /:2: /],
    ['a second table', 'a,b\n1,2\n3,4\n\nc,d,e\n1,2,3\n', 'RAGGED_ROW', /:5: /],
    ['an open quote', 'a,b\n1,"x\n2,y\n', 'UNCLOSED_QUOTE', /:2: .*quote: ''/],
    ['a long row', `a,b\n1,${'x'.repeat(99)}\n`, 'LIMIT_EXCEEDED', /:2: .*maxRowBytes/, { maxRowBytes: 50 }],
    ['many columns', 'a,b,c\n', 'LIMIT_EXCEEDED', /maxColumns/, { maxColumns: 2 }],
    ['many rejects', 'a,b\n1,2\n3\n4\n', 'LIMIT_EXCEEDED', /maxRejects/, { onBadRow: 'skip', maxRejects: 1 }],
  ])('%s is refused by name', async (_, content, code, message, options = undefined) => {
    expect(await failure(read(content, options))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });

  test.each([999, 20_000, undefined])(
    'Windows-1252 is found late, file by file, in chunks of %s',
    async (chunkBytes) => {
      const files = [latin1(`${MANY}2,\x80\xe9\n`), `${MANY}2,€é\n`, latin1('b,a\n\x80\xe9,2.5\n')].map(
        (content, index) => scratch(`${index}.csv`, content),
      );
      const table = await readSource(files, { chunkBytes });
      expect(rowsOf(table).filter(([a]) => a > 1)).toEqual([
        [2, '€é'],
        [2, '€é'],
        [2.5, '€é'],
      ]);
      expect(table.warnings).toMatchObject(
        [files[0], files[2]].map((file) => ({ code: 'GUESSED_ENCODING', file })),
      );
    },
  );

  test.each([
    ['a,b\n', 999],
    ['\ufeffa,b\n', undefined],
    ['"a","b"\r\n', 20_000],
  ])('a header that comes again late, as %j, gets one warning', async (header, chunkBytes) => {
    const rows = '1,b\n'.repeat(30_000);
    const table = await read(`a,b\n${rows}${header}${rows}${header}2,y\n`, { chunkBytes });
    expect([table.numRows, table.warnings]).toMatchObject([
      60_003,
      [{ code: 'DATA_LOOKS_LIKE_HEADER', line: 30_002, message: expect.stringMatching(/again in 2 rows/) }],
    ]);
  });

  test('a comment is skipped however late, and a late row that starts with # is not', async () => {
    for (const top of [MANY, MANY.replace('\n', '\n# early\n')]) {
      const table = await read(`${top}# late\n#2,y\n`);
      expect([table.numRows, rowsOf(table.tail(1)), codesOf(table)]).toEqual([
        12_001,
        [['#2', 'y']],
        ['SKIPPED_COMMENTS', 'KEPT_AS_TEXT'],
      ]);
    }
  });

  test('a backslash escape is found below the first rows', async () => {
    const table = await read(`a,b\n${'1,x\n'.repeat(500)}2,"say \\"hi\\", then go"\n`);
    expect(rowsOf(table.tail(1))).toEqual([[2, 'say "hi", then go']]);
  });

  test.each([5, undefined])('each row is either read or rejected, in chunks of %s', async (chunkBytes) => {
    const bad = ['3', '4,x,y', 'five,x', '6,\xff', '7,"open'];
    const content = latin1(`a,b\n1,\xc3\xa9\n${bad.map((row) => `${row}\n2,x\n`).join('')}`);
    const table = await read(content, { onBadRow: 'skip', schema: { a: 'int32' }, chunkBytes });
    expect([table.numRows, codesOf(table)]).toEqual([6, ['SKIPPED_BAD_ROWS']]);
    expect(table.rejects.toRows()).toMatchObject(
      bad.map((row, index) => ({
        file: scratch('in.csv'),
        line: 3 + 2 * index,
        text: row.replace('\xff', '\ufffd'),
      })),
    );
  });

  test.skipIf(process.platform === 'win32')('a named pipe is read', async () => {
    const pipe = scratch(`pipe-${_}`);
    execFileSync('mkfifo', [pipe]);
    const [table] = await Promise.all([readSource(pipe), writeFile(pipe, gzipSync(CLEAN))]);
    expect(contents(table)).toEqual(EXPECTED);
  });

  test('a stream of blank lines with no end is refused', async () => {
    function* endless() {
      yield Buffer.from(MANY);
      for (const blanks = Buffer.alloc(1 << 20, '\n'); ;) yield blanks;
    }
    expect(await failure(readSource(Readable.from(endless())))).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('the command line', () => {
  test('converts every twin to the clean rows, and tells what it skips', async () => {
    // The inputs of one run must agree in their columns, and in how they write numbers and dates.
    const twins = TWINS.filter(
      ([name, , code]) => code !== 'SKIPPED_EMPTY_COLUMNS' && !/^[\d]|^Mar|decimal/.test(name),
    );
    const files = twins.map(([, content], index) => scratch(`twin-${index}.csv`, content));
    const { stdout, stderr } = await strida('convert', ...files, '-');
    const [header, body] = CLEAN.split(/(?<=day\n)/);
    expect(stdout).toBe(header + body.repeat(files.length));
    expect(files.filter((file) => stderr.includes(file))).toEqual(
      files.filter((_, index) => twins[index][2]),
    );
  });

  test('lists rejects, and sends no control character to the terminal', async () => {
    const file = scratch('bad.csv', 'Title \x1b[2J\n\na\x1b[31m,b\n1,\x9b\x07\n2\n');
    const { stdout, stderr } = await strida('head', file, '--on-bad-row', 'skip');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
    await strida('convert', file, '-', '--rejects', scratch('rejects.csv'));
    expect(readFileSync(scratch('rejects.csv'), 'utf8')).toMatch(/bad\.csv,5,.*1 cell.*,2\n$/);
  });
});
