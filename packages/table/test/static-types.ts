// Compiled by static-types.test.ts, never run.
import type { ColumnType, ColumnValues, Row } from '@strida/columns';
import { Table, type Column } from '@strida/table';
import { expectTypeOf } from 'vitest';

const table = Table.fromColumns(
  { id: [1, 2], name: ['a', null], x: new Float32Array(2), 10: [true, false] },
  { schema: { id: 'int64' } },
);
type Orders = { id: 'int64'; name: 'string'; x: 'float32'; '10': 'bool' };

expectTypeOf(table.schema).toEqualTypeOf<Readonly<Orders>>();
expectTypeOf(table.column('id')).toEqualTypeOf<Column<'int64'>>();
expectTypeOf(table.column('10').get(0)).toEqualTypeOf<boolean | null>();
expectTypeOf(table.column('x').toTypedArray()).toEqualTypeOf<Float32Array>();
expectTypeOf(table.row(0)).toEqualTypeOf<Row<Orders>>();
expectTypeOf([...table.head()][0].name).toEqualTypeOf<string | null>();
expectTypeOf(table.toRows()[0].id).toEqualTypeOf<bigint | null>();
expectTypeOf(table.toRows({ int64: 'string' })[0].id).toEqualTypeOf<string | null>();
expectTypeOf(table.select('id', 'x').row(0)).toEqualTypeOf<{ id: bigint | null; x: number | null }>();
expectTypeOf(table.drop(['id', 'x', '10']).row(0)).toEqualTypeOf<{ name: string | null }>();
expectTypeOf(table.select('id').rename({ id: 'key' }).row(0)).toEqualTypeOf<{ key: bigint | null }>();
expectTypeOf(Table.concat([table, table]).row(0).x).toEqualTypeOf<number | null>();
expectTypeOf(table.rejects.row(0).line).toEqualTypeOf<number | null>();

interface Visit {
  at: Date;
  n?: number;
}
expectTypeOf(Table.fromRows([] as Visit[]).row(0)).toEqualTypeOf<{ at: Date | null; n: number | null }>();

// @ts-expect-error There is no such column.
table.column('nope');
// @ts-expect-error It was dropped.
table.drop('id').column('id');
// @ts-expect-error There is no such type.
Table.fromColumns({ a: [1] }, { schema: { a: 'int' } });
// @ts-expect-error Tables come from reads and from the static methods.
new Table();

const prices = Table.fromColumns({ price: [1.5] }, { schema: { price: 'decimal(12,2)' } });
expectTypeOf(prices.row(0)).toEqualTypeOf<{ price: string | null }>();
// @ts-expect-error A decimal needs its digits.
Table.fromColumns({ a: [1] }, { schema: { a: 'decimal' } });

type AnyCell = ColumnValues[ColumnType] | null;

const untyped: Table = table;
const anyColumn: Column = table.column('id');
expectTypeOf(anyColumn.get(0)).toEqualTypeOf<AnyCell>();
expectTypeOf(untyped.select('a').row(0)).toEqualTypeOf<{ a: AnyCell }>();
expectTypeOf(untyped.drop('a').row(0).b).toEqualTypeOf<AnyCell>();
expectTypeOf(untyped.rename({ a: 'b' }).row(0).b).toEqualTypeOf<AnyCell>();

// A partial schema types the columns that it names, and leaves the others open.
declare const partial: Table<{ id: 'int64' } & Record<string, ColumnType>>;
expectTypeOf(partial.row(0).id).toEqualTypeOf<bigint | null>();
expectTypeOf(partial.column('id').get(0)).toEqualTypeOf<bigint | null>();
expectTypeOf(partial.column('other').get(0)).toEqualTypeOf<AnyCell>();
expectTypeOf(partial.select('id', 'other').row(0)).toEqualTypeOf<{ id: bigint | null; other: AnyCell }>();
expectTypeOf(partial.drop('other').row(0).id).toEqualTypeOf<bigint | null>();
expectTypeOf(partial.rename({ id: 'key' }).row(0).key).toEqualTypeOf<bigint | null>();

// Names known only at run time say nothing of which columns remain.
declare const names: string[];
expectTypeOf(partial.drop(names).column('other').get(0)).toEqualTypeOf<AnyCell>();
