// Enough rows to reach the pool, and enough groups to be partitioned.
import { expect, test } from 'vitest';
import { col, type Query, type Table } from '../../dist/index.js';
import { expectTable, inBatches, randomOf, randomValue, toTable, type Plain } from './random-tables.ts';
import * as reference from './reference-operators.ts';

function largePlain(seed: number, length: number, firstId: number): Plain {
  const random = randomOf(seed);
  const orNull = <Item>(value: Item): Item | null => (random.fraction() < 0.03 ? null : value);
  const rows = Array.from({ length }, (_, row) => {
    const id = firstId + random.integer(0, 30_000);
    return {
      row,
      id: orNull(id),
      wide: orNull(BigInt(id) * 300_000_000_000_007n - 2n ** 62n),
      name: orNull(id % 3 ? `é${id}` : `a name too long for a prefix, ${id}`),
      few: orNull(randomValue(random, 'string')),
      x: orNull(random.fraction() < 0.01 ? randomValue(random, 'float64', 1) : random.fraction() * 200 - 100),
      y: random.fraction() * 1e6,
    };
  });
  return {
    types: {
      row: 'int32',
      id: 'int32',
      wide: 'int64',
      name: 'string',
      few: 'string',
      x: 'float64',
      y: 'float64',
    },
    rows,
  };
}

const left = largePlain(1, 300_000, 0);
const table = toTable(left);
const RUNS = [
  { source: table, threads: 1 },
  { source: inBatches(table, 70_001), threads: 2 },
  { source: inBatches(table, 9_973), threads: 7 },
];

async function expectAtAnyBatchSize(plan: (source: Table) => Query, expected: Plain): Promise<void> {
  for (const { source, threads } of RUNS) {
    expectTable(await plan(source).collect({ threads }), expected, `${threads} threads`);
  }
}

test.each([[['id']], [['name']], [['wide', 'few']], [['few']], [[]]])(
  'groups by %j match the reference',
  (keys) => {
    const wanted: Record<string, [reference.Aggregate, string]> = {
      count: ['count', 'x'],
      rows: ['sum', 'row'],
      sum: ['sum', 'y'],
      mean: ['mean', 'x'],
      std: ['std', 'y'],
      median: ['median', 'x'],
      min: ['min', 'few'],
      max: ['max', 'x'],
      first: ['first', 'few'],
      last: ['last', 'x'],
      kinds: ['nUnique', 'few'],
    };
    const named = Object.fromEntries(
      Object.entries(wanted).map(([as, [name, column]]) => [as, col(column)[name]()]),
    );
    const plan = (source: Table): Query =>
      keys.length > 0 ? source.groupBy(...keys).agg(named) : source.agg(named);
    return expectAtAnyBatchSize(plan, reference.groupBy(left, keys, wanted));
  },
);

test.each(['id', 'few'])(
  'float aggregates by %s are the same to the last bit at any thread count',
  async (key) => {
    const query = RUNS[2].source.groupBy(key).agg({ sum: col('y').sum(), std: col('y').std() });
    const [one, ...others] = await Promise.all([1, 2, 7].map((threads) => query.collect({ threads })));
    for (const other of others) expectTable(other, { types: one.schema, rows: one.toRows() }, key, true);
  },
);

test.each([
  [['x'], [false]],
  [['name'], [true]],
  [
    ['few', 'wide'],
    [false, true],
  ],
])('a sort by %j is stable, and its top rows are the same with a limit', async (keys, descending) => {
  const { types, rows } = reference.select(reference.sort(left, keys, descending), ['row', 'few']);
  const plan = (source: Table): Query => source.sort(keys, { descending }).select('row', 'few');
  await expectAtAnyBatchSize(plan, { types, rows });
  await expectAtAnyBatchSize((source) => plan(source).limit(1000), { types, rows: rows.slice(0, 1000) });
});

test('unique keeps the first of each in order', () =>
  expectAtAnyBatchSize((source) => source.unique('name', 'few'), reference.unique(left, ['name', 'few'])));

test('a filter keeps the order, and a limit cuts it', () => {
  const rows = left.rows.filter(({ y }) => (y as number) > 3e5).slice(0, 150_000);
  return expectAtAnyBatchSize((source) => source.filter(col('y').gt(3e5)).limit(150_000), { ...left, rows });
});

test.each([
  ['inner', ['id']],
  ['left', ['name']],
  ['full', ['wide', 'few']],
  ['semi', ['wide']],
  ['anti', ['name', 'id']],
] as const)('a large %s join on %j matches the reference', (how, keys) => {
  const [on, names] = [[...keys], [...keys, 'row']];
  const right = reference.select(
    largePlain(2, how === 'inner' || how === 'left' ? 40_000 : 300_000, 10_000),
    names,
  );
  const other = inBatches(toTable(right), 33_333);
  const expected = reference.join(reference.select(left, names), right, on, how);
  expect(expected.rows.length).toBeGreaterThan(50_000);
  return expectAtAnyBatchSize((source) => source.select(names).join(other, { on, how }), expected);
});
