import { execFileSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { readCsv, Table, writeCsv } from 'strida';
import * as nd from 'strida/array';
import { describe, expect, test } from 'vitest';

const columnOf = (cells, type?) =>
  Table.fromColumns({ x: cells }, { schema: type ? { x: type } : {} }).column('x');

const DAY = new Date('2024-03-01');
const TYPES: [string, string, unknown, unknown][] = [
  ['bool', '|b1', true, false],
  ['string', '<U2', 'é😀', ''],
  ['int8', '|i1', -128, 127],
  ['int16', '<i2', -32768, 1],
  ['int32', '<i4', -(2 ** 31), 1],
  ['int64', '<i8', -(2n ** 63n), 2n ** 53n + 1n],
  ['uint8', '|u1', 255, 0],
  ['uint16', '<u2', 65535, 1],
  ['uint32', '<u4', 2 ** 32 - 1, 1],
  ['uint64', '<u8', 2n ** 64n - 1n, 1n],
  ['float32', '<f4', NaN, -0],
  ['float64', '<f8', 0.1, Infinity],
  ['decimal(5,2)', '<U5', '12.50', '-0.01'],
  ['date', '<M8[D]', DAY, new Date('1960-01-01')],
  ['timestamp', '<M8[us]', DAY, new Date(-1)],
  ['timestamptz', '<M8[us]', DAY, new Date(-1)],
];

describe.each(TYPES)('a column of %s', (type, dtype, first, second) => {
  const cells = Array.from({ length: 21 }, (_, row) => [first, null, second, second][row % 4]);

  test('becomes a plain array', () => {
    const a = columnOf([first, second], type).toNdArray();
    expect([a instanceof nd.NDArray, a.dtype.str, a.tolist()]).toEqual([true, dtype, [first, second]]);
    expect(columnOf([null, first], type).toNdArray({ fill: second }).tolist()).toEqual([second, first]);
    expect(columnOf([], type).toNdArray().shape).toEqual([0]);
  });

  test('becomes a masked array from batches that start anywhere', () => {
    const table = Table.fromColumns({ x: cells }, { schema: { x: type } });
    const a = Table.concat([table.slice(3), table.head(0), table.head(1), table])
      .column('x')
      .toMaskedArray();
    const expected = [...cells.slice(3), first, ...cells];
    expect([a.dtype.str, a.tolist()]).toEqual([dtype, expected]);
    expect(a.mask.tolist()).toEqual(expected.map((cell) => cell === null));
  });

  test('comes from a masked array that is swapped and runs backwards', () => {
    const a = nd.ma.maskedArray(cells, { dtype: nd.dtype(dtype).newbyteorder() }).slice('::-1');
    const column = columnOf(a, type);
    expect([column.type, column.nullCount, column.toArray()]).toEqual([type, 5, cells.toReversed()]);
  });

  test('shares no memory with an array', () => {
    const source = nd.ma.maskedArray([first, null], { dtype });
    const column = columnOf(source, type);
    for (const a of [source, column.toMaskedArray()]) a.assign([null, second]);
    column.toNdArray({ fill: first }).assign(second);
    expect(column.toArray()).toEqual([first, null]);
  });
});

test.each([
  ...TYPES.filter(([type]) => !/decimal|tz/.test(type)).map(([type, dtype]) => [dtype, type]),
  ['f2', 'float32'],
  ['S3', 'string'],
  ['M8[M]', 'date'],
  ['M8[ns]', 'timestamp'],
])('an array of %s makes a column of %s', (dtype, type) => {
  const a = nd.zeros([2], { dtype });
  const { schema } = Table.fromColumns({ plain: a, masked: nd.ma.maskedArray(a, { mask: [0, 1] }) });
  expect(schema).toEqual({ plain: type, masked: type });
});

test('the zeros of an integer array reach a table and a CSV file as missing integers', async () => {
  const counts = nd.array([3, 0, 5], { dtype: 'i4' });
  const table = Table.fromColumns({ id: ['a', 'b', 'c'], counts: nd.ma.maskedEqual(counts, 0) });
  expect([table.schema.counts, table.column('counts').toArray()]).toEqual(['int32', [3, null, 5]]);
  const file = new PassThrough();
  await writeCsv(table, file);
  const csv = await text(file.end());
  expect(csv).toBe('id,counts\na,3\nb,\nc,5\n');
  const back = (await readCsv(Buffer.from(csv))).column('counts').toMaskedArray();
  expect([back.dtype.name, back.filled(0).tolist()]).toEqual(['int32', [3, 0, 5]]);
});

test('arrays of several batches cross both ways beside lists', async () => {
  const ids = Array.from({ length: 140_001 }, (_, row) => row);
  const masked = nd.ma.maskedWhere(
    ids.map((id) => id % 7 === 0),
    Int32Array.from(ids),
  );
  const table = await Table.fromColumns({ ids, masked })
    .slice(5)
    .withColumns({ again: masked.slice('5:') })
    .collect();
  const expected = ids.map((id) => (id % 7 === 0 ? null : id)).slice(5);
  expect(table.column('masked').toArray()).toEqual(expected);
  expect(table.column('again').toMaskedArray().tolist()).toEqual(expected);
  expect(() => table.slice(65_530).column('masked').toNdArray()).toThrow(/row 6\b/);
});

test('a missing time is NaT in a plain array, and NaT is missing in a column', () => {
  const days = columnOf([DAY, null], 'date').toNdArray();
  expect([String(days), columnOf(days).toArray()]).toEqual(["['2024-03-01'        'NaT']", [DAY, null]]);
});

test('a time of -infinity does not become NaT', () => {
  const times = columnOf(new BigInt64Array([-(2n ** 63n)]), 'timestamp').toNdArray();
  expect(String(columnOf(times))).toContain('-infinity');
});

test('a masked item need not fit the column', () => {
  const nanoseconds = nd.ma.maskedArray([1001n, 2000n], { dtype: 'M8[ns]', mask: [1, 0] });
  expect([...columnOf(nanoseconds).toTypedArray({ fill: new Date(0) })]).toEqual([0n, 2n]);
  expect(columnOf(nd.ma.maskedInvalid([NaN, 2]), 'int8').toArray()).toEqual([null, 2]);
});

test('any byte but 0 is true, in data and in a mask', () => {
  const flags = nd.array([2, 0, 255], { dtype: 'u1' }).view('?');
  expect(columnOf(flags).toArray()).toEqual([true, false, true]);
  expect(columnOf(nd.ma.maskedArray(new Int8Array(3), { mask: flags })).toArray()).toEqual([null, 0, null]);
});

test.each<[() => unknown, RegExp]>([
  [
    () => columnOf([1, null, null]).toNdArray(),
    /"x" has 2 missing values, the first in row 1.*toMaskedArray/,
  ],
  [() => columnOf([0.5, null]).toNdArray(), /row 1.*toMaskedArray/],
  [() => columnOf([1, null]).toNdArray({ fill: 0.5 }), /"x" is int32 but fill is 0.5/],
  [() => columnOf([1]).toNdArray({ fil: 0 }), /fil/],
  [() => columnOf([1]).toMaskedArray({ fill: 0 }), /no arguments/],
  [() => columnOf(nd.ma.maskedArray([[1]])), /"x".*one axis.*ravel/],
  [() => columnOf(nd.zeros([1], { dtype: 'f4,i4' })), /"x".*one plain value/],
  [() => columnOf(nd.array([1, 300], { dtype: 'i4' }), 'int8'), /"x" is int8 but row 1 holds 300/],
  [() => Table.fromColumns({ a: [1], b: nd.ma.maskedArray([1, null]) }), /"b" has 2 rows but "a" has 1/],
  [
    () =>
      Table.fromColumns({ a: [1] })
        .limit(1)
        .withColumns({ b: nd.ma.maskedArray([1]) }),
    /mapBatches/,
  ],
])('a conversion that would lose something is refused: case %#', (call, message) => {
  expect(call).toThrow(message);
});

test('the array code loads only once a column becomes an array', () => {
  const entry = (name) => JSON.stringify(new URL(`../dist/${name}.js`, import.meta.url));
  const script = `import { createRequire } from 'node:module';
    import { Table } from ${entry('index')};
    const isLoaded = () => Object.keys(createRequire(process.execPath).cache).some((path) => /array/.test(path));
    const column = Table.fromColumns({ x: [1, null] }).column('x');
    const [before, a] = [isLoaded(), column.toMaskedArray()];
    const nd = await import(${entry('array')});
    console.log(before, isLoaded(), a instanceof nd.ma.MaskedArray, String(nd.ma.maskedEqual(a, 1)));`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(printed).toBe('false true true [-- --]\n');
});
