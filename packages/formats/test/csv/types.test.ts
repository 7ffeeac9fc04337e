import { partsOf } from '@strida/table';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnOf, failure, read } from '../../../../test/reading.ts';

const utc = (text) => new Date(`${text}Z`);

// Each case also runs backwards and a cell to a chunk: the whole column decides, in any order.
async function expectColumn(cells, type, values, options = {}) {
  expect(await columnOf(cells, options)).toEqual([type, values]);
  expect(await columnOf(cells, { ...options, chunkBytes: 1, threads: 1 })).toEqual([type, values]);
  expect(await columnOf(cells.toReversed(), { ...options, chunkBytes: 1, threads: 1 })).toEqual([
    type,
    values.toReversed(),
  ]);
}

test.each([
  [
    ['4', '', ' 5 ', '"6"', '""', 'NA', 'N/A', '#N/A', 'null', 'NULL', '+7'],
    'int32',
    [4, null, 5, 6, null, null, null, null, null, null, 7],
  ],
  [['1', 'na', 'n/a', '#n/A', 'Null', '\\N'], 'int32', [1, null, null, null, null, null]],
  [['2024-03-31', 'nULL', '\\N'], 'date', [utc('2024-03-31'), null, null]],
  [['x', 'n/a', 'Null', '\\N'], 'string', ['x', 'n/a', 'Null', '\\N']],
  [['−12', '" −3 "', '4'], 'int32', [-12, -3, 4]],
  [['−1.234', '−0', '1e−3', '−2.5E−100', '−inf'], 'float64', [-1.234, -0, 0.001, -2.5e-100, -Infinity]],
  [['"−1.234,5"', '"−0,5"'], 'float64', [-1234.5, -0.5]],
  [['"12,34,567"', '"−1,23,45,678"', '"45,000"', '900'], 'int32', [1234567, -12345678, 45000, 900]],
  [['"1,23,456.78"', '5'], 'float64', [123456.78, 5]],
  [['1', '2147483648'], 'int64', [1n, 2147483648n]],
  [['1', '9223372036854775808'], 'uint64', [1n, 9223372036854775808n]],
  [['-0', '0.5', '9007199254740994'], 'float64', [-0, 0.5, 9007199254740994]],
  [['1', 'NaN', 'inf', '-Infinity'], 'float64', [1, NaN, Infinity, -Infinity]],
  [['-1', '18446744073709551616', '1e3'], 'float64', [-1, 2 ** 64, 1000]],
  [['true', 'FALSE', 'True', 'NA', ''], 'bool', [true, false, true, null, null]],
  [['x', '', '""', 'NA', ' y '], 'string', ['x', null, '', 'NA', ' y ']],
  [['', ''], 'string', [null, null]],
  [['NA', '', '""'], 'string', ['NA', null, '']],
  [
    ['2024-03-31', '2024/3/1', '31.03.2024', '31-Mar-2024', 'Mar 31 2024', '"March 5, 2024"', 'NA'],
    'date',
    [...['03-31', '03-01', '03-31', '03-31', '03-31', '03-05'].map((day) => utc(`2024-${day}`)), null],
  ],
  [['1/2/2024', '3/31/2024'], 'date', [utc('2024-01-02'), utc('2024-03-31')]],
  [['1-2-2024', '31-3-2024 7:05'], 'timestamp', [utc('2024-02-01'), utc('2024-03-31T07:05')]],
  [
    ['2024-03-31', '2024-03-31T23:59:59.250', '20240331T101500', '1 JAN 2024 12:30 am'],
    'timestamp',
    [utc('2024-03-31'), utc('2024-03-31T23:59:59.250'), utc('2024-03-31T10:15'), utc('2024-01-01T00:30')],
  ],
  [
    ['2024-01-01T00:00Z', '2024-01-01 00:00:00+02', '2024-01-01 00:00:00.5 -0530', '2024-01-01 00:00:00 UTC'],
    'timestamptz',
    [utc('2024-01-01'), utc('2023-12-31T22:00'), utc('2024-01-01T05:30:00.5'), utc('2024-01-01')],
  ],
])('%j is %s', (cells, type, values) => expectColumn(cells, type, values));

