import { Readable } from 'node:stream';
import fc from 'fast-check';
import { col, lit, scanCsv, Table } from 'strida';
import { loadPostgres } from 'strida/postgres';
import { describe, expect } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { infiniteTimes, INFINITIES } from '../infinite-times.ts';
import { test, useDatabase } from './database.ts';

const db = useDatabase();
const file = scratchFiles();
const load = (data, options = {}) =>
  loadPostgres(data, { connectionString: db.server.url, table: 't', ...options });
const scan = (text, options?) => scanCsv(Buffer.from(text), options);
const columnOf = (type, values) =>
  typeof values[0] === 'string' && type !== 'string'
    ? scan(`v\n${values.join('\n')}\n`, { schema: { v: type } })
    : Table.fromColumns({ v: values }, { schema: { v: type } });
const declaredTypes = async () =>
  (
    await db.rows(
      `SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 't'::regclass AND attnum > 0 ORDER BY attnum`,
    )
  ).flat();
const UUID = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';

test.each([
  ['bool', 'boolean', [true, false, null], ['t', 'f', null]],
  ['string', 'text', ['', null, 'a\t\\N\n"é😀'.repeat(9)]],
  ['int8', 'smallint', [-128, null, 127]],
  ['int16', 'smallint', [-32768, null, 32767]],
  ['int32', 'integer', [-(2 ** 31), null, 2 ** 31 - 1]],
  ['int64', 'bigint', [-(2n ** 63n), null, 2n ** 63n - 1n]],
  ['uint8', 'smallint', [0, null, 255]],
  ['uint16', 'integer', [0, null, 65535]],
  ['uint32', 'bigint', [0, null, 2 ** 32 - 1]],
  ['uint64', 'numeric(20,0)', [0n, null, 10n ** 16n, 2n ** 64n - 1n]],
  ['float32', 'real', [0.1, 1e-45, 3.4028235e38, NaN, -Infinity, null]],
  [
    'float64',
    'double precision',
    [-0, 5e-324, Number.MAX_VALUE, NaN, null],
    ['-0', '5e-324', '1.7976931348623157e+308', 'NaN', null],
  ],
  ['decimal(12,2)', 'numeric(12,2)', ['-9999999999.99', '0.00', '0.05', '10000.00']],
  ['decimal(38,38)', 'numeric(38,38)', [null, `-0.${'9'.repeat(38)}`, `0.${'0'.repeat(37)}1`]],
  ['date', 'date', ['0001-01-01', '1969-12-31', '9999-12-31']],
  ['timestamp', 'timestamp without time zone', ['1969-12-31 23:59:59.999999', '9999-12-31 00:00:00.000001']],
  [
    'timestamptz',
    'timestamp with time zone',
    ['2024-03-31T02:30:00.123456+02:00'],
    ['2024-03-31 00:30:00.123456+00'],
  ],
])('%s arrives as %s, with its gaps and extremes', async (type, declared, values, expected = undefined) => {
  const { numRows } = await load(columnOf(type, values));
  expect([numRows, await declaredTypes()]).toEqual([values.length, [declared]]);
  expect((await db.rows('SELECT v FROM t')).flat()).toEqual(
    expected ?? values.map((value) => value?.toString() ?? null),
  );
});

