import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';

const square = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

/** Checks the definition: ascending values, A·v = λ·v, and orthonormal vectors. */
function expectEigenpairs(matrix, scale = 1) {
  const { eigenvalues, eigenvectors } = nd.linalg.eigh(nd.array(matrix, { dtype: 'f8' }));
  const [values, vectors] = [eigenvalues.tolist(), eigenvectors.T.tolist()];
  const inner = (a, b) => a.reduce((sum, x, at) => sum + x * b[at], 0);
  let worst = 0;
  for (const [k, vector] of vectors.entries()) {
    for (const [i, row] of matrix.entries()) {
      const residual = (inner(row, vector) - values[k] * vector[i]) / scale;
      worst = Math.max(worst, Math.abs(residual), Math.abs(inner(vector, vectors[i]) - Number(i === k)));
    }
  }
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(worst).toBeLessThan(1e-12);
}

describe('eigh', () => {
  test.each([1, 2, 60, 100])('is right where nearly all %i eigenvalues are the same', (n) => {
    for (const entry of [
      () => 0,
      () => 1,
      () => 0.1,
      (i, j) => (i + j) % 2,
      (i, j) => 0.7 * (i % 3 === j % 3),
    ])
      expectEigenpairs(square(n, entry));
  });

  test.each([1e-300, 1e300])('is right at the scale %d', (scale) => {
    expectEigenpairs(
      square(9, (i, j) => scale / (1 + i + j)),
      scale,
    );
  });

  test('is right on random matrices, sparse and graded ones too', () => {
    const entry = fc.oneof(fc.constantFrom(0, 0, 1, -1), fc.double({ min: -1, max: 1, noNaN: true }));
    const entries = fc.array(entry, { minLength: 64, maxLength: 64 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 8 }), entries, (n, values) =>
        expectEigenpairs(square(n, (i, j) => values[8 * Math.max(i, j) + Math.min(i, j)])),
      ),
      { seed: 3, numRuns: 2000 },
    );
  });

  test('reads one triangle of each matrix in a stack', () => {
    const stack = [square(2, (i, j) => (i < j ? 5 : i)), square(2, (i, j) => 3 * (i > j))];
    const values = (options) => nd.linalg.eigh(stack, options).eigenvalues.ravel().tolist();
    const near = (list) => list.map((value) => expect.closeTo(value, 12));
    expect(values()).toEqual(near([(1 - 5 ** 0.5) / 2, (1 + 5 ** 0.5) / 2, -3, 3]));
    expect(values({ UPLO: 'U' })).toEqual(near([(1 - 101 ** 0.5) / 2, (1 + 101 ** 0.5) / 2, 0, 0]));
  });
});

test('a long sort of records is stable, by sub-array and nested fields', () => {
  const rows = Array.from({ length: 3000 }, (_, at) => [[(at * 7) % 3, -((at * 11) % 5)], [(at % 4) - 1.5]]);
  const records = nd.array(rows, {
    dtype: [
      ['pair', '>i8', [2]],
      ['inner', [['x', 'f2']]],
    ],
  });
  const key = (at) => rows[at][1][0] * 100 + rows[at][0][0] * 10 + rows[at][0][1];
  const expected = [...rows.keys()].sort((a, b) => key(a) - key(b));
  expect(records.argsort({ order: 'inner' }).tolist().map(Number)).toEqual(expected);
});

test('sorting a view in place writes through, and split gives views', () => {
  const a = nd.array([5, 0, 3, 0, 1, 0], { dtype: 'i4' });
  a.slice('::2').sort();
  nd.split(a, 3)[2].set([1], 9);
  expect(a.tolist()).toEqual([1, 0, 3, 0, 5, 9]);
});

test.each([
  [
    'a view whose items do not divide the row',
    'SHAPE_MISMATCH',
    () => nd.zeros([3], { dtype: 'i4' }).view('i8'),
    /12 bytes are not a whole number of 8-byte items/,
  ],
  [
    'a shape larger than its buffer',
    'SHAPE_MISMATCH',
    () => nd.ndarray([5], { dtype: 'f8', buffer: new SharedArrayBuffer(32) }),
    /but the buffer has 32/,
  ],
  [
    'strides that reach before the buffer',
    'SHAPE_MISMATCH',
    () => nd.ndarray([2], { dtype: 'f8', buffer: new SharedArrayBuffer(32), strides: [-8] }),
    /needs bytes -8 to 8/,
  ],
  [
    'an offset that pushes the last item out',
    'SHAPE_MISMATCH',
    () => nd.ndarray([4], { dtype: 'f8', buffer: new SharedArrayBuffer(32), offset: 1 }),
    /but the buffer has 32/,
  ],
  [
    'bytes that end inside an item',
    'SHAPE_MISMATCH',
    () => nd.frombuffer(new Uint8Array(21), { dtype: '<i,<d,<d' }),
    /21 bytes/,
  ],
  ['a short row', 'SHAPE_MISMATCH', () => nd.array([[1, 2], [3]]), /at \[1\] has length 1/],
  [
    'a record with a value too many',
    'RAGGED_ROW',
    () => nd.array([[1, 2, 3]], { dtype: 'i4,i4' }),
    /3 values, but the dtype has 2 fields/,
  ],
  ['a shape that no memory holds', 'LIMIT_EXCEEDED', () => nd.zeros([2 ** 31, 2 ** 31]), /the most is/],
  ['a negative length', 'INVALID_ARGUMENT', () => nd.zeros([-1]), /-1/],
  ['an index past the end', 'OUT_OF_RANGE', () => nd.zeros([3]).get(3), /Index 3 is outside axis 0/],
  [
    'an unknown field',
    'UNKNOWN_COLUMN',
    () => nd.zeros([1], { dtype: [['volume', 'f4']] }).field('volum'),
    /Did you mean "volume"/,
  ],
  ['the object dtype', 'INVALID_ARGUMENT', () => nd.zeros([1], { dtype: 'O' }), /datetime64/],
  ['NaN in an integer array', 'TYPE_MISMATCH', () => nd.zeros([1], { dtype: 'i4' }).set([0], NaN), /NaN/],
  ['a misspelt option', 'INVALID_ARGUMENT', () => nd.sort([2, 1], { axes: 0 }), /Did you mean "axis"/],
  ['arrays that are not in a list', 'INVALID_ARGUMENT', () => nd.concatenate(5), /one list/],
  [
    'columns of different lengths',
    'SHAPE_MISMATCH',
    () => nd.columnStack([[1, 2], [3]]),
    /Array 1 has shape/,
  ],
  ['unequal sections', 'SHAPE_MISMATCH', () => nd.split([1, 2, 3], 2), /arraySplit/],
  ['a split at a mask', 'INVALID_ARGUMENT', () => nd.split([1, 2], [true, false]), /nonzero/],
  ['a trillion sections', 'INVALID_ARGUMENT', () => nd.arraySplit([1], 1e12), /sections/],
  ['the product of text', 'TYPE_MISMATCH', () => nd.dot(['a'], ['b']), /needs numbers/],
  ['eigh of an oblong matrix', 'SHAPE_MISMATCH', () => nd.linalg.eigh([[1, 2]]), /square/],
  ['eigh of NaN', 'INVALID_ARGUMENT', () => nd.linalg.eigh([[NaN]]), /row 0, column 0 holds NaN/],
  ['the spectral norm', 'INVALID_ARGUMENT', () => nd.linalg.norm([[1]], { ord: 2 }), /'fro'/],
])('%s is refused with a reason', (_, code, call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'StridaError', code, message: expect.stringMatching(message) }),
  );
});
