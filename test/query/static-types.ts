// Compiled by static-types.test.ts, never run.
import { expectTypeOf } from 'vitest';
import {
  coalesce,
  col,
  concat,
  count,
  greatest,
  least,
  scanCsv,
  scanRows,
  Table,
  when,
} from '../../packages/strida/src/index.ts';

const orders = Table.fromColumns(
  { id: [1n], qty: new Int16Array(1), city: ['Oslo'] },
  { schema: { id: 'int64' } },
);

const filtered = await orders.filter(col('qty').gt(1)).sort('qty').limit(3).collect();
expectTypeOf(filtered.schema).toEqualTypeOf(orders.schema);

const derived = await orders
  .withColumns({
    qty: col('qty').nullIf(0),
    share: col('qty').div(2),
    late: when(col('qty').gt(1), 'yes', 'no'),
  })
  .cast({ id: 'string' })
  .rename({ city: 'town' })
  .collect();
expectTypeOf(derived.schema.qty).toEqualTypeOf<'int16'>();
expectTypeOf(derived.schema.share).toEqualTypeOf<'float64'>();
expectTypeOf(derived.row(0).late).toEqualTypeOf<string | null>();
expectTypeOf(derived.row(0).id).toEqualTypeOf<string | null>();
expectTypeOf(derived.row(0).town).toEqualTypeOf<string | null>();

const day = col('city').cast('date');
const times = await orders
  .withColumns({
    month: day.dateTrunc('month').dateAdd(col('qty'), 'day'),
    noon: day.dateAdd(12, 'hour'),
    age: day.dateDiff('2000-01-01', 'year'),
    seconds: day.dateDiff(day, 'second'),
  })
  .collect();
expectTypeOf(times.schema.month).toEqualTypeOf<'date'>();
expectTypeOf(times.schema.noon).toEqualTypeOf<'timestamp'>();
expectTypeOf(times.schema.age).toEqualTypeOf<'int32'>();
expectTypeOf(times.schema.seconds).toEqualTypeOf<'int64'>();

const chosen = await orders
  .withColumns({
    same: coalesce(col('qty'), null, 0),
    wider: greatest(col('qty'), 1, 0.5),
    clipped: col('qty').clip(0, null),
    town: least(...[col('city'), col('city')]),
  })
  .collect();
expectTypeOf(chosen.schema.same).toEqualTypeOf<'int16'>();
expectTypeOf(chosen.schema.wider).toEqualTypeOf<'float64'>();
expectTypeOf(chosen.schema.clipped).toEqualTypeOf<'int16'>();
expectTypeOf(chosen.schema.town).toEqualTypeOf<'string'>();

const cleaned = await orders
  .withColumns({
    code: concat(col('city').extract(/^(.)/), col('qty')),
    isShort: col('city').matches(/^.{4}$/),
  })
  .collect();
expectTypeOf(cleaned.schema.code).toEqualTypeOf<'string'>();
expectTypeOf(cleaned.schema.isShort).toEqualTypeOf<'bool'>();

const price = col('id').cast('decimal(12,2)');
const money = await orders
  .withColumns({
    price,
    gross: price.mul(1.19).round(2),
    total: col('qty').mul(price),
    rough: price.add(col('qty').div(2)),
    taxed: col('qty').mul(1.15).add(2).mul(price),
    rate: col('qty').mul(1.15),
    halved: price.mul(col('qty').div(2).mul(1.15)),
    chosen: price.mul(when(col('qty').gt(1), col('qty'), 1.15)),
    filled: coalesce(col('qty').mul(1.15), 0.5, price),
  })
  .collect();
expectTypeOf(money.schema.gross).toEqualTypeOf<`decimal(${number},${number})`>();
expectTypeOf(money.row(0).total).toEqualTypeOf<string | null>();
expectTypeOf(money.schema.taxed).toEqualTypeOf<`decimal(${number},${number})`>();
expectTypeOf(money.schema.filled).toEqualTypeOf<`decimal(${number},${number})`>();
expectTypeOf(money.schema.rate).toEqualTypeOf<'float64'>();
expectTypeOf(money.schema.halved).toEqualTypeOf<'float64'>();
expectTypeOf(money.schema.chosen).toEqualTypeOf<'float64'>();
expectTypeOf(money.schema.rough).toEqualTypeOf<'float64'>();
expectTypeOf(
  (await money.agg({ sum: col('price').sum() }).collect()).schema.sum,
).toEqualTypeOf<'decimal(38,2)'>();

const grouped = await orders
  .groupBy('city')
  .agg({ n: count(), total: col('qty').sum() })
  .collect();
expectTypeOf(grouped.row(0)).toEqualTypeOf<{ city: string | null; n: number | null; total: bigint | null }>();

const joined = await orders.join(grouped, { on: 'city' }).collect();
expectTypeOf(joined.row(0).total).toEqualTypeOf<bigint | null>();

for await (const batch of scanCsv('orders.csv', { schema: { id: 'int64' } }).batches()) {
  expectTypeOf(batch.row(0).id).toEqualTypeOf<bigint | null>();
}

const widened = orders.withColumns({
  share: new Float32Array(1),
  town: orders.column('city'),
  one: col('qty'),
});
expectTypeOf((await widened.collect()).select('share', 'town', 'one').schema).toEqualTypeOf<
  Readonly<{ share: 'float32'; town: 'string'; one: 'int16' }>
>();
const mapped = await orders.mapBatches((batch) => batch.withColumns({ tag: ['a'] })).collect();
expectTypeOf(mapped.row(0).tag).toEqualTypeOf<string | null>();
const declared = await orders.mapBatches('code.js', { schema: { day: 'date' } }).collect();
expectTypeOf(declared.row(0)).toEqualTypeOf<{ day: Date | null }>();
const scanned = await scanRows([{ id: 1, name: 'a' }], { schema: { id: 'int64' } })
  .concat(orders)
  .collect();
expectTypeOf(scanned.row(0).id).toEqualTypeOf<bigint | null>();
expectTypeOf(scanned.row(0).name).toEqualTypeOf<string | null>();

// @ts-expect-error -- only a table takes arrays
widened.withColumns({ tag: ['a'] });
// @ts-expect-error -- there is no such column
orders.groupBy('town');
// @ts-expect-error -- the groups have no such column
grouped.column('id');

const formats = {
  day: '%d/%m/%y',
  at: '%Y-%m-%d %H',
  sent: 'epoch-ms',
  rate: 'percent',
  total: 'accounting',
} as const;
const formatted = await scanCsv('orders.csv', { formats, schema: { total: 'decimal(12,2)' } }).collect();
expectTypeOf(formatted.schema.day).toEqualTypeOf<'date'>();
expectTypeOf(formatted.schema.at).toEqualTypeOf<'timestamp'>();
expectTypeOf(formatted.schema.sent).toEqualTypeOf<'timestamptz'>();
expectTypeOf(formatted.schema.total).toEqualTypeOf<'decimal(12,2)'>();
expectTypeOf(formatted.column('rate').get(0)).toEqualTypeOf<number | null>();
const zoned = await scanCsv('orders.csv', { formats: { at: 'excel' }, timeZone: 'Asia/Tokyo' }).collect();
expectTypeOf(zoned.schema.at).toEqualTypeOf<'timestamptz'>();
