import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { typeFaults } from '../../../test/type-faults.ts';
import * as nd from '../../strida/src/array.ts';
import * as parallel from '../../strida/src/parallel.ts';

const { maskedArray, maskedEqual, maskedInvalid, maskedWhere } = nd.ma;
const gaps = () => maskedArray([1, null, 3], { dtype: 'i4' });

describe('nulls in a list are masked', () => {
  test.each<[unknown[], string, unknown[]]>([
    [[1, null], 'int64', [1n, null]],
    [[undefined, 0.5], 'float64', [null, 0.5]],
    [[true, null], 'bool', [true, null]],
    [[null, 'ab'], 'str64', [null, 'ab']],
    [[new Date(5), null], 'datetime64[ms]', [new Date(5), null]],
    [[null, null], 'float64', [null, null]],
    [[], 'float64', []],
  ])('%o is %s', (list, dtype, items) => {
    const a = maskedArray(list);
    expect([a.dtype.name, a.tolist()]).toEqual([dtype, items]);
  });

  test('beside a mask, and with a dtype', () => {
    expect(maskedArray([null, 2, 3], { mask: [0, 0, 1], dtype: 'u1' }).tolist()).toEqual([null, 2, null]);
    expect(maskedArray([null], { dtype: 'U2' }).tolist()).toEqual([null]);
    expect(maskedArray(['7', null], { dtype: 'i2' }).data.tolist()).toEqual([7, 0]);
    expect(maskedArray(new Float64Array([NaN, 1]), { mask: [1, 0], dtype: 'i4' }).tolist()).toEqual([
      null,
      1,
    ]);
  });

  test('rows may be arrays, with or without a mask', () => {
    const rows = [gaps(), new Int32Array([4, 5, 6]), [null, 8, 9]];
    expect(String(maskedArray(rows))).toBe('[[1 -- 3]\n [4 5 6]\n [-- 8 9]]');
  });
});

describe('memory', () => {
  test('maskedArray shares data and mask unless told to copy', () => {
    const [data, mask] = [new Int32Array([1, 2]), nd.zeros([2], { dtype: '?' })];
    maskedArray(data, { mask, copy: true }).assign([7, null]);
    expect([[...data], mask.tolist()]).toEqual([
      [1, 2],
      [false, false],
    ]);
    const shared = maskedArray(data, { mask });
    shared.set(0, 7);
    shared.set(1, null);
    expect([[...data], mask.tolist()]).toEqual([
      [7, 2],
      [false, true],
    ]);
  });

  test('maskedWhere copies, and leaves the mask of its input alone', () => {
    const a = gaps();
    maskedWhere([true, false, false], a).set(2, 9);
    maskedWhere([true, false, false], a, { copy: false }).set(2, 8);
    expect(a.tolist()).toEqual([1, null, 8]);
  });

  test('a view writes through to data and mask', () => {
    const a = maskedArray(nd.zeros([2, 2]));
    a.T.set([0, 1], null);
    a.slice('0').assign([null, 5]);
    a.reshape(4).set(3, 6);
    expect(a.tolist()).toEqual([
      [null, 5],
      [null, 6],
    ]);
  });

  test('a reshape that must copy the data copies the mask too', () => {
    const a = maskedArray(nd.zeros([2, 2]).T);
    a.reshape(4).set(0, null);
    a.ravel().set(1, null);
    expect(a.count()).toBe(4);
  });

  test('an assignment from an overlapping view moves the mask with the data', () => {
    const a = gaps();
    expect(a.assign(a.slice('::-1')).slice('1:').assign(a.slice(':2')).tolist()).toEqual([3, null]);
  });

  test('an assignment that fails leaves the mask as it was', () => {
    const a = gaps();
    expect(() => a.set(1, NaN)).toThrow(/NaN/);
    expect(a.get(1)).toBe(null);
  });
});

test('a masked item never makes a cast fail', () => {
  expect(maskedInvalid([1.5, NaN, Infinity]).astype('i1').tolist()).toEqual([1, null, null]);
  expect(maskedEqual(['12', 'n/a'], 'n/a').astype('i4').tolist()).toEqual([12, null]);
  expect(maskedEqual(['1970-01-01', '?'], '?').astype('M8[D]').tolist()).toEqual([new Date(0), null]);
  expect(
    gaps()
      .assign(maskedInvalid([NaN, 2.5, 1]))
      .tolist(),
  ).toEqual([null, 2, 1]);
  expect(() => maskedArray([NaN, null]).astype('i4')).toThrow(/NaN/);
});

