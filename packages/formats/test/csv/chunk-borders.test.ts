import fc from 'fast-check';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { contents, failure, read, rowsOf, startWorkers } from '../../../../test/reading.ts';

beforeAll(() => startWorkers(3));

const TRICKY =
  '\ufeffid,text,amount,when\r\n' +
  '1,"a,b",1234567.125,2024-02-29\r\n' +
  '2,"line\r\n3,fake,1,2024-01-01\r\nbreak",-0.5,\n' +
  '\r\n' +
  '3,naïve 🍐 上,1e3,2024-03-01 10:00:00\r' +
  '4,"say ""hi""\n""",,NA\n' +
  '5,6" nail,12,2024-03-02\r\n' +
  '9007199254740993,"",7,2024-03-03';

test('a chunk border may fall anywhere', async () => {
  const day = (text) => new Date(`${text}Z`);
  const expected = {
    names: ['id', 'text', 'amount', 'when'],
    types: ['int64', 'string', 'float64', 'timestamp'],
    columns: [
      [1n, 2n, 3n, 4n, 5n, 9007199254740993n],
      ['a,b', 'line\r\n3,fake,1,2024-01-01\r\nbreak', 'naïve 🍐 上', 'say "hi"\n"', '6" nail', ''],
      [1234567.125, -0.5, 1000, null, 12, 7],
      [day('2024-02-29'), null, day('2024-03-01T10:00'), null, day('2024-03-02'), day('2024-03-03')],
    ],
  };
  for (let chunkBytes = 1; chunkBytes <= Buffer.byteLength(TRICKY); chunkBytes++) {
    for (const threads of [1, 3]) {
      expect(contents(await read(TRICKY, { chunkBytes, threads })), `${chunkBytes} bytes`).toEqual(expected);
    }
  }
});

const pieces = ['a', 'b', '1', ' ', ',', ';', '"', '\n', '\r\n', 'é', '🍐', 'x'.repeat(31), '\ufeff'];
const cell = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(''));
const grid = fc.integer({ min: 2, max: 5 }).chain((width) =>
  fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  }),
);

test('cells are those that papaparse finds', async () => {
  const form = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '||', '§'),
    newline: fc.constantFrom('\n', '\r\n'),
    quotes: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      grid,
      form,
      fc.integer({ min: 1, max: 900 }),
      fc.constantFrom(1, 2, 3),
      async (rows, form, chunkBytes, threads) => {
        const text = Papa.unparse([rows[0].map((_, index) => `c${index}`), ...rows], form) + form.newline;
        const expected = Papa.parse(text, { delimiter: form.delimiter, newline: form.newline }).data.slice(
          1,
          -1,
        );
        const options = {
          delimiter: form.delimiter,
          inferTypes: false,
          blankRows: 'keep',
          chunkBytes,
          threads,
        };
        expect(rowsOf(await read(text, options)).map((row) => row.map((value) => value ?? ''))).toEqual(
          expected,
        );
      },
    ),
    { seed: 2, numRuns: 400 },
  );
});

test('any bytes give the same table, rejects, warnings or error at every chunk size', async () => {
  const noise = fc.array(
    fc.constantFrom('1', '2', '.', 'a', ',', ',', '"', '\n', '\n', '\r', ' ', 'NA', '7,8\n', '"q",3\n'),
    { maxLength: 80, size: 'max' },
  );
  const choices = fc.record(
    {
      onBadRow: fc.constant('skip'),
      limit: fc.nat(6),
      schema: fc.constant({ b: 'int8' }),
      shortRows: fc.constant('pad'),
    },
    { requiredKeys: [] },
  );
  const outcome = (text, options) =>
    read(text, { delimiter: ',', skipRows: 0, ...options }).then(
      (table) => [contents(table), table.rejects.toRows(), table.warnings],
      (error) => [error.name, error.code, error.line, error.message],
    );
  await fc.assert(
    fc.asyncProperty(noise, choices, fc.integer({ min: 1, max: 40 }), async (parts, options, chunkBytes) => {
      const text = `a,b\n${parts.join('')}`;
      const whole = await outcome(text, options);
      if (typeof whole[0] === 'string') {
        const code = expect.stringMatching(/^(RAGGED_ROW|UNCLOSED_QUOTE|TYPE_MISMATCH)$/);
        expect(whole.slice(0, 3), whole[3]).toEqual(['StridaError', code, expect.any(Number)]);
      }
      expect(await outcome(text, { ...options, chunkBytes, threads: 2 })).toEqual(whole);
    }),
    { seed: 3, numRuns: 1500 },
  );
});

