// Compiled by masked.test.ts, never run.
import { expectTypeOf } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { Table } from '../../strida/src/index.ts';

const counts = nd.ma.maskedEqual(nd.zeros([2], { dtype: 'i8' }), 0);
expectTypeOf(counts.filled(1).toTypedArray()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(counts.T.get(0)).toEqualTypeOf<bigint | null>();
expectTypeOf(counts.astype('f4').filled(0).get(0)).toEqualTypeOf<number>();
expectTypeOf(counts.count()).toEqualTypeOf<number>();
expectTypeOf(nd.ma.maskedArray(counts).compressed().get(0)).toEqualTypeOf<bigint>();
expectTypeOf(nd.ma.maskedArray([1, null], { dtype: '?' }).get(0)).toEqualTypeOf<boolean | null>();
expectTypeOf(nd.ma.maskedArray([1, null]).get(0)).toBeAny();

const plain = nd.ones([2]);
expectTypeOf(nd.add(1, counts)).toEqualTypeOf<nd.MaskedArray>();
expectTypeOf(nd.sqrt(counts, { out: counts })).toEqualTypeOf<nd.MaskedArray>();
expectTypeOf(nd.less(counts, plain)).toEqualTypeOf<nd.MaskedArray<boolean>>();
expectTypeOf(nd.where(plain, 0, counts)).toEqualTypeOf<nd.MaskedArray>();
expectTypeOf(nd.round(counts, 1)).toEqualTypeOf<nd.MaskedArray>();
expectTypeOf(nd.cumsum(counts)).toEqualTypeOf<nd.MaskedArray>();
expectTypeOf(nd.add(plain, plain.sum())).toEqualTypeOf<nd.NDArray>();
expectTypeOf(nd.add(plain, plain as nd.ArrayLike)).toEqualTypeOf<nd.NDArray>();
export const doubled = <Values extends nd.NDArray>(values: Values) => nd.add(values, values).toTypedArray();

const table = Table.fromColumns({ counts, flags: counts.mask, days: nd.zeros([2], { dtype: 'M8[D]' }) });
expectTypeOf(table.row(0)).toEqualTypeOf<{
  counts: bigint | null;
  flags: boolean | null;
  days: Date | null;
}>();
expectTypeOf(table.column('counts').toMaskedArray()).toEqualTypeOf<nd.MaskedArray<bigint>>();
expectTypeOf(table.column('days').toNdArray().get(0)).toEqualTypeOf<Date | null>();
// @ts-expect-error: a bool column takes no text
table.column('flags').toNdArray({ fill: 'no' });
