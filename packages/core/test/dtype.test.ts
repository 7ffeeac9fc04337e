import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { scalarCaster } from '../src/dtype/cast-scalar.ts';
import { canCast, promoteTypes, type Casting } from '../src/dtype/casting.ts';
import type { Dtype, DtypeLike } from '../src/dtype/dtype.ts';
import { readScalar } from '../src/dtype/read-scalar.ts';
import { dtype, specOf } from '../src/dtype/spec.ts';
import { writeScalar } from '../src/dtype/write-scalar.ts';

const numpy = JSON.parse(readFileSync(new URL('fixtures/dtypes.json', import.meta.url), 'utf8')) as {
  layouts: [DtypeLike, boolean, Record<string, unknown>, string, string, string][];
  types: DtypeLike[];
  promotions: (string | null)[][];
  strictestRules: (Casting | null)[][];
  casts: [string, string, string, string][];
};

function stored(spec: DtypeLike, value: unknown): unknown {
  const type = dtype(spec);
  const view = new DataView(new Uint8Array(type.itemsize + 1).fill(0xaa).buffer);
  writeScalar(type, view, 1, value);
  return readScalar(type, view, 1);
}

function mismatches(expected: unknown[][], actual: (a: DtypeLike, b: DtypeLike) => unknown): string[] {
  return numpy.types.flatMap((a, i) =>
    numpy.types.flatMap((b, j) =>
      actual(a, b) === expected[i][j] ? [] : [JSON.stringify([a, b, actual(a, b), expected[i][j]])],
    ),
  );
}

describe('as in NumPy', () => {
  test('every spelling has its layout, descr and text', () => {
    for (const [spec, align, facts, str, repr, swapped] of numpy.layouts) {
      const type = dtype(spec, { align });
      const found = Object.fromEntries(Object.keys(facts).map((key) => [key, type[key as keyof Dtype]]));
      // NumPy calls a sub-array native whatever its base is.
      const expected = repr.includes("'>") && !type.isnative ? { ...facts, isnative: false } : facts;
      expect([found, String(type), inspect(type), String(type.newbyteorder())]).toEqual([
        expected,
        str,
        repr,
        swapped,
      ]);
      expect(String(dtype(structuredClone(specOf(type))))).toBe(str);
    }
  });

  test('every pair promotes, or has no common dtype', () => {
    const promoted = (a: DtypeLike, b: DtypeLike): string | null => {
      try {
        return String(promoteTypes(a, b));
      } catch (error) {
        expect(error).toMatchObject({ code: 'TYPE_MISMATCH' });
        return null;
      }
    };
    expect(mismatches(numpy.promotions, promoted)).toEqual([]);
  });

  test('every pair casts under the same rules', () => {
    const rules = ['no', 'equiv', 'safe', 'same_kind', 'unsafe'] as const;
    expect(
      mismatches(numpy.strictestRules, (a, b) => rules.find((rule) => canCast(a, b, rule)) ?? null),
    ).toEqual([]);
  });

  test('text, void and dates cast to the same bytes', () => {
    for (const [fromSpec, input, toSpec, output] of numpy.casts) {
      const [from, to] = [dtype(fromSpec), dtype(toSpec)];
      const source = new DataView(Uint8Array.from(Buffer.from(input, 'hex')).buffer);
      const expected = Buffer.from(output, 'hex');
      const cast = scalarCaster(from, to);
      for (let index = 0; index < source.byteLength / from.itemsize; index++) {
        const target = Buffer.alloc(to.itemsize, 0xaa);
        cast(source, index * from.itemsize, new DataView(target.buffer), 0);
        const wanted = expected.subarray(index * to.itemsize, (index + 1) * to.itemsize);
        expect
          .soft(target.toString('latin1'), `${fromSpec} to ${toSpec}, item ${index}`)
          .toBe(wanted.toString('latin1'));
      }
    }
  });
});

test('equality heeds names, offsets, shapes, units and byte order', () => {
  const specs: DtypeLike[] = [
    'f4',
    '>f4',
    'i4',
    'V4',
    'f4,',
    [['x', 'f4']],
    '1f4',
    '1i4',
    '(1,1)f4',
    'M8[s]',
    'M8[D]',
    { names: ['x'], formats: ['f4'], itemsize: 8 },
    { names: ['x'], formats: ['f4'], offsets: [4] },
  ];
  for (const a of specs)
    for (const b of specs) expect(dtype(a).equals(dtype(specOf(dtype(b))))).toBe(a === b);
  expect([dtype(Float32Array).str, dtype(BigUint64Array).str]).toEqual(['<f4', '<u8']);
});

const cyclic: unknown[] = [];
cyclic.push(['a', cyclic]);