describe.each(['binary', 'text'])('append through %s COPY', (format) => {
  // A uuid from text is what makes a load take the text format.
  async function append(type, values, declared) {
    await db.client.query(`DROP TABLE IF EXISTS t; CREATE TABLE t (id uuid, v ${declared})`);
    const table = await columnOf(type, values).limit(values.length).collect();
    const data = format === 'text' ? table.withColumns({ id: lit(UUID) }) : table;
    await load(data, { mode: 'append' });
    return (await db.rows('SELECT v FROM t')).flat();
  }

  test.each([
    ['int32', [-32768, null, 7], 'smallint', ['-32768', null, '7']],
    ['float64', [3, -(2 ** 63)], 'bigint', ['3', '-9223372036854775808']],
    ['int32', [0, 1], 'boolean', ['f', 't']],
    ['bool', [false, true], 'boolean', ['f', 't']],
    ['int64', [2n ** 62n, -(2n ** 53n)], 'float8', ['4.611686018427388e+18', '-9.007199254740992e+15']],
    ['float64', [0.1, 0.5, NaN, -Infinity], 'real', ['0.1', '0.5', 'NaN', '-Infinity']],
    ['float32', [0.1], 'float8', ['0.10000000149011612']],
    ['float32', [0.1], 'numeric', ['0.1']],
    ['float64', [19.99, -0.5, 0, NaN], 'numeric(6,2)', ['19.99', '-0.50', '0.00', 'NaN']],
    ['int32', [1200], 'numeric(4,-2)', ['1200']],
    [
      'string',
      [' 12345678901234567890.12300 ', '-1e-3', '+.5E1'],
      'numeric(30,3)',
      ['12345678901234567890.123', '-0.001', '5.000'],
    ],
    ['string', ['é😀x', '\\\t\r', '\\.', '\\N'], 'varchar(3)', ['é😀x', '\\\t\r', '\\.', '\\N']],
    ['int64', [2n ** 60n], 'text', ['1152921504606846976']],
    ['string', ['007'], 'integer', ['7']],
    ['string', [UUID, null], 'uuid', [UUID, null]],
    ['string', ['{"a": "x\\ny"}'], 'jsonb', ['{"a": "x\\ny"}']],
    ['string', ['{1,2}'], 'int[]', ['{1,2}']],
    ['string', ['12:30:00.500'], 'time(1)', ['12:30:00.5']],
    ['string', [null], 'date', [null]],
    ['string', ['2024/03/31', null, '+012345-01-02\n'], 'date', ['2024-03-31', null, '12345-01-02']],
    ['string', ['2024-03-31', 'infinity', '-Infinity'], 'date', ['2024-03-31', 'infinity', '-infinity']],
    ['string', ['2024-03-31 02:30', 'infinity'], 'timestamptz', ['2024-03-31 02:30:00+00', 'infinity']],
    ['float64', [Infinity, -Infinity], 'timestamp', ['infinity', '-infinity']],
    [
      'date',
      [new Date('-000043-03-15'), new Date('+012345-01-02')],
      'date',
      ['0044-03-15 BC', '12345-01-02'],
    ],
    ['date', ['2024-03-31'], 'timestamptz', ['2024-03-31 00:00:00+00']],
    ['timestamp', ['2024-03-31 00:00:00'], 'date', ['2024-03-31']],
    ['timestamp', ['1969-12-31 23:59:59.123'], 'timestamp(3)', ['1969-12-31 23:59:59.123']],
    ['timestamptz', ['2024-03-31T02:30:00.000001+02:00'], 'timestamptz', ['2024-03-31 00:30:00.000001+00']],
  ])('%s %s is exact as %s', async (type, values, declared, expected) => {
    expect(await append(type, values, declared)).toEqual(expected);
  });

  test.each([
    ['int32', [1, 32768], 'smallint', 'out of range'],
    ['uint64', [1n, 2n ** 63n], 'bigint', 'out of range'],
    ['float64', [1, 1.5], 'integer', 'rounded'],
    ['float64', [1, NaN], 'integer', 'out of range'],
    ['int32', [1, 2], 'boolean', 'out of range'],
    ['int64', [1n, 2n ** 53n + 1n], 'float8', 'rounded'],
    ['int32', [1, 2 ** 24 + 1], 'real', 'rounded'],
    ['float64', [1, Math.PI], 'real', 'rounded'],
    ['float64', [1, 1e300], 'real', 'rounded'],
    ['float64', [1, 1.005], 'numeric(6,2)', 'rounded'],
    ['string', ['1', '15e-1'], 'numeric(6)', 'rounded'],
    ['int32', [100, 150], 'numeric(4,-2)', 'rounded'],
    ['string', ['1', '1e'], 'numeric', 'not a number'],
    ['string', ['abc', 'abc '], 'varchar(3)', 'too long'],
    ['string', ['a', 'é'.repeat(32)], 'name', 'too long'],
    ['string', ['a', `${'x'.repeat(20)}\0`], 'text', 'NUL'],
    ['string', ['12:00', '12:00:00.5'], 'time(0)', 'rounded'],
    ['string', ['2024-01-01', '01/02/2024'], 'date', 'neither ISO 8601 nor infinity'],
    ['string', ['infinity', '2024-01-01 00:00:01'], 'date', 'rounded'],
    ['string', ['infinity', '2024-01-01 00:00:00.0000001'], 'timestamp', 'rounded'],
    ['string', ['2024-01-01', ''], 'date', 'neither ISO 8601 nor infinity'],
    ['float64', [Infinity, 1], 'date', 'neither ISO 8601 nor infinity'],
    ['string', ['12:00Z', '12:00+02'], 'time', 'rounded'],
    ['string', ['12:00 PM', '2024-01-01 12:00'], 'time', 'rounded'],
    ['int32', [null, 1], 'uuid', 'cannot be stored'],
    ['date', [new Date(0), new Date('-005000-01-01')], 'date', 'out of range'],
    ['timestamp', ['2024-01-01 00:00:00', '2024-01-01 00:00:01'], 'date', 'rounded'],
    ['timestamp', ['2024-01-01 00:00:00', '2024-01-01 00:00:00.0001'], 'timestamp(3)', 'rounded'],
  ])('%s %s is refused as %s', async (type, values, declared, problem) => {
    await expect(append(type, values, declared)).rejects.toMatchObject({
      code: 'TYPE_MISMATCH',
      column: 'v',
      message: expect.stringMatching(`^Column "v", row 1: .*${problem}`),
    });
  });

  // The first of each pair arrives as it is written, and the server would change the second without a word.
  test.each([
    ['real[]', '{0.1,NULL,16777216,NaN,-Infinity}', '{0.123456789}', 'rounded'],
    ['real[]', '[0:0][1:2]={{ "0.5" , 1e-3 }}', '{{1,16777217}}', 'rounded'],
    ['float8[]', '{0.30000000000000004,0.10000000000000001,1e300}', '{9007199254740993}', 'rounded'],
    ['numeric(6,2)[]', '{1.500,12e-2}', '{1.005}', 'rounded'],
    ['cents[]', '{1.25}', '{"1.2\\55"}', 'rounded'],
    ['varchar(3)[]', '{ abc ,"a,\\"",NULL}', '{"abc "}', 'too long'],
    ['name[]', '{a}', `{${'é'.repeat(32)}}`, 'too long'],
    ['date[]', '{2024-01-01,"2024-01-01 00:00:00",infinity}', '{"2024-01-01 00:00:01"}', 'rounded'],
    ['timestamp[]', '{"2024-01-01 10:00:00.123456Z"}', '{"2024-01-01 10:00:00+02"}', 'rounded'],
    ['timestamptz(0)[]', '{"2024-01-01 10:00:00+02"}', '{"2024-01-01 10:00:00.5+02"}', 'rounded'],
    ['date[]', '{"Jan 5 2024",20240105}', '{03/04/2024}', 'neither ISO 8601'],
    ['date[]', '{2024-01-01T000000}', '{2024-01-01T100000}', 'rounded'],
    ['timestamp[]', '{"Mon Jan 01 10:00:00 2024"}', '{"Mon Jan 01 10:00:00 2024 PST"}', 'rounded'],
    ['time', '100000', '100000+02', 'rounded'],
    ['timetz', '10:00-02', '2024-01-01 10:00+02', 'rounded'],
    ['interval(0)', '1 year 2000 ms', '500 ms', 'rounded'],
    ['interval', '1.5 years 0.001 ms', '0.01 years', 'rounded'],
    ['point', '(0.1,1e300)', '(1,9007199254740993)', 'rounded'],
    ['money[]', '{NULL}', '{1.005}', 'cannot be stored'],
    ['sale', '("a,""b)",0.5,1.25)', '(0.123456789,0.5,1.255)', 'rounded'],
    ['sale', '(0.123456789,,)', '(,0.123456789,)', 'rounded'],
    ['sale[]', '{"(\\"a,b\\",0.5,1)"}', '{"(\\"a,b\\",0.123456789,1)"}', 'rounded'],
    ['daterange', '[2024-01-01,)', '[2024-01-01,2024-01-02 12:00)', 'rounded'],
    ['tstzrange', 'empty', '(,"2024-01-01 00:00:00.1234567Z"]', 'rounded'],
    ['realrange', '[0.1,0.5]', '[0.1,0.123456789]', 'rounded'],
    [
      'datemultirange',
      '{[2024-01-01,2024-01-03), empty}',
      '{[2024-01-01,2024-01-03), (,2023-01-01 01:00]}',
      'rounded',
    ],
  ])('%s takes %s and refuses %s', async (declared, exact, changed, problem) => {
    await db.client
      .query(`CREATE DOMAIN cents AS numeric(8,2); CREATE TYPE realrange AS RANGE (subtype = real);
      CREATE TYPE sale AS (gone int, note text, weight real, price cents); ALTER TYPE sale DROP ATTRIBUTE gone`);
    const parsed = async (literal) => (await db.rows(`SELECT $$${literal}$$::${declared}`)).flat();
    expect(await append('string', [exact], declared)).toEqual(await parsed(exact));
    await expect(parsed(changed)).resolves.toHaveLength(1);
    await expect(append('string', [exact, changed], declared)).rejects.toMatchObject({
      code: 'TYPE_MISMATCH',
      message: expect.stringMatching(`^Column "v", row 1: .*${problem}`),
    });
  });

  test.each(['date', 'timestamp', 'timestamptz'])(
    'infinite times from a file stay infinite as %s',
    async (declared) => {
      await db.client.query(`CREATE TABLE t (id uuid, day ${declared}, at ${declared})`);
      const times = (await infiniteTimes()).withColumns(format === 'text' ? { id: lit(UUID) } : {});
      await load(times, { mode: 'append' });
      expect(await db.rows('SELECT day, at FROM t')).toEqual(INFINITIES.map((word) => [word, word]));
    },
  );

  test('a domain is checked as the type beneath it', async () => {
    await db.client.query('CREATE DOMAIN cents AS numeric(8,2); CREATE DOMAIN price AS cents');
    expect(await append('float64', [1.25], 'price')).toEqual(['1.25']);
    await expect(append('float64', [1.255], 'price')).rejects.toThrow('would be rounded as price');
  });

  test('numerics are what the server makes of the same text', async () => {
    const decimal = fc.stringMatching(/^-?([0-9]{1,25}(\.[0-9]{0,25})?|\.0{0,9}[0-9])(e-?[0-9]{1,2})?$/);
    const texts = fc.sample(decimal, { seed: 7, numRuns: 1000 });
    const expected = await db.rows(`SELECT unnest('{${texts}}'::numeric[])`);
    expect(await append('string', texts, 'numeric')).toEqual(expected.flat());
  });
});

