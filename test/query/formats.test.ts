// CSV, NDJSON and casts read a format with one parser, so each case goes through all three.
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { col, readCsv, readNdjson, scanCsv, scanNdjson, sniffCsv, Table, when, type Expr } from 'strida';
import { describe, expect, test } from 'vitest';
import { contents, failure, read, scratchFiles } from '../reading.ts';

const python = JSON.parse(readFileSync(new URL('fixtures/formats.json', import.meta.url), 'utf8'));
const file = scratchFiles();
const v = col('v');
const SEEDED = { seed: 15, numRuns: 30 };

const computed = async (values, expression) =>
  (await Table.fromColumns({ v: values }).withColumns({ v: expression }).collect()).column('v').toArray();
const csvOf = (cells) => `n,v\n${cells.map((cell, row) => `${row},"${cell}"\n`).join('')}`;
const linesOf = (cells) => Buffer.from(cells.map((cell) => `${JSON.stringify({ v: cell })}\n`).join(''));
const asText = async (table) =>
  (await table.withColumns({ v: v.cast('string') }).collect()).column('v').toArray();

/** Each cell as text, or null if it does not fit, once the three readers have agreed on that. */
async function parsed(cells, type, { format, ...options }: Record<string, string>) {
  const cast = await computed(cells, v.cast(type, { format, ...options, onError: 'null' }).cast('string'));
  const reading = { schema: { v: type }, formats: format ? { v: format } : {}, ...options };
  const fitting = cast.filter((cell) => cell !== null);
  const csv = await read(csvOf(cells), { ...reading, onBadRow: 'skip' });
  expect(await asText(csv)).toEqual(fitting);
  if (!options.decimal && !options.thousands) {
    const lines = linesOf(cells.filter((_, row) => cast[row] !== null));
    expect(await asText(await readNdjson(lines, reading))).toEqual(fitting);
  }
  return cast;
}

async function expectParsed(type, options, cases: Record<string, string | null>) {
  const cells = Object.keys(cases);
  const results = await parsed(cells, type, options);
  expect(Object.fromEntries(cells.map((cell, row) => [cell, results[row]]))).toEqual(cases);
}

const instants = (counts) => [counts.map((count) => count && BigInt(count)), v.cast('timestamptz')] as const;

async function expectInstants(cases: [string, string | null][], options) {
  const [counts, instant] = instants(cases.map(([, count]) => count));
  const texts = await computed(counts, instant.cast('string'));
  await expectParsed(
    'timestamptz',
    options,
    Object.fromEntries(cases.map(([cell], row) => [cell, texts[row]])),
  );
}