test.each<[unknown, RegExp]>([
  ['O', /shared memory.*datetime64.*U /],
  [[['when', 'object']], /shared memory/],
  ['flaot32', /Did you mean "float32"/],
  ['i3', /no dtype "i3"/],
  ['constructor', /no dtype/],
  ['f4,,i4', /no dtype ""/],
  ['M8[x]', /no unit "x"/],
  ['U999999999999', /may have 2147483647 bytes/],
  [['f8', [1e6, 1e6]], /may have/],
  [['f8', -1], /whole number/],
  [cyclic, /nesting/],
  [
    [
      ['a', 'f4'],
      ['a', 'f4'],
    ],
    /more than once/,
  ],
  [{ names: ['a'], formats: [] }, /1 name but 0 formats/],
  [{ names: ['a'], formats: ['f8'], itemsize: 4 }, /past the itemsize/],
  [{ names: ['a'], formats: ['f8'], offsets: [1], aligned: true }, /multiple of 8/],
  [{ names: ['a'], formats: ['f8'], offset: [1] }, /Did you mean "offsets"/],
  [null, /not null/],
])('a bad dtype is refused: case %#', (spec, message) => {
  expect(() => dtype(spec as DtypeLike)).toThrow(message);
});

test.each<[DtypeLike, unknown, unknown]>([
  ['i4', -2.9, -2],
  ['>i2', ' 12 ', 12],
  ['u8', 2n ** 64n - 1n, 2n ** 64n - 1n],
  ['f2', 0.1, 0.0999755859375],
  ['f4', null, NaN],
  ['?', NaN, true],
  ['S3', 'café', 'caf'],
  ['U2', '😀é!', '😀é'],
  ['U5', true, 'True'],
  ['V3', Uint8Array.of(1, 2), Uint8Array.of(1, 2, 0)],
  ['M8[D]', new Date('1969-12-31T23:00Z'), new Date('1969-12-31')],
  ['M8[s]', '2024-03-31T02:00+02:00', new Date('2024-03-31')],
  ['M8[ns]', '1970-01-01T00:00:01', 1_000_000_000n],
  ['M8[s]', null, null],
  ['i2,U3', { f1: 'a', f0: 1 }, [1, 'a']],
  ['i2,2f4,U3', 7, [7, [7, 7], '7']],
  [
    '(2,2)u1',
    [1, 2],
    [
      [1, 2],
      [1, 2],
    ],
  ],
  [
    ['i1,i1', 2],
    [
      [1, 2],
      [3, 4],
    ],
    [
      [1, 2],
      [3, 4],
    ],
  ],
])('a value is stored as NumPy stores it: %j', (spec, value, expected) => {
  expect(stored(spec, value)).toEqual(expected);
});

test.each<[DtypeLike, unknown, RegExp]>([
  ['u1', 256, /256 does not fit uint8/],
  ['i8', 2 ** 63, /does not fit int64/],
  ['i4', NaN, /Cannot store NaN/],
  ['i4', null, /table column, whose mask keeps it integer/],
  ['i4', '1.5', /not a whole number/],
  ['f8', '', /not a number/],
  ['f8', undefined, /not a number/],
  ['S3', '€', /use U/],
  ['M8[D]', '2023-02-29', /not a date/],
  ['M8[ns]', '2300-01-01', /coarser unit/],
  ['i4,f4', [1], /1 value, but the dtype has 2 fields/],
  ['i4,f4', { f0: 1 }, /lacks the field "f1"/],
  ['i4,f4', { f0: 1, f1: 1, f2: 1 }, /no field "f2"/],
  ['i4,u1', [1, -1], /Field "f1": -1 does not fit/],
  ['3f4', [1, 2], /takes 3 values, not 2/],
])('a value that %j cannot hold is refused: %s', (spec, value, message) => {
  expect(() => stored(spec, value)).toThrow(message);
});

test('fields given by offset may overlap or be called names, and each needs its offset', () => {
  const word = dtype({ high: ['u2', 2], word: ['u4', 0], low: ['u2', 0] });
  expect([word.names, word.itemsize]).toEqual([['word', 'low', 'high'], 4]);
  expect(dtype({ formats: ['u1', 1], names: ['S1', 0] }).names).toEqual(['names', 'formats']);
  expect(() => dtype({ x: 'f4' } as never)).toThrow('The field "x" of the dtype must be [format, offset]');
  expect(() => dtype({ x: ['f4', -1] })).toThrow('An offset');
  expect(() => dtype({ x: ['f4', 1] }, { align: true })).toThrow('must be a multiple of 4');
  expect(() => dtype(new Map() as never)).toThrow('must be a plain object');
});