describe('a decimal in an existing column', () => {
  async function stored(declared: string, cell: string) {
    await db.client.query(`CREATE TABLE t (v ${declared})`);
    await load(columnOf('decimal(30,3)', [null, cell]), { mode: 'append' });
    return (await db.rows('SELECT v FROM t')).flat();
  }

  test.each([
    ['numeric', '-12.5', '-12.500'],
    ['numeric(3,1)', '12.5', '12.5'],
    ['bigint', '-9223372036854775808', '-9223372036854775808'],
    ['double precision', '0.1', '0.1'],
    ['real', '19.99', '19.99'],
    ['text', '1.5', '1.500'],
    ['jsonb', '1.5', '1.500'],
  ])('%s takes %s', async (declared, cell, expected) => {
    expect(await stored(declared, cell)).toEqual([null, expected]);
  });

  test.each([
    ['numeric(9,2)', '1.005', 'would be rounded'],
    ['numeric(3,1)', '100', 'overflow'],
    ['integer', '1.5', 'would be rounded'],
    ['smallint', '32768', 'out of range'],
    ['double precision', '9007199254740993', 'would be rounded'],
    ['real', '1234567.891', 'would be rounded'],
    ['varchar(4)', '1.5', 'too long'],
    ['date', '1', 'cannot be stored'],
  ])('%s refuses %s', async (declared, cell, words) => {
    await expect(stored(declared, cell)).rejects.toThrow(new RegExp(`row 1.*${words}`));
  });
});