test('a fill value follows the array while it fits', () => {
  const a = maskedEqual([-9999, 4.5], -9999);
  expect(a.slice('::-1').astype('i2').filled().tolist()).toEqual([4, -9999]);
  expect(a.astype('u1').fillValue).toBe(63);
  expect(maskedArray([null, 1], { fillValue: -1 }).filled().tolist()).toEqual([-1n, 1n]);
});

test('maskedInvalid masks NaT', () => {
  const days = nd.array(['1970-01-01', null], { dtype: 'M8[D]' });
  expect(maskedInvalid(days).mask.tolist()).toEqual([false, true]);
});

test('a NaN that is not masked stays a value in a mean along an axis', () => {
  expect(
    maskedArray([[NaN, null]])
      .mean({ axis: 0 })
      .tolist(),
  ).toEqual([NaN, null]);
});

describe('out', () => {
  test('takes the mask of the result, and keeps its data under that', () => {
    const a = maskedArray([8, 5, 6], { mask: [0, 1, 0], dtype: 'i4' });
    expect(nd.floorDivide(a, [2, 1, 0], { out: a })).toBe(a);
    expect([a.tolist(), a.data.tolist()]).toEqual([
      [4, null, null],
      [4, 5, 6],
    ]);
  });

  test('is unmasked by plain operands, which are broadcast to it', () => {
    expect(nd.add(1, 2, { out: gaps() }).tolist()).toEqual([3, 3, 3]);
    expect(nd.mod(gaps(), 0, { out: gaps() }).tolist()).toEqual([null, null, null]);
  });

  test('keeps its items and its mask where `where` is false', () => {
    const out = gaps();
    nd.add(maskedArray([null, 1, 1]), 10, { out, where: [true, false, false] });
    expect(out.tolist()).toEqual([null, null, 3]);
    expect(nd.add(3, 4, { out, where: out.mask }).tolist()).toEqual([7, 7, 3]);
  });
});

test('a result has a mask of its own, and the fill value of its operand', () => {
  const a = maskedEqual([-1, 4], -1);
  const floors = nd.floor(a);
  floors.assign([1, null]);
  expect([a.tolist(), nd.divide(a, 2).filled().tolist()]).toEqual([
    [null, 4n],
    [-1, 2],
  ]);
});

test('argmin and argmax never point at a masked item', () => {
  expect(maskedArray([null, 255], { dtype: 'u1' }).argmin()).toBe(1n);
  expect(maskedArray([null, false]).argmax()).toBe(1n);
  expect(maskedArray([null, null]).argmax()).toBe(null);
  expect(maskedArray([null, new Date(9), new Date(3)]).argmin()).toBe(2n);
});

test('the reductions are functions too, for both kinds of array', () => {
  expect([nd.sum(gaps()), nd.sum([1, 2]), nd.mean(gaps()), nd.median(gaps())]).toEqual([4n, 3n, 2, 2]);
  expect([nd.std(gaps()), nd.argmax(gaps()), nd.cumsum(gaps()).tolist()]).toEqual([1, 2n, [1n, null, 4n]]);
});

test('assign with where unmasks values and masks nulls', () => {
  const a = gaps();
  expect(a.assign(9, { where: a.mask }).tolist()).toEqual([1, 9, 3]);
  expect(a.assign(null, { where: nd.greater(a, 2) }).tolist()).toEqual([1, null, null]);
  expect(a.assign([7, null], { where: [false, true, true] }).tolist()).toEqual([1, 7, null]);
  // The 3 under the mask is not chosen.
  expect(a.assign(0, { where: nd.greater(a, 2) }).tolist()).toEqual([1, 0, null]);
});

test('take, compress and flatten keep each item with its mask', () => {
  const a = gaps();
  expect(a.take([1, 2, 0]).tolist()).toEqual([null, 3, 1]);
  expect(a.compress([false, true, true]).tolist()).toEqual([null, 3]);
  expect(a.compress(nd.less(a, 3)).tolist()).toEqual([1]);
  expect([a.flatten().assign(5).tolist(), a.tolist()]).toEqual([
    [5, 5, 5],
    [1, null, 3],
  ]);
});

test('allclose passes over masked items', () => {
  expect([nd.allclose(gaps(), [1, 99, 3]), nd.allclose(gaps(), [1, 0, 4])]).toEqual([true, false]);
});

test('iteration and JSON give null for a masked item', () => {
  expect([[...gaps()], JSON.stringify(gaps())]).toEqual([[1, null, 3], '[1,null,3]']);
});