test('a file of many blocks reads whole, with a cell longer than a chunk and types that change last', async () => {
  const long = 'word, "quoted"\n'.repeat(300_000);
  const rows = Array.from({ length: 150_000 }, (_, row) => [
    row,
    row === 70_000 ? long : `t${row}`,
    row % 7,
    row % 3,
    '',
  ]);
  rows.push([2 ** 40, 'end', 0.5, 'x', true]);
  const text = Papa.unparse([['id', 'text', 'load', 'code', 'flag'], ...rows]);
  for (const options of [{ threads: 1 }, { threads: 3 }, { threads: 2, chunkBytes: 100_000 }]) {
    const { types, columns } = contents(await read(text, options));
    expect(types).toEqual(['int64', 'string', 'float64', 'string', 'bool']);
    const expected = rows.map(([id, text, load, code, flag]) => [id, text, load, String(code), flag || null]);
    const found = expected.map((_, row) => [
      Number(columns[0][row]),
      ...columns.slice(1).map((values) => values[row]),
    ]);
    expect(JSON.stringify(found) === JSON.stringify(expected)).toBe(true);
  }
});

test('the error is the first in the file, whatever the thread count', async () => {
  const lines = Array.from({ length: 3000 }, (_, row) => `${row},"two\nlines",5`);
  lines[1000] = '1000,x,oops';
  lines[1001] = '1001,x';
  lines[2900] = '2900,"open,5';
  for (const threads of [1, 2, 3]) {
    for (const chunkBytes of [97, 5000, 1e6]) {
      const text = ['a,b,c', ...lines].join('\n');
      const options = { threads, chunkBytes };
      expect(await failure(read(text, options))).toMatchObject({ code: 'RAGGED_ROW', line: 2003 });
      expect(await failure(read(text, { ...options, schema: { c: 'int32' } }))).toMatchObject({
        code: 'TYPE_MISMATCH',
        line: 2002,
        column: 'c',
      });
    }
  }
});

test.each([300, 5000, undefined])(
  'every byte of Windows-1252 is read, in chunks of %s',
  async (chunkBytes) => {
    // From the WHATWG index of this encoding; the bytes from 0xA0 are their own code points.
    const extras = [
      0x20ac, 0x81, 0x201a, 0x192, 0x201e, 0x2026, 0x2020, 0x2021, 0x2c6, 0x2030, 0x160, 0x2039, 0x152, 0x8d,
      0x17d, 0x8f, 0x90, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0x2dc, 0x2122, 0x161, 0x203a,
      0x153, 0x9d, 0x17e, 0x178,
    ];
    const cell = (row, codeOf) =>
      'x'.repeat(row % 19) + String.fromCharCode(codeOf(0x80 + (row % 128))).repeat(1 + (row % 53));
    const rows = Array.from({ length: 2000 }, (_, row) => row);
    const bytes = Buffer.from(
      `a,b\n${rows.map((row) => `${row},${cell(row, (byte) => byte)}`).join('\n')}`,
      'latin1',
    );
    const table = await read(bytes, { encoding: 'windows-1252', chunkBytes });
    expect(table.column('b').toArray()).toEqual(
      rows.map((row) => cell(row, (byte) => extras[byte - 0x80] ?? byte)),
    );
  },
);
