import { describe, expect, test } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { disagreements, readCalls } from './recorded-calls.ts';

const written =
  (write) =>
  (target, ...args) => {
    const copy = target.copy();
    write(copy, ...args);
    return copy;
  };
const WRITES = {
  addTo: written((a, b, where) => nd.add(a, b, { out: a, where })),
  divideBy: written((a, b, where) => nd.floorDivide(a, b, { out: a, where })),
  copyInto: written((a, b, where, casting) => nd.copyto(a, b, { where, casting })),
  assign: written((a, b, where) => a.assign(b, { where })),
};

describe('elementwise calls agree with NumPy', () => {
  const { inputs, groups } = readCalls('functions');
  test.each(Object.keys(groups))('%s', (title) => {
    const codes = ['TYPE_MISMATCH', 'OUT_OF_RANGE', 'SHAPE_MISMATCH'];
    expect(disagreements(inputs, groups[title], codes, WRITES).join('\n')).toBe('');
  });
});

test("the exponential and trigonometric calls have NumPy's dtypes, and its values but for the last bits", () => {
  const fromHex = (hex, dtype) => nd.frombuffer(Buffer.from(hex, 'hex'), { dtype });
  for (const [name, code, operands, dtype, hex] of readCalls('approximate')) {
    const found = nd[name](...operands.map((each) => fromHex(each, code)));
    expect([name, code, found.dtype.str]).toEqual([name, code, dtype]);
    const tolerance = { 2: 2 ** -10, 4: 2 ** -21, 8: 2 ** -51 }[found.itemsize];
    const expected = fromHex(hex, dtype).tolist();
    const near = (value, at) =>
      Number.isFinite(expected[at]) && Math.abs(value - expected[at]) < tolerance * Math.abs(expected[at])
        ? expected[at]
        : value;
    expect([name, code, found.tolist().map(near)]).toEqual([name, code, expected]);
  }
});

test('plain values give plain values', () => {
  expect([
    nd.exp(0),
    nd.round(2.5),
    nd.round(1.25, 1),
    nd.clip(9, null, 4),
    nd.isinf(1),
    nd.isclose(1, 1 + 1e-9),
  ]).toEqual([1, 2, 1.2, 4, false, true]);
  expect([nd.leftShift(1, 40), nd.invert(5), nd.arctan2(0, -1)]).toEqual([2n ** 40n, -6n, Math.PI]);
  expect([1, 4].map(nd.sqrt)).toEqual([1, 2]);
  expect([nd.array([1]), nd.array([2])].reduce(nd.add).tolist()).toEqual([3n]);
});

test('a call never gives back its operand', () => {
  const a = nd.array([1, 2]);
  for (const same of [nd.floor(a), nd.round(a), nd.clip(a, null, null)]) same.fill(0);
  expect(a.tolist()).toEqual([1n, 2n]);
});

test('out may overlap an operand, be a typed array, or be wider than the result', () => {
  const a = nd.arange(100_000, { dtype: 'i4' });
  const out = a.slice('1:');
  expect(nd.add(out, a.slice(':-1'), { out })).toBe(out);
  expect([a.get(1), a.get(-1)]).toEqual([1, 199_997]);
  expect([...nd.sqrt([4, 9], { out: new Float32Array(2) })]).toEqual([2, 3]);
  expect(nd.negative([1, 2], { out: nd.zeros([2, 2]) }).tolist()).toEqual([
    [-1, -2],
    [-1, -2],
  ]);
});

test('a masked write passes over what it could not cast, and spares the other fields of records', () => {
  const [counts, floats] = [nd.zeros([2], { dtype: 'i4' }), nd.array([NaN, 7.5])];
  expect(counts.assign(floats, { where: nd.isfinite(floats) }).tolist()).toEqual([0, 7]);
  const records = nd.ones([2], {
    dtype: [
      ['a', 'i4'],
      ['b', 'U1'],
      ['c', 'f4', [2]],
    ],
  });
  records.fields(['a', 'c']).assign([5, [6, 7]], { where: [false, true] });
  expect(records.tolist()).toEqual([
    [1, '1', [1, 1]],
    [5, '1', [6, 7]],
  ]);
});

test.each([
  [(a) => nd.add(a, 1, a), /pass \{ out \}/],
  [(a) => nd.add(a, 1, { where: [true, true] }), /where needs out/],
  [(a) => nd.add(a, 0.5, { out: a }), /float64 cannot be written to int64/],
  [(a) => nd.add(a, 1, { out: [0, 0] }), /out must be an array/],
  [(a) => nd.add(a, 1, { out: nd.broadcastTo(1, [2]) }), /read-only/],
  [(a) => nd.add(nd.ones([3, 2], { dtype: 'i1' }), a, { out: a }), /out has the shape \[2\]/],
  [(a) => nd.copyto(a, 1, { where: [0, 1] }), /must hold booleans/],
  [(a) => a.assign([1, 2, 3], { where: [true, false] }), /items of shape \[1\].*copyto/],
  [(a) => nd.round(a, 0.5), /decimals/],
  [(a) => nd.clip(a, 1), /three arguments/],
])('%s is refused', (call, message) => {
  const a = nd.array([1, 2]);
  expect(() => call(a)).toThrow(message);
  expect(a.tolist()).toEqual([1n, 2n]);
});
