import { Readable } from 'node:stream';
import fc from 'fast-check';
import { readCsv, readNdjson, scanCsv, scanNdjson } from 'strida';
import { describe, expect, test } from 'vitest';
import { scratchFiles } from './reading.ts';

const file = scratchFiles();
const csvOf = (cells, delimiter = '\t') =>
  Buffer.from(`n${delimiter}v\n${cells.map((cell, row) => `${row}${delimiter}${cell}\n`).join('')}`);
const many = (length, cellOf) => Array.from({ length }, (_, row) => String(cellOf(row)));
const NUMBERS = many(300, (row) => row);
const warning = (code, line, ...said) => ({
  code,
  column: 'v',
  ...(line && { line }),
  message: expect.toSatisfy((message) => said.every((words) => message.includes(words))),
});

/** They must be the same however the bytes are read. */
async function warningsOf(bytes, options = {}) {
  const { warnings } = await readCsv(bytes, options);
  expect((await readCsv(bytes, { ...options, chunkBytes: 50, threads: 1 })).warnings).toEqual(warnings);
  expect((await scanCsv(bytes, { ...options, chunkBytes: 700, threads: 1 }).collect()).warnings).toEqual(
    warnings,
  );
  return warnings;
}

describe('LOST_PRECISION', () => {
  const doubles = fc.sample(
    fc.oneof(
      fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
      fc.integer().map((n) => n / 7919),
      fc.integer().map((n) => Math.fround(n / 3e7)),
      fc.integer({ min: -1074, max: 1000 }).map((power) => 2 ** power),
    ),
    { seed: 3, numRuns: 4000, unbiased: true },
  );

  test.each([
    ['shortest', (x) => x.toExponential()],
    ...[15, 16, 18, 22, 60].map((digits) => [`%.${digits}e`, (x) => x.toExponential(digits)]),
    ['%.17g', (x) => (x % 1e9).toPrecision(17)],
    ['%.20f', (x) => (x % 1e9).toFixed(20)],
    ['short, with zeros after it', (x) => `${(x % 1e6).toFixed(4)}00000000000000`],
  ])('is not raised by doubles printed %s', async (_, print) => {
    const table = await readCsv(csvOf(doubles.map(print)));
    expect([table.schema.v, table.warnings]).toEqual(['float64', []]);
  });

  test('is raised just where printing the double gives other digits', async () => {
    const cells = fc
      .sample(
        fc.tuple(
          fc.bigInt(10n ** 23n, 10n ** 24n - 1n),
          fc.integer({ min: 15, max: 23 }),
          fc.integer({ min: -40, max: 20 }),
        ),
        { seed: 6, numRuns: 300, unbiased: true },
      )
      .map(
        ([digits, count, power]) =>
          `${String(digits).slice(0, count).replace(/./, '$&.').replace(/0+$/, '')}e${power < 0 ? '' : '+'}${power}`,
      );
    // The first row goes to the plain parser, and the twentieth to a pass.
    for (const row of [0, 19]) {
      const rows = many(40, (at) => cells.map((cell) => (at === row ? cell : '0.5e-3')).join(','));
      const { warnings } = await readCsv(Buffer.from(rows.join('\n')), { header: false });
      const isLost = (cell) => Number(cell).toExponential(cell.indexOf('e') - 2) !== cell;
      expect(warnings.map(({ column, line }) => [cells[column.slice(7) - 1], line])).toEqual(
        cells.filter(isLost).map((cell) => [cell, row + 1]),
      );
    }
  });

  test.each([
    ['12345678901234.5678', 'decimal(38,4)'],
    ['-0.12345678901234567890', 'decimal(38,20)'],
    ['9007199254740993.0', 'decimal(38,1)'],
    ['1.00000000000000000000001', 'decimal(38,23)'],
    ['1.2345678901234567891e-3', 'decimal(38,22)'],
    ['12345678901234,5678', 'decimal(38,4)', { decimal: ',' }],
    ['$12,345,678,901,234.5678', 'decimal(38,4)', { formats: { v: 'accounting' } }],
    ['1e-400', 'string'],
  ])('shows the first such cell, %s, and names %s', async (cell, type, options = {}) => {
    const bytes = csvOf([...NUMBERS, '', cell, ...NUMBERS, cell]);
    expect(await warningsOf(bytes, options)).toMatchObject([
      warning('LOST_PRECISION', 303, cell, `'${type}'`),
    ]);
    expect(await warningsOf(bytes, { ...options, schema: { v: type } })).toEqual([]);
  });

  test('is not raised for a given float, or a column that ends as text', async () => {
    expect(await warningsOf(csvOf(['0.12345678901234567890']), { schema: { v: 'float64' } })).toEqual([]);
    expect(await warningsOf(csvOf(['0.12345678901234567890', ...many(20, () => 'word')]))).toEqual([]);
  });

  test("is raised by NDJSON's numbers, once", async () => {
    const lost = '{"v":12345678901234.5678}\n';
    const bytes = Buffer.from(
      `{"v":0.10000000000000001}\n\n{}\n${lost}${'{"v":1}\n'.repeat(200_000)}${lost}`,
    );
    const expected = [warning('LOST_PRECISION', 4, '12345678901234.5678', 'decimal(38,4)')];
    expect((await readNdjson(bytes)).warnings).toMatchObject(expected);
    expect((await scanNdjson(bytes).collect()).warnings).toMatchObject(expected);
    expect((await readNdjson(bytes, { schema: { v: 'float64' } })).warnings).toEqual([]);
    expect((await readNdjson(Buffer.concat([bytes, Buffer.from('{"v":"x"}')]))).warnings).toMatchObject([
      { code: 'MIXED_TYPES' },
    ]);
  });

  test('is raised where a given timestamp drops digits other than zeros', async () => {
    const schema = { n: 'int32', v: 'timestamp' };
    const zeros = many(300, () => '2024-03-04 07:05:09.123456000');
    const bytes = csvOf([...zeros, '1969-12-31 23:59:59.9999999']);
    expect(await warningsOf(csvOf(zeros), { schema })).toEqual([]);
    expect(await warningsOf(bytes, { schema })).toMatchObject([warning('LOST_PRECISION', 0, 'rounded down')]);
    const streamed = await scanCsv(Readable.from([bytes]), { schema })
      .cast({ v: 'string' })
      .collect();
    expect([streamed.column('v').get(300), streamed.warnings.length]).toEqual([
      '1969-12-31T23:59:59.999999',
      1,
    ]);
  });
});