test('append matches columns by name, and leaves the others to their defaults', async () => {
  await db.client.query(
    `CREATE TYPE size AS ENUM ('S', 'M'); CREATE TABLE t (id serial, size size, qty bigint)`,
  );
  await load(scan('qty,size\n4,M\n,S\n'), { mode: 'append' });
  expect(await db.rows('TABLE t')).toEqual([
    ['1', 'M', '4'],
    ['2', 'S', null],
  ]);
  await expect(load(scan('qtty\n1\n'), { mode: 'append' })).rejects.toMatchObject({
    code: 'SCHEMA_MISMATCH',
    column: 'qtty',
    message: expect.stringContaining('Did you mean "qty"?'),
  });
});

describe('a scan that is appended to text columns', () => {
  const CSV = 'id,v\n1,1.50\n2,10.0\n3,9.25\n';
  async function appended(query, declared = 'text') {
    await db.client.query(`CREATE TABLE t (id integer, v ${declared})`);
    await load(query, { mode: 'append' });
    return (await db.rows('SELECT v FROM t ORDER BY id')).flat();
  }

  test.each([
    ['text', ['1.50', '1e3', 'NA', ' 2 ', null]],
    ['varchar(20)', ['31.03.2024', '01.04.2024']],
    ['name', ['TRUE', 'False']],
    ['jsonb', ['1.50', '0.12345678901234567890123']],
  ])('keeps its spelling in %s', async (declared, cells) => {
    const lines = cells.map((cell, id) => `${id},${cell ?? ''}\n`);
    expect(await appended(scan(`id,v\n${lines.join('')}`), declared)).toEqual(cells);
  });

  test.each([
    ['a stream', () => scanCsv(Readable.from([Buffer.from(CSV)]))],
    ['a rename', () => scan(CSV.replace('id,v', 'v,id')).rename({ v: 'id', id: 'v' })],
    ['steps on other columns', () => scan(CSV).filter(col('id').gt(0)).sort('id').unique('id').limit(9)],
    ['a join', () => scan(CSV).join(Table.fromColumns({ id: Int32Array.of(1, 2, 3) }), { on: 'id' })],
  ])('keeps it through %s', async (_, query) => {
    expect(await appended(query())).toEqual(['1.50', '10.0', '9.25']);
  });

  test.each([
    ['a schema', () => scan(CSV, { schema: { v: 'float64' } }), ['1.5', '10.0', '9.25']],
    ['a filter', () => scan(CSV).filter(col('v').lt(9.5)), ['1.5', '9.25']],
    ['a sort', () => scan(CSV).sort('v').limit(2), ['1.5', '9.25']],
    ['an expression', () => scan(CSV).withColumns({ v: col('v').add(0.25) }), ['1.75', '10.25', '9.5']],
  ])('still has numbers for %s', async (_, query, expected) => {
    expect(await appended(query())).toEqual(expected);
  });

  test('a stream may be on both sides of a join', async () => {
    const both = scanCsv(Readable.from([Buffer.from(CSV)]));
    expect(await appended(both.join(both, { on: 'id', how: 'semi' }))).toHaveLength(3);
  });
});