describe('patterns', () => {
  test.each(Object.keys(python.patterns))('%s is read and written as by Python', async (format) => {
    const { read, written } = python.patterns[format];
    await expectInstants(read, { format });
    const [counts, instant] = instants(written.map(([count]) => count));
    expect(await computed(counts, instant.cast('string', { format }))).toEqual(
      written.map(([, text]) => text),
    );
  });

  test('a time comes back from any order of its fields, in any zone', async () => {
    const groups = [
      ['%Y'],
      ['%m', '%b', '%B'],
      ['%d'],
      ['%H', '%I %p'],
      ['%M'],
      ['%S'],
      ['%f'],
      ['%z'],
      ['%a', '%j'],
    ];
    const patterns = fc
      .tuple(...groups.map((group) => fc.constantFrom(...group)))
      .chain((fields) => fc.shuffledSubarray(fields, { minLength: fields.length }));
    const counts = fc.array(fc.bigInt(-62_000_000_000_000_000n, 253_000_000_000_000_000n), { minLength: 1 });
    const zones = fc.constantFrom(...Object.keys(python.zones));
    const property = fc.asyncProperty(
      patterns,
      fc.constantFrom(' ', '/', ', '),
      counts,
      zones,
      async (fields, gap, micros, timeZone) => {
        const format = fields.join(gap);
        const text = v.cast('timestamptz').cast('string', { format, timeZone });
        expect(await computed(micros, text.cast('timestamptz', { format }).cast('int64'))).toEqual(micros);
      },
    );
    await fc.assert(property, SEEDED);
  });

  test('of numbers that run together, only the first may be short', async () => {
    await expectParsed(
      'date',
      { format: '%Y%m%d' },
      { 20240304: '2024-03-04', 2024111: null, 202403040: null, 20230229: null },
    );
    await expectParsed(
      'date',
      { format: '%d%m%Y' },
      { 1032024: '2024-03-01', 10032024: '2024-03-10', 132024: null },
    );
  });

  test('an offset has any of its usual forms', () =>
    expectParsed(
      'timestamptz',
      { format: '%Y-%m-%d %H %z' },
      {
        '2024-03-04 12 Z': '2024-03-04T12:00:00Z',
        '2024-03-04 12 +02': '2024-03-04T10:00:00Z',
        '2024-03-04 12 -0230': '2024-03-04T14:30:00Z',
        '2024-03-04 12 +02:00': '2024-03-04T10:00:00Z',
        '2024-03-04 12 +2': null,
        '2024-03-04 12': null,
      },
    ));

  test('fields that contradict each other, and a time of day in a date, do not fit', async () => {
    await expectParsed(
      'timestamp',
      { format: '%Y-%m-%d %j %H %p' },
      {
        '2024-02-01 032 13 PM': '2024-02-01T13:00:00',
        '2024-02-01 033 13 PM': null,
        '2024-02-01 032 01 PM': null,
      },
    );
    await expectParsed(
      'date',
      { format: '%Y-%m-%d %H' },
      { '1969-12-31 0': '1969-12-31', '1969-12-31 1': null },
    );
  });

  test('dates and infinite times are written too', async () => {
    const days = await read('v\n2024-03-04\n');
    const table = await days.withColumns({ v: v.cast('string', { format: '%a %d %b, %I %p' }) }).collect();
    expect(table.column('v').toArray()).toEqual(['Mon 04 Mar, 12 AM']);
    const endless = await readNdjson(linesOf(['-infinity', null]), { schema: { v: 'timestamp' } });
    expect(await asText(endless.withColumns({ v: v.cast('string', { format: '%Y' }) }))).toEqual([
      '-infinity',
      null,
    ]);
  });
});

describe('times as numbers', () => {
  test('a count from 1970 is exact', async () => {
    await expectParsed(
      'timestamptz',
      { format: 'epoch-s' },
      {
        '1709510400.000001': '2024-03-04T00:00:00.000001Z',
        '-0.25': '1969-12-31T23:59:59.750Z',
        '1.7095104e9': '2024-03-04T00:00:00Z',
        '253402300799.999999': '9999-12-31T23:59:59.999999Z',
        '1709510400123': null,
        '1e999999': null,
        '1 s': null,
        '.': null,
      },
    );
    await expectParsed('timestamp', { format: 'epoch-ms' }, { '-1.5': '1969-12-31T23:59:59.998500' });
    await expectParsed(
      'timestamptz',
      { format: 'epoch-us' },
      { '9007199254740993': '2255-06-05T23:47:34.740993Z' },
    );
  });

  test("a spreadsheet's days skip its 29 February 1900, and lose their noise", () =>
    expectParsed(
      'timestamp',
      { format: 'excel' },
      {
        1: '1900-01-01T00:00:00',
        59.5: '1900-02-28T12:00:00',
        60: null,
        61: '1900-03-01T00:00:00',
        '45355.295138888883': '2024-03-04T07:05:00',
        '45355.9999999999': '2024-03-05T00:00:00',
        2958465: '9999-12-31T00:00:00',
        2958466: null,
        0.5: null,
        '-1': null,
      },
    ));

  test('number columns and JSON numbers are read by a format too', async () => {
    const text = (type, format) => v.cast(type, { format }).cast('string');
    expect(await computed([20240304, null], text('date', '%Y%m%d'))).toEqual(['2024-03-04', null]);
    expect(await computed([1709510400123n], text('timestamp', 'epoch-ms'))).toEqual([
      '2024-03-04T00:00:00.123',
    ]);
    expect(await computed([0.7 - 0.4, NaN], text('timestamp', 'epoch-s'))).toEqual([
      '1970-01-01T00:00:00.300',
      null,
    ]);
    expect(await computed([45355 + 425 / 1440], text('timestamp', 'excel'))).toEqual(['2024-03-04T07:05:00']);
    const table = await readNdjson(linesOf([20240304, '19991231', null]), { formats: { v: '%Y%m%d' } });
    expect(await asText(table)).toEqual(['2024-03-04', '1999-12-31', null]);
  });
});

