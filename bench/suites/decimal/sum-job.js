import { col, Table } from '../../../dist/index.js';
import { expectSame } from '../../harness/compare.js';
import { measure } from '../../harness/measure.js';
import { seededRandom } from '../../harness/random.js';

const GROUPS = 100;

export default async function measureSums({ rows, isGrouped }) {
  const random = seededRandom(5);
  const keys = new Int32Array(rows).map(() => random.integer(1, GROUPS));
  const cents = new Int32Array(rows).map(() => random.integer(-1e6, 1e7));
  const table = await Table.fromColumns({ key: keys, cents })
    .withColumns({ cents: col('cents').cast('int64'), amount: col('cents').cast('decimal(16,0)').mul(0.01) })
    .collect();
  const expected = new Map();
  cents.forEach((value, row) => {
    const key = isGrouped ? keys[row] : 0;
    expected.set(key, (expected.get(key) ?? 0) + value);
  });

  const figures = {};
  for (const name of ['cents', 'amount']) {
    const query = (isGrouped ? table.groupBy('key') : table).agg({ total: col(name).sum() });
    const inCents = (total) => Number(String(total).replace('.', ''));
    figures[name] = await measure({
      run: () => query.collect(),
      check: (sums) =>
        expectSame(`The sum of ${name}`, sums.column('total').toArray().map(inCents), [...expected.values()]),
    });
  }
  return figures;
}