const ROWS = 300_000;
const numbered = (name, last) =>
  file(
    name,
    `id,qty\n${Array.from({ length: ROWS }, (_, row) => `${row},${row % 7 || ''}\n`).join('')}${last}`,
  );

test('a late value widens its column, and no row is loaded twice', async () => {
  await load(scanCsv(numbered('late.csv', '-1,0.5\n'), { chunkBytes: 65536 }), { threads: 2 });
  expect(await declaredTypes()).toEqual(['integer', 'double precision']);
  expect(await db.rows('SELECT count(*), count(DISTINCT id), count(qty), min(qty) FROM t')).toEqual([
    ['300001', '300001', '257143', '0.5'],
  ]);
});

test('refusals name the row, however many chunks come before it', async () => {
  const query = scanCsv(numbered('bad.csv', '-1,99999\n'), { chunkBytes: 65536 }).filter(col('id').ne(0));
  await db.client.query(
    'CREATE TABLE t (id integer, qty smallint); CREATE TABLE u (id integer CHECK (id >= 0), qty integer)',
  );
  await expect(load(query, { mode: 'append', threads: 2 })).rejects.toThrow(
    'Column "qty", row 299999: 99999',
  );
  await expect(load(query, { table: 'u', mode: 'append', threads: 2 })).rejects.toMatchObject({
    code: 'DATABASE_ERROR',
    message: expect.stringContaining('row 299999 (COPY line 300000)'),
    cause: { code: '23514' },
  });
});