describe('amounts', () => {
  const format = 'accounting';

  test('signs, brackets and dashes are read, and what is no currency is refused', () =>
    expectParsed(
      'decimal(12,2)',
      { format },
      {
        '5 CR': null,
        '5k': null,
        '5 M$': null,
        '$1,250.00': '1250.00',
        '($45.10)': '-45.10',
        '$ (45.10)': '-45.10',
        '-$3': '-3.00',
        '$-3': '-3.00',
        '3-': '-3.00',
        '−3\u00a0$': '-3.00',
        '$.50': '0.50',
        ' $ -   ': '0.00',
        '—': '0.00',
        '(-5)': null,
        '(5': null,
        '()': null,
        $: null,
        $5$: null,
        '5.-': null,
        '$1,25': null,
        $1e3: null,
        '$1.005': null,
      },
    ));

  test.each(['€', 'EUR', 'R$', 'zł', 'Rs.', '₹'])('%s is a currency on either side', (sign) =>
    expectParsed('int32', { format }, { [`${sign}1,250`]: '1250', [`(7.00 ${sign})`]: '-7', $7: null }),
  );

  test('European amounts are read rightly or not at all', async () => {
    const cells = ['1.234,50 €', '1.234 €', '12,5 €'];
    const guessed = v.cast('float64', { format, onError: 'null' });
    expect(await computed(cells, guessed)).toEqual([null, null, null]);
    expect(await parsed(cells, 'float64', { format, decimal: ',' })).toEqual(['1234.5', '1234', '12.5']);
    const table = await read(`n;v\n${cells.map((cell) => `1;${cell}\n`).join('')}`, {
      formats: { v: format },
    });
    expect(table.column('v').toArray()).toEqual([1234.5, 1234, 12.5]);
    expect(await failure(read('v\n1.234 €\n', { formats: { v: format } }))).toMatchObject({
      line: 2,
      message: expect.stringContaining("decimal: ','"),
    });
    expect(await computed(['$3.499'], guessed)).toEqual([3.499]);
  });

  test('each column of amounts shows its own decimal mark', async () => {
    const formats = { usd: 'accounting', eur: 'accounting' } as const;
    const table = await read('n,usd,eur\n1.5,"$1,250.00","1.234,50 €"\n2.5,$3,1.234 €\n', { formats });
    expect(table.toRows()).toEqual([
      { n: 1.5, usd: 1250, eur: 1234.5 },
      { n: 2.5, usd: 3, eur: 1234 },
    ]);
  });

  test.each([
    ['1,659 €', 'accounting', undefined],
    ['$12.500', 'accounting', undefined],
    ['1.250%', 'percent', undefined],
    ['$1,250', 'accounting', 1250],
    ['¥1,250', 'accounting', 1250],
  ])('%s between semicolons is not guessed at', async (cell, format, value) => {
    const options = { formats: { v: format }, onBadRow: 'skip' };
    expect((await read(`n;v\n1;${cell}\n`, options)).column('v').toArray()[0]).toBe(value);
    expect((await read(`n;v\n1.5;${cell}\n`, options)).numRows).toBe(1);
  });

  test('a first amount with the only currency sign is no row of units', async () => {
    const table = await read('item,v\na,$5\nb,6\nc,7\n', { formats: { v: 'accounting' } });
    expect(table.warnings).toEqual([]);
  });

  test('a percentage is its hundredth, to the digit', async () => {
    await expectParsed(
      'float64',
      { format: 'percent' },
      {
        '0.7%': '0.007',
        '(12.5 %)': '-0.125',
        '%5': '0.05',
        '1,234.5%': '12.345',
        '1,250%': null,
        12.5: null,
        '-%': null,
      },
    );
    await expectParsed('decimal(5,4)', { format: 'percent', decimal: ',' }, { '33,33 %': '0.3333' });
    await expectParsed('int8', { format: 'percent' }, { '300%': '3', '50%': null });
  });

  test('a cast takes the marks of a reader', async () => {
    expect(await computed(['1.234,5'], v.cast('float64', { thousands: '.' }))).toEqual([1234.5]);
    expect(await computed(["1'234"], v.cast('int32', { thousands: "'" }))).toEqual([1234]);
  });
});