test('a repr gives dates and the fill value as plain arrays write them', () => {
  expect(inspect(maskedArray(['2024-01-02', null], { dtype: 'M8[D]' })).replace(/\s+/g, ' ')).toBe(
    "masked_array(data=['2024-01-02', --], mask=[False, True], fill_value=NaT, dtype='datetime64[D]')",
  );
  expect(inspect(gaps())).toContain('fill_value=999999,\n            dtype=int32)');
});

test.each<[string, (a: never) => unknown]>([
  ['array', (a) => nd.array(a)],
  ['array of rows', (a) => nd.array([a, a])],
  ['asarray', (a) => nd.asarray(a)],
  ['assign', (a) => nd.zeros([3]).assign(a)],
  ['set', (a) => nd.zeros([2, 3]).set(0, a)],
  ['broadcastTo', (a) => nd.broadcastTo(a, [2, 3])],
  ['full', (a) => nd.full([3], a)],
  ['concatenate', (a) => nd.concatenate([a, a])],
  ['stack', (a) => nd.stack([a, a])],
  ['split', (a) => nd.split(a, 3)],
  ['sort', (a) => nd.sort(a)],
  ['unique', (a) => nd.unique(a)],
  ['dot', (a) => nd.dot(a, a)],
  ['norm', (a) => nd.linalg.norm(a)],
  ['isin', (a) => nd.isin([1], a)],
  ['take', (a) => nd.take([1, 2, 3, 4], a)],
  ['compress', (a) => nd.compress(a, [1, 2, 3])],
  ['nonzero', (a) => nd.nonzero(a)],
  ['rec.fromarrays', (a) => nd.rec.fromarrays([a, a])],
  ['copyto', (a) => nd.copyto(nd.zeros([3]), a)],
  ['parallel.greater', (a) => parallel.greater(a, 1)],
  ['parallel.evaluate', (a) => parallel.evaluate((x) => nd.add(x, 1), [a])],
  ['parallel.astype', (a) => parallel.astype(a, 'f4')],
  ['parallel.sum', (a) => parallel.sum(a)],
  ['parallel.mapChunks', (a) => parallel.mapChunks(a, import.meta.url)],
])('%s refuses a masked array, and says what to pass', async (_, call) => {
  await expect(async () => call(gaps() as never)).rejects.toThrow(/filled.*compressed.*\.data/);
});

test.each<[() => unknown, RegExp]>([
  [() => maskedArray([1], { masked: true } as never), /masked/],
  [() => maskedArray(nd.zeros([2, 3]), { mask: nd.zeros([3, 2]) }), /\[3, 2\] does not fit.*\[2, 3\]/],
  [() => maskedArray(nd.zeros([2], { dtype: 'f4,i4' })), /Mask one field/],
  [() => gaps().astype('f4,i4'), /Mask one field/],
  [() => maskedArray([[1, 2], null]), /\[1\]/],
  [() => maskedArray([1], { fillValue: [1, 2] }), /one value/],
  [() => maskedArray([1], { dtype: 'u1', fillValue: -1 }), /-1 does not fit uint8/],
  [() => nd.add(gaps(), 1, { out: nd.zeros([3]) }), /out has no mask.*filled/],
  [() => nd.copyto(gaps(), 1), /Call its assign/],
  [() => nd.add(gaps(), 1, { where: true }), /where needs out/],
  [() => nd.divide(gaps(), 2, { out: gaps() }), /float64 cannot be written to int32/],
  [() => nd.add(gaps(), 1, { out: gaps().slice(':2') }), /shape/],
  [() => nd.mod(gaps(), 0, { out: gaps().slice(':1') }), /shape/],
  [() => nd.power(gaps(), -1), /negative/],
  [() => maskedArray(undefined as never), /not undefined/],
  [() => maskedArray([1], { mask: 'no' }), /booleans or numbers/],
  [() => gaps().filled(NaN), /NaN/],
  [() => gaps().filled([[1], [2]]), /broadcast/],
  [() => gaps().sum({ axes: 0 } as never), /axes/],
  [() => Reflect.apply(gaps().filled, gaps(), [0, 1]), /at most 1/],
  [() => maskedArray(['a']).sum(), /sum needs numbers/],
  [() => maskedInvalid(['a']), /maskedInvalid needs numbers/],
  [() => maskedArray(nd.broadcastTo(1, [2])).set(0, 2), /read-only/],
  [() => (gaps() as never) > 0, /Operators/],
  [() => Reflect.construct(nd.ma.MaskedArray, [[1]]), /ma.maskedArray/],
])('bad input is refused: case %#', (call, message) => {
  expect(call).toThrow(message);
});

test('static types follow the dtype', () => {
  expect(typeFaults(new URL('masked-types.ts', import.meta.url))).toBe('');
});