test.each([
  ['a leading zero', ['1', '007']],
  ['a leading zero before a point', ['1.5', '01.5']],
  ['a phone number', ['1', '+4930123456']],
  ['a whole number past uint64', ['1', '18446744073709551616']],
  ['a negative number beside one past int64', ['-1', '9223372036854775808']],
  ['a whole number that float64 would change', ['0.5', '9007199254740993']],
  ['an exponent past float64', ['0.5', '55e10427']],
  ['booleans among numbers', ['1', 'true']],
  ['dates among numbers', ['1.50', '2024-01-01']],
  ['an impossible date', ['2024-02-29', '2023-02-29']],
  ['an impossible time', ['2024-01-01 23:00:00', '2024-01-01 24:00:00']],
  ['nanoseconds', ['2024-01-01 00:00:00', '2024-01-01 00:00:00.123456789']],
  ['times with and without an offset', ['2024-01-01 00:00:00', '2024-01-01 00:00:00Z']],
  ['a year of two digits', ['3/31/24']],
  ['days first and months first', ['31/3/2024', '3/31/2024']],
])('%s leaves the column as text', (_, cells) => expectColumn(cells, 'string', cells));

test.each([
  '1,22,33',
  '123,45,678',
  '1,23,456,789',
  '1,234,56,789',
  '01,23,456',
  '1.23.456',
  '1 23 456',
  '1−2',
  '−−1',
  '−',
  '\\n',
])('%s is no number', (cell) => expectColumn([`"${cell}"`, '1'], 'string', [cell, '1']));

describe('dates that could be read both ways', () => {
  const text = 'id,day\n1,1/2/2024\n2,3/4/2024\n';

  test('stay text, with a warning', async () => {
    const seen = [];
    const table = await read(text, { onWarning: (warning) => seen.push(warning) });
    expect(table.column('day').toArray()).toEqual(['1/2/2024', '3/4/2024']);
    expect(table.warnings).toMatchObject([
      { code: 'AMBIGUOUS_DATES', column: 'day', message: expect.stringContaining('dateOrder') },
    ]);
    expect(seen).toEqual(table.warnings);
  });

  test('are an error if the type is given, until dateOrder settles them', async () => {
    const schema = { day: 'date' };
    expect(await failure(read(text, { schema }))).toMatchObject({ code: 'AMBIGUOUS_VALUE', column: 'day' });
    expect((await read(text, { schema, dateOrder: 'dmy' })).column('day').get(0)).toEqual(utc('2024-02-01'));
    expect((await read(text, { dateOrder: 'mdy' })).column('day').get(0)).toEqual(utc('2024-01-02'));
    expect((await read(`${text}3,13/1/2024`, { schema, chunkBytes: 4 })).column('day').get(0)).toEqual(
      utc('2024-02-01'),
    );
  });
});

test('ISO dates and times agree with Date, on the SIMD path and on the plain one', async () => {
  const range = { min: utc('0000-01-01'), max: utc('9999-12-31'), noInvalidDate: true };
  const dates = fc.sample(fc.date(range), { seed: 8, numRuns: 5000, unbiased: true });
  // A space round the cell sends it down the plain path.
  for (const pad of ['', ' ']) {
    for (const [length, type] of [
      [10, 'date'],
      [16, 'timestamp'],
      [19, 'timestamp'],
      [23, 'timestamp'],
      [24, 'timestamptz'],
    ]) {
      const cells = dates.map((date) => date.toISOString().slice(0, length));
      const expected = cells.map((cell) => new Date(length === 10 || length === 24 ? cell : `${cell}Z`));
      expect(await columnOf(cells.map((cell) => pad + cell))).toEqual([type, expected]);
    }
  }
});

test('microseconds are stored', async () => {
  const [batch] = partsOf(
    await read('at\n1969-12-31 23:59:59.999999\n1970-01-01 00:00:00.000001000\n'),
  ).batches;
  expect([...batch.vectors[0].values]).toEqual([-1n, 1n]);
});

test('nullValues replace the usual ones and hold in every type', async () => {
  const nullValues = ['-999', '?'];
  await expectColumn(['1', '-999', '" ? "', ''], 'int32', [1, null, null, null], { nullValues });
  await expectColumn(['1', '?', 'NA'], 'string', ['1', null, 'NA'], { nullValues });
  await expectColumn(['1', 'NA'], 'string', ['1', 'NA'], { nullValues: [] });
});

test('inferTypes: false leaves as text what the schema does not name', async () => {
  const table = await read('a,b\n1,2\n', { inferTypes: false, schema: { b: 'uint8' } });
  expect([table.schema, table.toRows()]).toEqual([{ a: 'string', b: 'uint8' }, [{ a: '1', b: 2 }]]);
});