// A chunk of a few rows is left to the plain parsers, and a long one goes through the SIMD passes.
describe('a long column reads each cell as a short one does', () => {
  function expectSame(cell, formats: string[], types: string[], first: string) {
    const cells = fc.array(cell, { minLength: 80, maxLength: 120 });
    const marks = fc.constantFrom(undefined, '.', ',');
    const property = fc.asyncProperty(
      cells,
      fc.constantFrom(...formats),
      fc.constantFrom(...types),
      marks,
      async (rest, format, type, decimal) => {
        const options = {
          schema: { v: type },
          formats: { v: format },
          decimal,
          timeZone: 'Pacific/Apia',
          threads: 1,
        };
        const text = csvOf([first, ...rest]);
        const readIn = async (chunkBytes) =>
          contents(await read(text, { ...options, chunkBytes, onBadRow: 'skip' }));
        const [long, short] = [await readIn(undefined), await readIn(60)];
        expect(long).toEqual(short);
      },
    );
    return fc.assert(property, SEEDED);
  }

  const numbers = fc.stringMatching(/^[0-9]{1,4}([,.]?[0-9]{3}){0,3}([,.][0-9]{1,3})?$/);
  const framed = (...frames: string[]) =>
    fc.tuple(fc.constantFrom(...frames), numbers).map(([frame, number]) => frame.replace('#', number));
  const NUMBER_TYPES = ['float64', 'int64', 'decimal(16,4)'];

  test('for amounts', () =>
    expectSame(
      framed('#', '$#', '($#)', '-$#', '# $', '#-', ' $ (#) ', '(#', '€#', '$.#', '+#', ''),
      ['accounting'],
      NUMBER_TYPES,
      '$1',
    ));

  test('for percentages', () =>
    expectSame(framed('#%', '-#%', '(# %)', '#', '$#', ''), ['percent'], NUMBER_TYPES, ''));

  test('for dates', () => {
    const cells = fc.stringMatching(/^[0-3][0-9]\/(0?[0-9]|1[0-3])\/[0-9]{2}$/);
    return expectSame(cells, ['%d/%m/%y', '%y/%m/%d'], ['date', 'timestamp', 'timestamptz'], '');
  });

  test('for times', () => {
    const cells = fc.stringMatching(/^(29|3[0-2])\.(02|12)\.201[12][ T][0-2][0-9]:[0-6]0:[0-6]9$/);
    return expectSame(cells, ['%d.%m.%Y %H:%M:%S'], ['timestamp', 'timestamptz'], '');
  });
});