describe('AMBIGUOUS_NUMBERS', () => {
  const cells = ['987', '12.500', '', '-1.234'];

  test.each([',', ';', '\t', '|'])(
    'is raised where points may part thousands, between %j',
    async (delimiter) => {
      const bytes = csvOf(cells, delimiter);
      expect(await warningsOf(bytes)).toMatchObject([warning('AMBIGUOUS_NUMBERS', 0, "decimal: ','")]);
      expect((await readCsv(bytes)).column('v').toArray()).toEqual([987, 12.5, null, -1.234]);
    },
  );

  test('is raised where every cell has three decimals only between semicolons', async () => {
    const readings = ['3.142', '12.500', 'NaN'];
    expect(await warningsOf(csvOf(readings))).toEqual([]);
    expect(await warningsOf(csvOf(readings, ';'))).toMatchObject([warning('AMBIGUOUS_NUMBERS')]);
  });

  test('is raised by a late cell too', async () => {
    expect(await warningsOf(csvOf([...NUMBERS, '1.234']))).toMatchObject([warning('AMBIGUOUS_NUMBERS')]);
  });

  test.each(['0.125', '1234.567', '1.5', '.125', '1.2e3', '1,234.567'])(
    'is not raised beside %s',
    async (proof) => {
      expect(await warningsOf(csvOf([proof, ...cells]))).toEqual([]);
      expect(await warningsOf(csvOf([...cells, ...NUMBERS, proof]))).toEqual([]);
      expect(await warningsOf(Buffer.from(`${csvOf([...cells, ...NUMBERS])}${proof}\t1\n`))).toEqual([]);
    },
  );

  test.each([{ decimal: '.' }, { thousands: '' }, { thousands: '.' }, { inferTypes: false }])(
    'is not raised with %j',
    async (options) => expect(await warningsOf(csvOf(cells), options)).toEqual([]),
  );

  describe.each([
    { formats: { v: 'accounting' } },
    { schema: { v: 'decimal(12,3)' } },
    { schema: { v: 'float64' } },
    { schema: { v: 'decimal(12,3)' }, formats: { v: 'accounting' } },
  ])('with %j, which names no mark', (options) => {
    const expected = [warning('AMBIGUOUS_NUMBERS', 0, "decimal: ','")];

    test('is raised all the same', async () => {
      expect(await warningsOf(csvOf(cells, ','), options)).toMatchObject(expected);
      expect(await warningsOf(csvOf([...many(300, () => '1.234'), '987']), options)).toMatchObject(expected);
      const stream = scanCsv(Readable.from([csvOf(cells)]), { ...options, columns: ['v'] });
      expect((await stream.collect()).warnings).toMatchObject(expected);
    });

    test('is not raised where the cells or the options leave no doubt', async () => {
      for (const clear of [
        ['3.142', '12.500'],
        [...cells, ...NUMBERS, '1.5'],
        [...cells, ...NUMBERS, '0.125'],
      ])
        expect(await warningsOf(csvOf(clear), options)).toEqual([]);
      for (const marks of [{ decimal: '.' }, { thousands: '.' }])
        expect(await warningsOf(csvOf(cells), { ...options, ...marks })).toEqual([]);
    });
  });

  test('is not raised for dollars', async () => {
    expect(await warningsOf(csvOf(['$3.499', '$4']), { formats: { v: 'accounting' } })).toEqual([]);
  });
});

