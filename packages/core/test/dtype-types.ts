// Compiled, never run: dtype-types.test.ts fails if the compiler finds a fault here.
import { expectTypeOf } from 'vitest';
import { zeros } from '../src/array/creation.ts';
import { dtype } from '../src/dtype/spec.ts';
import type { ValueOf } from '../src/dtype/value-of.ts';
import { unstructuredToStructured } from '../src/records/matrices.ts';
import { rec } from '../src/records/rec.ts';

expectTypeOf<ValueOf<'>f4' | '8f' | 'int32'>>().toEqualTypeOf<number>();
expectTypeOf<ValueOf<'<i8' | 'uint64' | BigInt64ArrayConstructor>>().toEqualTypeOf<bigint>();
expectTypeOf<ValueOf<'M8[s]'>>().toEqualTypeOf<Date | null>();
expectTypeOf<ValueOf<'f4, <i8,U3,?'>>().toEqualTypeOf<{ f0: number; f1: bigint; f2: string; f3: boolean }>();
expectTypeOf<ValueOf<{ names: ['a', 'b']; formats: ['S2', 'u1'] }>>().toEqualTypeOf<{
  a: string;
  b: number;
}>();
expectTypeOf<ValueOf<string>>().toBeAny();

const point = dtype([
  ['x', 'f4'],
  ['tag', [['id', 'u8']]],
]);
expectTypeOf(zeros([1], { dtype: point }).get(0).tag.id).toEqualTypeOf<bigint>();
// @ts-expect-error -- there is no such field
zeros([1], { dtype: point }).field('y');
// @ts-expect-error -- there is no such field
unstructuredToStructured([[1, 2]], { dtype: 'f4,i4' }).field('f2');

const points = rec.fromarrays([[1], [2]], {
  dtype: [
    ['x', 'f4'],
    ['shape', 'i8'],
  ],
});
expectTypeOf(points.slice('1:').x.get(0)).toEqualTypeOf<number>();
expectTypeOf(points.shape).toEqualTypeOf<readonly number[]>();
expectTypeOf(points).not.toHaveProperty('y');
expectTypeOf(rec.fromarrays([[1]], { names: 'x' }).x.size).toEqualTypeOf<number>();