describe('a second currency', () => {
  // Each run is longer than a task of any reader, so that some task sees only one of them.
  const RUN = 150_000;
  const cells = ['7', '$1.00', '€2.00'].flatMap((cell) => Array<string>(RUN).fill(cell)).concat('$3');
  const [csv, formats] = [Buffer.from(csvOf(cells)), { v: 'accounting' }];
  const amount = (options = {}) => v.cast('float64', { format: 'accounting', ...options });
  const total = async (query) => (await query.agg({ sum: v.sum() }).collect()).toRows()[0].sum;

  test('is a bad row in a read, in a scan and in a later file', async () => {
    const fault = {
      code: 'TYPE_MISMATCH',
      column: 'v',
      message: expect.stringContaining('"accounting" in $ but holds "€2.00"'),
    };
    expect(await failure(readCsv(csv, { formats, chunkBytes: 100_000 }))).toMatchObject({
      ...fault,
      line: 2 * RUN + 2,
    });
    expect(await failure(scanNdjson(linesOf(cells), { formats }).collect())).toMatchObject({
      ...fault,
      line: 2 * RUN + 1,
    });
    const files = [['$1'], ['€2.00']].map((each, at) => file(`${at}.csv`, csvOf(each)));
    expect(await failure(readCsv(files, { formats }))).toMatchObject({ ...fault, line: 2 });
    expect(await total(scanCsv(csv, { formats, chunkBytes: 100_000, onBadRow: 'skip' }))).toBe(8 * RUN + 3);
  });

  test('does not fit a cast', async () => {
    const scan = scanCsv(csv, { chunkBytes: 100_000 });
    for (const source of [scan, await scan.collect()]) {
      await expect(total(source.withColumns({ v: amount() }))).rejects.toThrow(
        `row ${2 * RUN}: "€2.00" does not fit`,
      );
      expect(await total(source.withColumns({ v: amount({ onError: 'null' }) }))).toBe(8 * RUN + 3);
    }
  });

  test('counts only among the rows that a cast is wanted for', async () => {
    const inDollars = when(v.startsWith('€'), amount().mul(2), amount());
    expect(await computed(['€1', '$1', '€3'], inDollars)).toEqual([2, 1, 6]);
    expect(await computed(['€1', '$1'], v.nullIf('€1').cast('int8', { format: 'accounting' }))).toEqual([
      null,
      1,
    ]);
  });
});

describe('time zones', () => {
  const timeZone = 'America/New_York';

  test.each(Object.keys(python.zones))('%s changes its clocks as in zoneinfo', async (timeZone) => {
    const { read, shown } = python.zones[timeZone];
    await expectInstants(read, { timeZone });
    await expectInstants(read, { timeZone, format: '%Y-%m-%d %H:%M:%S' });
    const placed = v.cast('timestamp').cast('timestamptz', { timeZone, onError: 'null' });
    expect(
      await computed(
        read.map(([wall]) => wall),
        placed.cast('int64').cast('string'),
      ),
    ).toEqual(read.map(([, count]) => count));

    const [counts, instant] = instants(shown.map(([count]) => count));
    const inZone = (type, format?: string) =>
      computed(counts, instant.cast(type, { timeZone, format }).cast('string'));
    for (const type of ['string', 'timestamp'])
      expect(await inZone(type)).toEqual(shown.map(([, wall]) => wall));
    expect(await inZone('date')).toEqual(shown.map(([, wall]) => wall.slice(0, 10)));
    expect(await inZone('string', '%z')).toEqual(shown.map(([, , offset]) => offset));
  });

  test('inferred times become instants, an offset wins, and dates and named types stay', async () => {
    const text = 'v,day,wall\n2024-01-15 12:00,2024-01-15,2024-03-10 02:30\n2024-01-15 12:00+01,,\n';
    const table = await read(text, { timeZone, schema: { wall: 'timestamp' } });
    expect(table.schema).toEqual({ v: 'timestamptz', day: 'date', wall: 'timestamp' });
    expect(await asText(table)).toEqual(['2024-01-15T17:00:00Z', '2024-01-15T11:00:00Z']);
    expect(await computed(['2024-07-15'], v.cast('date').cast('timestamptz', { timeZone }))).toEqual([
      new Date('2024-07-15T04:00Z'),
    ]);
    const wall = v.cast('timestamp', { format: 'epoch-s', timeZone }).cast('string');
    expect(await computed([0], wall)).toEqual(['1969-12-31T19:00:00']);
  });

  describe.each([
    ['2024-03-10 02:30', '2024-03-13 02:30', {}],
    ['3/10/2024 02:30', '3/13/2024 02:30', {}],
    ['3/10/2024 02:30', '3/13/2024 02:30', { schema: { v: 'timestamptz' } }],
    ['10/3/2024 02:30', '13/3/2024 02:30', { dateOrder: 'dmy' }],
  ])('%s, which never was,', (skipped, usual, given) => {
    const cells = [...Array<string>(40_000).fill(usual), skipped, usual];
    const options = { timeZone, ...given };
    const ways = [
      (more) => readCsv(Readable.from([csvOf(cells)]), { ...options, ...more }),
      (more) => scanCsv(Buffer.from(csvOf(cells)), { ...options, ...more }).collect(),
    ];

    test('is a bad row', async () => {
      for (const way of ways) {
        expect(await failure(way({}))).toMatchObject({ code: 'TYPE_MISMATCH', line: 40_002, column: 'v' });
        const table = await way({ onBadRow: 'skip' });
        expect([table.numRows, table.rejects.numRows, table.warnings.length]).toEqual([40_001, 1, 1]);
        expect(table.column('v').get(40_000)).toEqual(new Date('2024-03-13T06:30Z'));
      }
    });
  });

  test('a time that never was is plain text in a text column, and shows no order of day and month', async () => {
    const table = await read(csvOf(['2024-03-10 02:30', 'soon']), { timeZone });
    expect(table.column('v').toArray()).toEqual(['2024-03-10 02:30', 'soon']);
    const cast = v.cast('timestamptz', { timeZone, onError: 'null' });
    expect(await computed(['3/10/2024 02:30', '3/13/2024 02:30'], cast)).toEqual([
      null,
      new Date('2024-03-13T06:30Z'),
    ]);
  });
});

