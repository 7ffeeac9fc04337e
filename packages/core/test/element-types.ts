// Compiled, never run: dtype-types.test.ts fails if the compiler finds a fault here.
import { expectTypeOf } from 'vitest';
import * as nd from 'strida/array';
import type { NDArray, NDArrayOf, RecArray } from 'strida/array';
import type { TypedArray } from '../src/array/typed-arrays.ts';

const f4 = nd.zeros([3], { dtype: 'f4' });
const f8 = nd.zeros([3]);
const i4 = nd.asarray(new Int32Array(3));
declare const anything: NDArray;
declare const spec: string;

// A literal dtype, or a typed array, gives the typed array.
expectTypeOf(f4.toTypedArray()).toEqualTypeOf<Float32Array>();
expectTypeOf(f8.toTypedArray()).toEqualTypeOf<Float64Array>();
expectTypeOf(i4.toTypedArray()).toEqualTypeOf<Int32Array>();
expectTypeOf(i4.get(0)).toEqualTypeOf<number>();
expectTypeOf(nd.array(new BigUint64Array(1)).get(0)).toEqualTypeOf<bigint>();
expectTypeOf(nd.asarray(Buffer.alloc(1)).toTypedArray()).toEqualTypeOf<Uint8Array>();
expectTypeOf(nd.asarray(new Int32Array(1), { dtype: 'h' }).toTypedArray()).toEqualTypeOf<Int16Array>();
expectTypeOf(anything.astype('i8').toTypedArray()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(f4.astype('>uint16').toTypedArray()).toEqualTypeOf<Uint16Array>();
expectTypeOf(f4.astype('f2').toTypedArray()).toEqualTypeOf<Float32Array>();
expectTypeOf(f4.astype('M8[s]').toTypedArray()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(f4.astype(Int8Array).toTypedArray()).toEqualTypeOf<Int8Array>();
expectTypeOf(f8.astype(f4.dtype).toTypedArray()).toEqualTypeOf<Float32Array>();
expectTypeOf(f8.astype(nd.dtype('u4').newbyteorder()).toTypedArray()).toEqualTypeOf<Uint32Array>();
expectTypeOf(f4.view('i4').toTypedArray()).toEqualTypeOf<Int32Array>();
expectTypeOf(f8.getfield('u1', 7).toTypedArray()).toEqualTypeOf<Uint8Array>();
expectTypeOf(nd.greater(f4, 0).toTypedArray()).toEqualTypeOf<Uint8Array>();
expectTypeOf(nd.argsort(f4).toTypedArray()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(f4).toEqualTypeOf<NDArrayOf<'float32'>>();

// Calls that keep the dtype keep the type.
const kept = f4.slice('1:').reshape(1, -1).T.copy().view().ravel().flatten().take([0]).compress([true]);
expectTypeOf(kept.toTypedArray()).toEqualTypeOf<Float32Array>();
const picked = nd.sort(nd.take(nd.compress([true], nd.array(f4)), [0]));
expectTypeOf(picked.toTypedArray()).toEqualTypeOf<Float32Array>();

// So do a record's fields, in each spelling.
const points = nd.zeros([1], {
  dtype: [
    ['x', 'f4'],
    ['rgb', 'u1', [3]],
    ['tag', [['id', 'u8']]],
  ],
});
expectTypeOf(points.field('x').toTypedArray()).toEqualTypeOf<Float32Array>();
expectTypeOf(points.field('rgb').toTypedArray()).toEqualTypeOf<Uint8Array>();
expectTypeOf(points.field('tag').field('id').toTypedArray()).toEqualTypeOf<BigUint64Array>();
expectTypeOf(
  nd
    .repackFields(points.fields(['x']))
    .field('x')
    .toTypedArray(),
).toEqualTypeOf<Float32Array>();
expectTypeOf(f8.view('i2,i2,f4').field('f1').toTypedArray()).toEqualTypeOf<Int16Array>();
expectTypeOf(
  f8
    .view({ names: ['a'], formats: ['d'] })
    .field('a')
    .toTypedArray(),
).toEqualTypeOf<Float64Array>();
const placed = nd.zeros([1], { dtype: { id: ['i8', 8], names: ['f4', 0] } });
expectTypeOf(placed.get(0)).toEqualTypeOf<{ id: bigint; names: number }>();
expectTypeOf(placed.field('names').toTypedArray()).toEqualTypeOf<Float32Array>();
const pairs = nd.rec.fromarrays([[1], [2]], { dtype: 'f4,i4' });
expectTypeOf(pairs.f1.toTypedArray()).toEqualTypeOf<Int32Array>();
expectTypeOf(nd.sort(pairs).field('f0').toTypedArray()).toEqualTypeOf<Float32Array>();

// The calls that make arrays.
const rng = nd.random.defaultRng(1);
expectTypeOf((await nd.fromfile('a')).toTypedArray()).toEqualTypeOf<Float64Array>();
expectTypeOf((await nd.fromfile('a', { dtype: 'i8,f4' })).get(0).f0).toEqualTypeOf<bigint>();
for await (const chunk of nd.fromfileChunks('a', { dtype: 'f4' })) expectTypeOf(chunk).toEqualTypeOf(f4);
expectTypeOf(nd.linspace(0, 1, 5, { dtype: 'f4' })).toEqualTypeOf(f4);
expectTypeOf(nd.linspace(0, 1, { retstep: true })).toEqualTypeOf<[NDArrayOf<'f8'>, number]>();
expectTypeOf(nd.eye(2, 3, { dtype: 'f4' })).toEqualTypeOf(f4);
expectTypeOf(nd.onesLike(f4, { shape: 2 })).toEqualTypeOf(f4);
expectTypeOf(nd.fullLike(f8, 1, { dtype: 'f4' })).toEqualTypeOf(f4);
expectTypeOf(nd.zerosLike([1]).get(0)).toBeAny();
expectTypeOf([rng.random(), rng.normal(0, 2), rng.uniform({ high: 2 })]).toEqualTypeOf<number[]>();
expectTypeOf([rng.integers(5), rng.integers(1, 7), rng.choice(5)]).toEqualTypeOf<bigint[]>();
expectTypeOf(rng.integers(1, 7, { dtype: 'u1' })).toEqualTypeOf<number>();
expectTypeOf(rng.random(5)).toEqualTypeOf(f8);
expectTypeOf(rng.random({ size: [2], dtype: 'f4' })).toEqualTypeOf(f4);
expectTypeOf(rng.normal({ size: 3 })).toEqualTypeOf(f8);
expectTypeOf(rng.normal([0, 1])).toEqualTypeOf(f8);
expectTypeOf(rng.normal(0, 1, 3)).toEqualTypeOf(f8);
expectTypeOf(rng.integers(0, 9, { size: 2, dtype: 'i4' })).toEqualTypeOf(i4);
expectTypeOf(rng.integers(0, 9, 2).toTypedArray()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(rng.choice(f4, 2, { replace: false })).toEqualTypeOf(f4);
expectTypeOf(rng.permutation(f4)).toEqualTypeOf(f4);

// What is not known stays open.
expectTypeOf(anything.toTypedArray()).toEqualTypeOf<TypedArray>();
expectTypeOf(anything.field('x').toTypedArray()).toEqualTypeOf<TypedArray>();
expectTypeOf(f4.astype(spec).toTypedArray()).toEqualTypeOf<TypedArray>();
expectTypeOf(nd.array([1, 2]).get(0)).toBeAny();
expectTypeOf(nd.sort([1, 2]).get(0)).toBeAny();
expectTypeOf(nd.sort(anything).get(0)).toBeAny();
expectTypeOf(nd.asarray(JSON.parse('[]')).get(0)).toBeAny();
expectTypeOf(nd.asarray(anything.toTypedArray()).get(0)).toBeAny();
expectTypeOf(f4.astype(spec ? 'u1' : 'i8').toTypedArray()).toEqualTypeOf<Uint8Array | BigInt64Array>();
expectTypeOf([f4, f8][0].toTypedArray()).toEqualTypeOf<Float32Array | Float64Array>();

// Programs that name only the value's type, or cast, or put another dtype in a variable, compile.
const numbers: NDArray<number> = f4;
export const wider: [NDArray, NDArray<unknown>, NDArray<number | bigint>, nd.Dtype<number>] = [
  f4,
  f4,
  f4,
  f4.dtype,
];
export const records: [NDArray<{ f0: number; f1: number }>, RecArray<{ f0: number; f1: number }>] = [
  pairs,
  pairs,
];
export const casts = [numbers.toTypedArray() as Float64Array, f8.toTypedArray() as Float64Array];
export let changing = nd.zeros([3]);
changing = changing.astype('f4');
changing = nd.add(changing, 1);
changing = numbers;
[f8].push(f4, i4);
[f8.dtype].push(f4.dtype);
[f8.view('f4,f4')].push(f8.view('i4,i4'));
[pairs].push(nd.rec.fromarrays([[1], [2]], { dtype: 'f8,f8' }));
export const mapped: NDArray[] = [[1], [2]].map((row) => nd.asarray(row));
export const explicit: NDArray<number> = nd.asarray<'f4'>([1], { dtype: 'f4' });
export function generic<Value>(
  a: NDArray<Value>,
): [Value, TypedArray, Float64Array, NDArray<Value>, NDArray<Value>] {
  return [a.get(0), a.toTypedArray(), a.toTypedArray() as Float64Array, nd.sort(a), nd.asarray(a)];
}
export function bounded<A extends NDArray, B extends nd.ArrayLike>(
  a: A,
  b: B,
): [NDArray, NDArray, NDArray<number>, number] {
  return [nd.sort(a), nd.asarray(a), nd.take(b, [0]), nd.sort(b).get(0)];
}
// @ts-expect-error -- the values differ
changing = f4.astype('i8');
export const covariant: NDArray<{ f0: number }> = f8.view('f4,f4');
