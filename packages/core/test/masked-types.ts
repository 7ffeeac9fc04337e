// Compiled by masked.test.ts, never run.
import { expectTypeOf } from 'vitest';
import * as nd from '../../strida/src/array.ts';
import { Table } from '../../strida/src/index.ts';

const counts = nd.ma.maskedEqual(nd.zeros([2], { dtype: 'i8' }), 0);
expectTypeOf(counts).toEqualTypeOf<nd.MaskedArray<bigint>>();
expectTypeOf(counts.T.get(0)).toEqualTypeOf<bigint | null>();
expectTypeOf(counts.astype('f4').filled(0).get(0)).toEqualTypeOf<number>();
expectTypeOf(counts.count()).toEqualTypeOf<number>();
expectTypeOf(nd.ma.maskedArray(counts).compressed().get(0)).toEqualTypeOf<bigint>();
expectTypeOf(nd.ma.maskedArray([1, null], { dtype: '?' }).get(0)).toEqualTypeOf<boolean | null>();
expectTypeOf(nd.ma.maskedArray([1, null]).get(0)).toBeAny();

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