describe('mistakes', () => {
  test('a format gives its column a type', async () => {
    const formats = { a: '%d.%m.%y', b: '%Y%m%d%H', c: 'epoch-s', d: 'excel', e: 'percent' };
    const typesIn = async (timeZone?: string) =>
      Object.values((await read('a,b,c,d,e\n', { formats, timeZone })).schema);
    expect(await typesIn()).toEqual(['date', 'timestamp', 'timestamptz', 'timestamp', 'float64']);
    expect(await typesIn('UTC')).toEqual(['date', 'timestamptz', 'timestamptz', 'timestamptz', 'float64']);
  });

  test.each([
    [{ formats: { w: 'percent' } }, /"w"/],
    [{ formats: { v: 'DD/MM/YYYY' } }, /is unknown/],
    [{ formats: { v: 5 } }, /must be a string/],
    [{ formats: { v: '%Y %e' } }, /unknown field %e/],
    [{ formats: { v: '%Y%' } }, /unknown field %\./],
    [{ formats: { v: '%H:%M' } }, /gives no date/],
    [{ formats: { v: '%Y-%M-%d' } }, /needs %m/],
    [{ formats: { v: '%Y-%m-%d %H:%m' } }, /month twice/],
    [{ formats: { v: '%Y-%m-%d %I:%M' } }, /needs %p/],
    [{ formats: { v: `%Y${'-'.repeat(255)}` } }, /longer than 256/],
    [{ formats: { v: '%Y' }, schema: { v: 'int32' } }, /cannot give int32/],
    [{ formats: { v: '%Y %z' }, schema: { v: 'timestamp' } }, /has an offset/],
    [{ formats: { v: '%Y%m%d' } }, /is date with the format "%Y%m%d" but holds "1"/],
    [{ timeZone: 'Europe/Pariss' }, /IANA name/],
    [{ timeZone: 'BST' }, /IANA name/],
  ])('the readers refuse %j', async (options, message) => {
    await expect(read('v\n1\n', options)).rejects.toThrow(message);
    await expect(readNdjson(linesOf(['1']), options)).rejects.toThrow(message);
  });

  test.each([
    [() => v.cast('int32', { timeZone: 'UTC' }), /timeZone does not apply/],
    [() => v.cast('date', { decimal: ',' }), /decimal does not apply/],
    [() => v.cast('date', { format: '%Y', dateOrder: 'dmy' }), /dateOrder does not apply/],
    [() => v.cast('date', { format: 'percent' }), /cannot give date/],
    [() => v.cast('string', { format: 'excel' }), /cannot be written/],
    [() => v.cast('string', { format: '%Y' }), /format "%Y" does not apply/],
    [() => v.cast('timestamp', { timeZone: 'UTC' }), /timeZone does not apply/],
    [() => v.cast('timestamp').cast('date', { timeZone: 'UTC' }), /timeZone does not apply/],
    [() => v.cast('timestamp').cast('string', { format: '%z' }), /does not apply/],
    [() => v.cast('float64').cast('date', { format: '%Y' }), /does not apply/],
    [() => v.cast('float64').cast('int32', { decimal: ',' }), /decimal does not apply/],
  ])('a cast refuses %s', (make, message) =>
    expect((async () => computed(['1'], make()))()).rejects.toThrow(message),
  );

  test('a cast shows its options', () => {
    const cast = v.cast('timestamptz', { onError: 'null', timeZone: 'UTC', format: '%Y' });
    const text = 'col("v").cast(timestamptz, { format: "%Y", timeZone: "UTC", onError: "null" })';
    expect(String(cast)).toBe(text);
    expect(
      Table.fromColumns({ v: ['1'] })
        .withColumns({ cast })
        .explain(),
    ).toContain(text);
  });
});

