import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import * as nd from '../dist/array.js';

const folder = mkdtempSync(join(tmpdir(), 'strida-recipes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

// Results are compared as JSON, where a table of numbers fits on a line.
const listed = (a) =>
  JSON.stringify(a.tolist(), (_, value) => (typeof value === 'bigint' ? `${value}n` : value));

test('a matrix becomes records, and astype names the calls that do it', () => {
  const matrix = nd.array([
    [1, 1700000000, 2.5],
    [2, 1700000060, 0.25],
  ]);
  const dtype = [
    ['index', 'i4'],
    ['timestamp', 'i4'],
    ['volume', 'f4'],
  ];
  for (const records of [
    nd.unstructuredToStructured(matrix, { dtype }),
    nd.rec.fromarrays(matrix.T, { dtype }),
  ]) {
    expect(records.dtype.names).toEqual(['index', 'timestamp', 'volume']);
    expect(listed(records)).toBe('[[1,1700000000,2.5],[2,1700000060,0.25]]');
  }
  expect(() => matrix.astype(dtype)).toThrow(/unstructuredToStructured.*fromarrays/s);
});

test('a view reads the same bytes as another type', () => {
  expect(nd.ones([1]).view('i8').get(0)).toBe(4607182418800017408n);
  const halves = nd.arange(10, { dtype: 'i8' }).view('i4');
  expect(halves.tolist()).toEqual([0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0, 8, 0, 9, 0]);
});

test('columns keep their types in records, where columnStack promotes', () => {
  const columns = [new Float32Array([0.5, 1.5]), new Int32Array([7, 8])];
  const records = nd.rec.fromarrays(columns, { dtype: 'f,i' });
  expect([records.f0.dtype.str, records.f1.dtype.str, listed(records)]).toEqual([
    '<f4',
    '<i4',
    '[[0.5,7],[1.5,8]]',
  ]);
  expect(nd.columnStack(columns).dtype.str).toBe('<f8');
});

test('uniform columns gain and lose names without a copy, and mixed ones by conversion', () => {
  const matrix = nd.arange(6, { dtype: 'f8' }).reshape([3, 2]);
  const named = matrix
    .view([
      ['x', 'f8'],
      ['y', 'f8'],
    ])
    .ravel();
  named.get(1).y = 30;
  nd.structuredToUnstructured(named).set([2, 0], 40);
  expect(listed(matrix)).toBe('[[0,1],[2,30],[40,5]]');

  const mixed = nd.structuredToUnstructured(nd.array([[0.5, 1.5, 255]], { dtype: 'f4,f4,u1' }));
  expect([mixed.dtype.str, listed(mixed)]).toEqual(['<f4', '[[0.5,1.5,255]]']);
});

test('two of four fields, seen as a matrix, write through', () => {
  const records = nd.zeros([12], { dtype: 'f4,f4,f4,f4' });
  const middle = nd.ndarray([12, 2], { dtype: 'f4', buffer: records, offset: 4, strides: [16, 4] });
  middle.assign([1, 2]);
  expect(records.tolist()).toEqual(Array(12).fill([0, 1, 2, 0]));
  const byName = nd.structuredToUnstructured(records.fields(['f1', 'f2']));
  byName.set([11, 1], 9);
  expect([byName.shape, byName.strides, middle.get(11, 1)]).toEqual([[12, 2], [16, 4], 9]);
});

test('points and colours pack into 16-byte records', () => {
  const count = 850_000;
  const xyz = nd.arange(count * 3, { dtype: 'f4' }).reshape([count, 3]);
  const rgb = nd.arange(count, { dtype: 'u4' });
  const flat = nd.rec.fromarrays([...xyz.T, rgb], { dtype: 'f4,f4,f4,u4' });
  const nested = nd.zeros([count], {
    dtype: [
      ['xyz', 'f4', [3]],
      ['rgb', 'u4'],
    ],
  });
  nested.field('xyz').assign(xyz);
  nested.field('rgb').assign(rgb);

  const expected = Buffer.alloc(count * 16);
  for (let point = 0; point < count; point++) {
    for (let axis = 0; axis < 3; axis++) expected.writeFloatLE(point * 3 + axis, point * 16 + axis * 4);
    expected.writeUInt32LE(point, point * 16 + 12);
  }
  expect([expected.equals(flat.tobytes()), expected.equals(nested.tobytes())]).toEqual([true, true]);
  expect(nd.zeros([4, 5], { dtype: '8f' }).shape).toEqual([4, 5, 8]);
});

test('packed records and float16 fields are read from a binary file', async () => {
  const packed = file('packed.bin', Buffer.from('07000000000000000000f83f00000000000000c0'.repeat(2), 'hex'));
  expect(listed(await nd.fromfile(packed, { dtype: '<i,<d,<d' }))).toBe('[[7,1.5,-2],[7,1.5,-2]]');
  const halves = file('halves.bin', Buffer.from('01003cff7b', 'hex'));
  expect(listed(await nd.fromfile(halves, { dtype: 'u1,<f2,<f2' }))).toBe('[[1,1,65504]]');
});

test('lists become records, which are assigned by record and by field', () => {
  const pets = nd.array(
    [
      ['Rex', 9, 81],
      ['Fido', 3, 27],
    ],
    {
      dtype: [
        ['name', 'U10'],
        ['age', 'i4'],
        ['weight', 'f4'],
      ],
    },
  );
  pets.set([1], ['Bo', 4, 12.5]);
  pets.get(0).age = 10.9;
  expect(listed(pets)).toBe('[["Rex",10,81],["Bo",4,12.5]]');
  pets.field('age').assign([-1.9, 5.5]);
  expect(pets.field('age').tolist()).toEqual([-1, 5]);
});

test('a text file loads with inferred types and is saved with a format per column', async () => {
  const options = { dtype: null, delimiter: ',', ndmin: 1 };
  const rows = await nd.genfromtxt(
    file('in.txt', '# readings\n1,2.5,ab,3,0.5\n2,1e3,c,4,1.25 # late\n'),
    options,
  );
  expect(rows.dtype.descr.map(([, type]) => type)).toEqual(['<i8', '<f8', '<U2', '<i8', '<f8']);
  const path = join(folder, 'out.txt');
  await nd.savetxt(path, rows, { fmt: '%d,%e,%s,%d,%f' });
  expect(readFileSync(path, 'utf8')).toBe('1,2.500000e+00,ab,3,0.500000\n2,1.000000e+03,c,4,1.250000\n');

  await nd.savetxt(path, await nd.genfromtxt(file('one.txt', '1,2.5,ab,3,0.5\n'), options), {
    fmt: '%d,%e,%s,%d,%f',
  });
  expect(readFileSync(path, 'utf8')).toBe('1,2.500000e+00,ab,3,0.500000\n');
});

test('records are cut down to shared dates, and an array is split where a condition holds', () => {
  const dtype = [
    ['date', 'M8[D]'],
    ['price', 'f8'],
  ];
  const a = nd.array(
    [
      ['2024-01-02', 1],
      ['2024-01-03', 2],
      ['2024-01-05', 3],
    ],
    { dtype },
  );
  const b = nd.array(
    [
      ['2024-01-05', 30],
      ['2024-01-04', 40],
      ['2024-01-02', 10],
    ],
    { dtype },
  );
  const [, inA, inB] = nd.intersect1d(a.field('date'), b.field('date'), { returnIndices: true });
  expect([listed(a.take(inA).field('price')), listed(b.take(inB).field('price'))]).toEqual([
    '[1,3]',
    '[10,30]',
  ]);
  expect(listed(b.compress(nd.isin(b.field('date'), a.field('date'))).field('price'))).toBe('[30,10]');

  const values = nd.array([1, 2, -1, 3, -1, 4], { dtype: 'i4' });
  expect(nd.split(values, nd.nonzero(nd.less(values, 0))[0]).map(listed)).toEqual([
    '[1,2]',
    '[-1,3]',
    '[-1,4]',
  ]);
});

test('zeros become NaN in a float copy, and null in an integer array points to a table', () => {
  const counts = nd.array(
    [
      [1, 0],
      [0, 4],
    ],
    { dtype: 'i4' },
  );
  const gaps = nd.where(nd.equal(counts, 0), NaN, counts);
  expect([gaps.dtype.str, gaps.ravel().tolist()]).toEqual(['<f8', [1, NaN, NaN, 4]]);
  expect(() => counts.set([0, 1], null)).toThrow(/table/i);
});

test('a column vector, sums by axis and a cosine distance', () => {
  expect(listed(nd.array([0.5, 2]).slice(':, newaxis'))).toBe('[[0.5],[2]]');
  expect(
    listed(
      nd
        .array([
          [1, 2],
          [3, 4.5],
        ])
        .sum({ axis: 1 }),
    ),
  ).toBe('[3,7.5]');
  const [u, v] = [
    [1, 2, 3, 4, 5],
    [0, 2, 3, 4, 5],
  ].map((list) => nd.array(list, { dtype: 'f8' }));
  expect(1 - nd.dot(u, v) / (nd.linalg.norm(u) * nd.linalg.norm(v))).toBeCloseTo(0.0091326, 7);
});

test('eigh gives orthonormal vectors for a repeated eigenvalue', () => {
  const matrix = [
    [7, -3, 2],
    [-3, -1, 6],
    [2, 6, 4],
  ];
  const { eigenvalues, eigenvectors } = nd.linalg.eigh(matrix);
  const near = (values) => values.map((value) => expect.closeTo(value, 12));
  expect(eigenvalues.tolist()).toEqual(near([-6, 8, 8]));
  expect(nd.dot(eigenvectors.T, eigenvectors).ravel().tolist()).toEqual(near([1, 0, 0, 0, 1, 0, 0, 0, 1]));
  expect(nd.dot(nd.multiply(eigenvectors, eigenvalues), eigenvectors.T).tolist()).toEqual(matrix.map(near));
});

test('an array prints with commas, shortened past 1,000 items unless told otherwise', () => {
  const long = nd.arange(1001);
  expect(nd.array2string(long, { separator: ', ' })).toBe('[   0,    1,    2, ...,  998,  999, 1000]');
  expect(nd.array2string(long, { separator: ', ', threshold: Infinity }).split(',')).toHaveLength(1001);
  expect(inspect(nd.arange(1000))).not.toContain('...');
  expect(inspect(nd.array([0.5, 2]))).toBe('array([0.5, 2. ])');
});

// NumPy 2.4 raises ValueError for both.
test('a view as a sub-array must keep the size of an item', () => {
  const records = nd.zeros([3], { dtype: 'f4,f4,f4,f4' });
  expect(() => records.fields(['f1', 'f2']).view(['<f4', 2])).toThrow('call structuredToUnstructured');
  expect(() => nd.zeros([6]).view(['f8', 3])).toThrow('Call reshape');
  expect(records.view(['<f4', 4]).shape).toEqual([3, 4]);
});