describe('KEPT_AS_TEXT', () => {
  test.each([
    ['whole numbers', NUMBERS, 'numbers'],
    ['numbers with gaps', many(300, (row) => ['NA', '', `${row}.25`][row % 3]), '200 of its 202'],
    ['decimal commas', many(300, (row) => `${row},5`), 'numbers'],
    ['numbers below empty cells', many(300, (row) => (row < 200 ? '' : row)), 'numbers'],
    ['dates', many(300, (row) => `${1 + (row % 28)}/3/2024`), 'dates'],
    ['times with offsets', many(300, () => '2024-03-04T05:06:07+01:00'), 'dates'],
  ])('shows the first other cell among %s', async (_, cells, said) => {
    const bytes = csvOf([...cells, 'about 40', ...cells, '?']);
    expect(await warningsOf(bytes)).toMatchObject([
      warning('KEPT_AS_TEXT', 302, '"about 40"', said, 'nullValues', 'onBadRow'),
    ]);
    expect(await warningsOf(bytes, { nullValues: ['about 40', '?', 'NA'] })).toEqual([]);
  });

  test('names the file and the physical line, far down a list of files', async () => {
    const rows = '1,2\n'.repeat(600_000);
    const paths = [file('a.csv', `n,v\n${rows}`), file('b.csv', `n,v\n"two\nlines",1\n\n${rows}3,oops\n`)];
    const expected = [{ ...warning('KEPT_AS_TEXT', 600_005, '1200001 of its 1200002'), file: paths[1] }];
    expect((await readCsv(paths, { columns: ['v'], threads: 2 })).warnings).toMatchObject(expected);
    expect((await scanCsv(paths).select('v').collect()).warnings).toMatchObject(expected);
  });

  test.each([
    [['$1,250.00', '($45.10)', 'NA'], "'accounting'"],
    [['1.234,50 €', '−3,00 €'], "'accounting'"],
    [['12.50', '3.00-'], "'accounting'"],
    [['12.5%', '', '-3 %'], "'percent'"],
    [['04/03/24', '31/12/99'], "'%d/%m/%y'"],
    [['3/4/24 7:05 PM', ...many(200, () => '1/1/24 1:00 AM'), '12/31/99 11:59 AM'], "'%m/%d/%y %I:%M %p'"],
    [['04-Mar-24'], "'%d-%b-%y'"],
    [['04.03.24'], "'%d.%m.%y' or '%m.%d.%y' or '%y.%m.%d'"],
  ])('names the format of %j', async (cells, formats) => {
    const bytes = csvOf(cells);
    expect(await warningsOf(bytes)).toMatchObject([warning('KEPT_AS_TEXT', 0, `format ${formats}.`)]);
    expect(await warningsOf(bytes, { formats: { v: formats.split("'")[1] } })).toEqual([]);
  });

  const DAYS = many(200, (row) => `${10 + (row % 19)}/03/24`);

  test.each([
    ['31/04/24', DAYS, "'%d/%m/%y'"],
    ['tbd', DAYS, "'%d/%m/%y'"],
    ['tbd', many(200, () => '$5'), "'accounting'"],
    ['€5', many(200, () => '$5'), "'accounting'"],
    ['tbd', many(200, () => '1.234,50 €'), "'accounting'"],
    ['some', many(200, () => '5%'), "'percent'"],
  ])('shows %s, and names the format that the other cells fit', async (odd, cells, format) => {
    for (const row of [1, 150])
      expect(await warningsOf(csvOf(cells.toSpliced(row, 0, odd)))).toMatchObject([
        warning('KEPT_AS_TEXT', row + 2, `nearly all its cells fit the format ${format};`, `"${odd}"`),
      ]);
  });

  test('tries a format on the first 4 MB of a file, however that is cut', async () => {
    const amounts = many(400_000, (row) => `$${row}.00`);
    const withMisfitAt = (row) => csvOf(amounts.with(row, 'free'));
    for (const chunkBytes of [100_000, 3_000_000]) {
      const read = async (bytes) => (await readCsv(bytes, { chunkBytes })).warnings;
      expect(await read(withMisfitAt(200_000))).toMatchObject([warning('KEPT_AS_TEXT', 200_002, '"free"')]);
      expect(await read(withMisfitAt(300_000))).toMatchObject([
        warning('KEPT_AS_TEXT', 0, "format 'accounting'."),
      ]);
    }
  });

  test('names the type that takes nanoseconds', async () => {
    const bytes = csvOf(['2024-03-04T05:06:07.123456789Z']);
    expect(await warningsOf(bytes)).toMatchObject([warning('KEPT_AS_TEXT', 0, "'timestamptz'")]);
  });

  test.each([
    ['words', ['red', 'green', '7']],
    ['many words below numbers', [...NUMBERS, ...many(100, () => 'word')]],
    ['codes', ['02134', ...NUMBERS, 'K1A 0B1']],
    ['a late code', [...NUMBERS, 'K1A 0B1', ...NUMBERS, '02134']],
    ['long ids', many(30, (row) => `1234567890123456789012${row}`)],
    ['versions', ['1.2.10', '1.3.11']],
    ['two currencies', many(200, (row) => (row < 150 ? '$5' : '€5'))],
    ['many words below percentages', many(200, (row) => (row < 150 ? '5%' : 'some'))],
    ['a given type', [...NUMBERS, 'x'], { schema: { v: 'string' } }],
    ['no inference', ['5%'], { inferTypes: false }],
  ])('is not raised for %s', async (_, cells, options = undefined) => {
    expect(await warningsOf(csvOf(cells), options)).toEqual([]);
  });

  test.each([
    ['AMBIGUOUS_DATES', csvOf(many(30, () => '1/2/2024'))],
    ['DATA_LOOKS_LIKE_HEADER', Buffer.concat([csvOf(NUMBERS), csvOf(NUMBERS)])],
    ['DATA_LOOKS_LIKE_HEADER', Buffer.from(`Size\tMass\n${csvOf(NUMBERS)}`)],
  ])('gives way to %s', async (code, bytes) => {
    expect(await warningsOf(bytes)).toMatchObject([{ code }]);
  });

  test('is raised by a scan only for the columns that it uses', async () => {
    expect(
      (
        await scanCsv(csvOf(['5%']))
          .select('n')
          .collect()
      ).warnings,
    ).toEqual([]);
  });

  test('is raised for each of 10,000 columns', async () => {
    const rows = many(30, (row) =>
      many(10_000, (column) => (row === 0 ? `c${column}` : row === 20 ? 'x' : row)).join(','),
    );
    const { warnings } = await readCsv(Buffer.from(rows.join('\n')));
    expect(warnings.filter(({ code, line }) => code === 'KEPT_AS_TEXT' && line === 21)).toHaveLength(10_000);
  });
});

test('an odd first cell is shown, though its row could be one of units', async () => {
  const bytes = Buffer.from(`item,v\na,unknown\n${'b,5\n'.repeat(12)}`);
  expect(await warningsOf(bytes)).toMatchObject([
    { code: 'DATA_LOOKS_LIKE_HEADER' },
    warning('KEPT_AS_TEXT', 2, 'unknown'),
  ]);
});

test('a doubt about the decimal mark does not hide lost digits', async () => {
  expect(await warningsOf(csvOf(['"12345678901234,5678"'], ','))).toMatchObject([
    warning('AMBIGUOUS_NUMBERS', undefined),
    warning('LOST_PRECISION', 2, 'decimal('),
  ]);
});

test.each(['1.5', '-1'])(
  'a whole number too long to stand beside %s is not kept as text in silence',
  async (cell) => {
    const bytes = csvOf([...many(200, () => cell), '18446744073709551615']);
    expect(await warningsOf(bytes)).toMatchObject([warning('KEPT_AS_TEXT', undefined, 'decimal(p,s)')]);
  },
);