test('a cast by a format gives the same whether or not the reader has inferred the column', async () => {
  const cleaned = async (text, format = '%d/%m/%Y') =>
    (
      await scanCsv(Buffer.from(`day,total\n${text}`))
        .withColumns({
          day: col('day').cast('date', { format }),
          total: col('total').cast('decimal(8,3)', { format: 'accounting' }),
        })
        .collect()
    ).row(0);
  const first = { day: new Date('2024-03-04'), total: '1.234' };
  expect(await cleaned('04/03/2024,$1.234\n05/03/2024,$2\n')).toEqual(first);
  expect(await cleaned('04/03/2024,1.234\n25/03/2024,2\n')).toEqual(first);
  await expect(cleaned('04/03/2024,1.2345\n')).rejects.toThrow('does not fit');
  await expect(cleaned('2024-04-03,1\n', '%Y-%d-%m')).rejects.toThrow('does not apply');
});

test('what sniffCsv finds keeps the formats and the zone', async () => {
  const text = 'day,at\n04/03/24,2024-01-01 10:00\n';
  const found = await sniffCsv(Buffer.from(text), { formats: { day: '%d/%m/%y' }, timeZone: 'Asia/Tokyo' });
  expect((await read(text, found)).row(0)).toEqual({
    day: new Date('2024-03-04'),
    at: new Date('2024-01-01T01:00Z'),
  });
});

describe('a cast that states an order of day and month', () => {
  const MONTH_FIRST = ['03/04/2024', '05/06/2024', '05/26/2024'];
  const bytes = Buffer.from(csvOf(MONTH_FIRST));
  const cast = (source, options, value: Expr = v) =>
    source.withColumns({ v: value.cast('date', options) }).collect();
  const REFUSAL = /the day first, but the reader has already taken the month first in .*column "v".*formats/;

  test.each([{ format: '%d/%m/%Y' }, { format: '%d/%m/%Y', onError: 'null' }, { dateOrder: 'dmy' }])(
    'is refused with %j where the reader took the other',
    async (options) => {
      const table = await readCsv(bytes);
      const dayFirst = await read(csvOf(['26/05/2024']));
      const named = { schema: { n: 'int32', v: 'date' }, dateOrder: 'mdy' } as const;
      for (const source of [
        scanCsv(bytes),
        scanCsv(bytes, { formats: { v: '%m/%d/%Y' } }),
        scanCsv(Buffer.from(csvOf(Array(600).fill('03/04/2024'))), { dateOrder: 'mdy' }),
        scanCsv(Readable.from([bytes]), named),
        table,
        await table.sort('n').rename({ v: 'w' }).rename({ w: 'v' }).collect(),
        table.groupBy('v').agg({ n: col('n').sum() }),
        Table.concat([dayFirst, table]),
        dayFirst.concat(table),
      ])
        await expect(cast(source, options)).rejects.toThrow(REFUSAL);
      await expect(cast(table, options, v.fillNull('2024-01-01'))).rejects.toThrow(REFUSAL);
    },
  );

  test('is refused where only late rows have an order', async () => {
    const late = Buffer.from(csvOf([...Array(60_000).fill('2024-01-02'), ...MONTH_FIRST]));
    await expect(cast(scanCsv(late), { dateOrder: 'dmy' })).rejects.toThrow(REFUSAL);
    expect((await cast(scanCsv(late), { dateOrder: 'mdy' })).numRows).toBe(60_003);
  });

  test('works where the reader agrees, or had no order to take', async () => {
    for (const [source, options] of [
      [scanCsv(bytes), { format: '%m/%d/%Y' }],
      [await readCsv(bytes), { dateOrder: 'mdy' }],
      [await read(csvOf(['2024-03-04'])), { dateOrder: 'dmy' }],
    ])
      expect((await cast(source, options)).row(0).v).toEqual(new Date('2024-03-04'));
  });

  test('may write the dates in the other order', async () => {
    const written = scanCsv(bytes).withColumns({ v: v.cast('string', { format: '%d/%m/%Y' }) });
    expect((await written.collect()).row(2).v).toBe('26/05/2024');
  });
});

