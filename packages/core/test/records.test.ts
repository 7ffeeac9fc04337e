import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as records from '../../strida/src/array.ts';
import { array, ndarray, zeros } from '../src/array/creation.ts';
import type { NDArray } from '../src/array/ndarray.ts';
import type { DtypeLike } from '../src/dtype/dtype.ts';
import { dtype, specOf } from '../src/dtype/spec.ts';

const {
  appendFields,
  dropFields,
  mergeArrays,
  rec,
  renameFields,
  repackFields,
  structuredToUnstructured,
  unstructuredToStructured,
} = records;

const numpy = JSON.parse(readFileSync(new URL('fixtures/records.json', import.meta.url), 'utf8')) as {
  inputs: [DtypeLike, number[], string][];
  calls: [string, unknown[], unknown][];
};

function content(a: NDArray): string {
  return (
    a.dtype.names?.map((name) => content(a.field(name))).join('') ?? Buffer.from(a.tobytes()).toString('hex')
  );
}

test.each([...new Set(numpy.calls.map(([name]) => name))])(
  '%s gives what NumPy gives, views included',
  (name) => {
    const inputs = numpy.inputs.map(([dtype, shape, hex]): NDArray => {
      const buffer = new SharedArrayBuffer(hex.length / 2);
      Buffer.from(buffer).write(hex, 'hex');
      return ndarray(shape, { dtype, buffer });
    });
    const resolve = (value: unknown): unknown =>
      Array.isArray(value)
        ? value.map(resolve)
        : typeof value === 'string' && value[0] === '@'
          ? inputs[Number(value.slice(1))]
          : value;
    const call = Reflect.get(name.startsWith('rec.') ? rec : records, name.replace('rec.', '')) as (
      ...args: unknown[]
    ) => NDArray;
    for (const [, args, expected] of numpy.calls.filter(([called]) => called === name)) {
      const result = call(...args.map(resolve));
      const viewStrides = inputs.some((input) => input.buffer === result.buffer) ? result.strides : null;
      const found = {
        dtype: specOf(result.dtype),
        shape: result.shape,
        content: content(result),
        viewStrides,
      };
      expect.soft(found, JSON.stringify(args)).toEqual(expected);
    }
  },
);

test('a matrix of many blocks becomes records and comes back', () => {
  const values = Float64Array.from({ length: 150_003 }, (_, index) => index);
  const matrix = array(values).reshape([-1, 3]);
  for (const converted of [
    unstructuredToStructured(matrix, { dtype: 'i4,i4,f4' }),
    rec.fromarrays(matrix.T, { dtype: 'i4,i4,f4' }),
  ]) {
    expect(converted.get(50_000).f2).toBe(150_002);
    expect(
      Buffer.from(structuredToUnstructured(converted).tobytes()).equals(Buffer.from(values.buffer)),
    ).toBe(true);
  }
});

test('fields are properties that write through, in views too', () => {
  const points = rec.fromrecords(
    [
      [1, 2],
      [3, 4],
    ],
    {
      dtype: [
        ['x', 'i4'],
        ['y', 'f4'],
      ],
    },
  );
  points.y.set([0], 9);
  Object.assign(points.slice('1:'), { x: 7 });
  expect(points.tolist()).toEqual([
    [1, 9],
    [7, 4],
  ]);
});

test('a field named like a member leaves the member alone', () => {
  const odd = rec.fromrecords([[1, 2, 3]], { names: ['shape', '__proto__', 'then'], formats: 'i4,i4,i4' });
  expect([odd.shape, odd.field('shape').tolist(), odd.field('__proto__').tolist()]).toEqual([[1], [1], [2]]);
  expect(renameFields(odd, { shape: 'constructor' }).dtype.names).toEqual([
    'constructor',
    '__proto__',
    'then',
  ]);
});

test('renaming keeps padding, and a dtype can be repacked alone', () => {
  const padded = dtype('u1,f8', { align: true });
  expect(renameFields(zeros([1], { dtype: padded }), { f1: 'x' }).dtype.fields?.x[1]).toBe(8);
  expect(repackFields(padded).itemsize).toBe(9);
});

const pairs = (): NDArray => zeros([2], { dtype: 'f4,u1' });

test.each<[() => unknown, RegExp]>([
  [() => structuredToUnstructured(zeros([2])), /has no fields/],
  [() => structuredToUnstructured(pairs(), { dtype: 'i4', casting: 'safe' }), /^Field "f0": .*'safe'/],
  [() => pairs().set(0, [1, 300]), /^Field "f1": 300/],
  [() => unstructuredToStructured(zeros([2, 3]), { dtype: 'f4,f4' }), /3 values.*holds 2/],
  [() => unstructuredToStructured(zeros([2, 2]), { dtype: 'f4,f4', names: ['a', 'b'] }), /not both/],
  [() => unstructuredToStructured(array([[NaN]]), { dtype: 'i4,' }), /NaN/],
  [() => rec.fromarrays([[1, 2], [3]]), /shape/],
  [() => rec.fromarrays([[1], [3]], { dtype: 'i4,i4,i4' }), /2 arrays.*3 fields/],
  [() => rec.fromarrays([[300]], { dtype: 'u1,' }), /300/],
  [() => rec.fromrecords([[1, 2], [3]]), /Row 1/],
  [() => dropFields(pairs(), 'f2'), /no field "f2"/],
  [() => renameFields(pairs(), { f0: 'f1' }), /more than once/],
  [() => appendFields(pairs(), 'f0', [1, 2]), /more than once/],
  [() => appendFields(pairs(), ['a', 'b'], [[1, 2]]), /2 names/],
  [() => mergeArrays([pairs(), zeros([3])]), /fillValue/],
])('a call that cannot be right is refused: case %#', (call, message) => {
  expect(call).toThrow(message);
});

test('a field is a property even where plain arrays have a method of its name', () => {
  const games = rec.fromrecords([[3, 0.5]], { names: ['round', 'std'], formats: 'i4,f8' });
  expect([games.round.tolist(), games.std.tolist(), games.std.round().tolist()]).toEqual([[3], [0.5], [0]]);
});