test("the server's refusal of a literal names the column", async () => {
  await db.client.query('CREATE TABLE t (id uuid)');
  const loading = load(Table.fromColumns({ id: [UUID, 'nope'] }), { mode: 'append' });
  await expect(loading).rejects.toMatchObject({ column: 'id', message: expect.stringContaining('row 1 (') });
});

test('any text is a name, and a table may have a schema', async () => {
  await db.client.query('CREATE SCHEMA "My.Schema"');
  const names = ['select', 'a"; b', '__proto__', 'é'.repeat(40)];
  const data = Table.fromColumns(Object.fromEntries(names.map((name) => [name, [1]])));
  for (const mode of ['create', 'replace', 'append'])
    await load(data, { table: '"My.Schema".Order Lines', mode });
  const { fields, rowCount } = await db.client.query('TABLE "My.Schema"."Order Lines"');
  expect([rowCount, fields.map(({ name }) => name)]).toEqual([2, [...names.slice(0, 3), 'é'.repeat(31)]]);
});

test('names that the server would confuse are refused', async () => {
  const long = 'x'.repeat(63);
  await expect(load(scan(`${long}a,${long}b\n1,2\n`))).rejects.toMatchObject({
    code: 'SCHEMA_MISMATCH',
    column: `${long}b`,
  });
  for (const table of [`${long}a`, 'a.b.c', ''])
    await expect(load(scan('a\n1\n'), { table })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test('a column name that the server cuts gets a warning', async () => {
  const [fits, long] = ['x'.repeat(63), 'é'.repeat(32)];
  const { warnings } = await load(scan(`${fits},${long}\n1,2\n`));
  expect(warnings).toMatchObject([{ code: 'NAME_CUT', column: long }]);
  expect(await db.rows(`SELECT "${'é'.repeat(31)}" FROM t`)).toEqual([['2']]);
});

test('create needs a new table, append an old one, and replace takes either', async () => {
  await expect(load(scan('a\n1\n'), { mode: 'append' })).rejects.toThrow('no table "t"');
  await load(scan('a\n1\n'), { mode: 'replace' });
  await expect(load(scan('a\n1\n'))).rejects.toThrow('already exists');
  await load(scan('b,c\n'), { mode: 'replace' });
  expect(await db.rows('SELECT b, c FROM t')).toEqual([]);
});