test.each([
  ['$1250', '$1,25', 1250],
  ['$1,250', '$1,25', 1250],
  ['$12.50', '$1,25', 12.5],
  ['12,50 €', '1.25 €', 12.5],
])('among amounts like %s, the typo %s is the bad row', async (good, typo, value) => {
  const cells = Array(50).fill(good).toSpliced(20, 0, typo);
  const table = await read(csvOf(cells), { formats: { v: 'accounting' }, onBadRow: 'skip' });
  expect(table.column('v').toArray()).toEqual(Array(50).fill(value));
  expect(table.rejects.toRows()).toMatchObject([{ line: 22, reason: expect.stringContaining(typo) }]);
});

test.each([
  ['1,250.50', "thousands: ','", { thousands: ',' }, '1250.50'],
  ["1'250.50", `thousands: "'"`, { thousands: "'" }, '1250.50'],
  ['$5.10', `formats: { "v": 'accounting' }`, { formats: { v: 'accounting' } }, '5.10'],
  ['5%', `formats: { "v": 'percent' }`, { formats: { v: 'percent' } }, '0.05'],
  ['1.255', 'more digits', { schema: { v: 'decimal(38,3)' } }, '1.255'],
  ['tbd', 'type to string', { schema: { v: 'string' } }, 'tbd'],
])('the error for %s as a decimal advises %s, which reads it', async (cell, advice, options, value) => {
  const schema = { v: 'decimal(38,2)' };
  const { message } = await failure(read(csvOf([cell]), { schema }));
  expect(message).toContain(advice);
  expect(message.includes('more digits')).toBe(advice === 'more digits');
  expect((await read(csvOf([cell]), { schema, ...options })).row(0).v).toBe(value);
});

test('NDJSON advises a cast for decimal commas, since it has no option for them', async () => {
  const lines = linesOf(['1.234,50 €']);
  const { message } = await failure(readNdjson(lines, { formats: { v: 'accounting' } }));
  expect(message).toMatch(/read it as text, and cast it with the format and .*decimal: ','/);
  expect(message).not.toContain('may need');
  const cast = scanNdjson(lines).withColumns({
    v: v.cast('float64', { format: 'accounting', decimal: ',' }),
  });
  expect((await cast.collect()).row(0).v).toBe(1234.5);
});

test('a cast says when digits past the microsecond are why a time does not fit', async () => {
  const messageFor = async (cell) => (await failure(computed([cell], v.cast('timestamptz')))).message;
  expect(await messageFor('2024-01-01T10:00:00.123456789Z')).toMatch(/past the microsecond.*schema.*rounds/);
  expect(await messageFor('2024-13-01T10:00:00.123456000Z')).not.toContain('microsecond');
});
