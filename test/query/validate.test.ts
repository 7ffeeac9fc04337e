import { existsSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import {
  col,
  count,
  lit,
  readCsv,
  readNdjson,
  scan,
  scanCsv,
  scanParquet,
  Table,
  write,
  writeParquet,
} from 'strida';
import { beforeAll, expect, test } from 'vitest';
import { failure, scratchFiles, startWorkers } from '../reading.ts';

const file = scratchFiles();
beforeAll(() => startWorkers(2));

const SKIP = { onBadRow: 'skip' } as const;
const qty = col('qty');
const positive = { positive: qty.gt(0) };
const orders = file('orders.csv', 'id,note,qty\n1,"two\nlines",4\n\n2,x,-1\n3,y,\n4,"a\r\nb\nc",0\n5,z,9\n');
const linesOf = ({ rejects }) => rejects.column('line').toArray();

test('a broken rule is an error with the file, the line, the rule and the value', async () => {
  const error = await failure(scanCsv(orders).validate(positive).collect());
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', file: orders, line: 5, column: 'qty' });
  expect(error.message).toBe(
    `${orders}:5: the rule "positive" is broken: "qty" is -1. Mend the row, or skip such rows with onBadRow: 'skip'.`,
  );
});

test('skipped rows are rejects with their own text, and a null breaks no rule', async () => {
  const table = await scanCsv(orders).validate(positive, SKIP).select('id').collect();
  expect(table.column('id').toArray()).toEqual([1, 3, 5]);
  expect(table.rejects.toRows()).toEqual([
    {
      file: orders,
      line: 5,
      column: 'qty',
      reason: 'the rule "positive" is broken: "qty" is -1',
      text: '2,x,-1',
    },
    {
      file: orders,
      line: 7,
      column: 'qty',
      reason: 'the rule "positive" is broken: "qty" is 0',
      text: '4,"a\r\nb\nc",0',
    },
  ]);
  expect(table.warnings).toMatchObject([{ code: 'SKIPPED_BAD_ROWS', file: orders, line: 5 }]);
});

test('a rule sees only the rows that kept the rules before it', async () => {
  const table = Table.fromColumns({ qty: ['-1', 'none', '3'] });
  const rules = { filled: qty.ne('none'), positive: qty.cast('int32').gt(0) };
  const { rejects } = await table.validate(rules, SKIP).collect();
  expect(rejects.select('file', 'line', 'reason', 'text').toRows()).toEqual([
    {
      file: null,
      line: null,
      reason: 'the rule "positive" is broken: "qty" is "-1" (row 0)',
      text: '{"qty":"-1"}',
    },
    {
      file: null,
      line: null,
      reason: 'the rule "filled" is broken: "qty" is "none" (row 1)',
      text: '{"qty":"none"}',
    },
  ]);
  expect((await failure(table.validate(rules).collect())).message).toContain('"positive"');
});

const ROW = fc.record({
  qty: fc.oneof(fc.integer({ min: -2, max: 9 }), fc.constant('bad')),
  breaks: fc.constantFrom(0, 0, 0, 1, 3),
  before: fc.constantFrom('', '', '', '', '\n', '\n\n', '# note\n'),
});

test('lines are those of the file, whatever lies between the rows and however it is cut', async () => {
  const cases = fc.tuple(
    fc.array(ROW, { minLength: 1, maxLength: 80, size: 'max' }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    fc.constantFrom(7, 90, 1e6),
    fc.constantFrom(1, 2),
  );
  const property = fc.asyncProperty(cases, async ([rows, end, isTidy, chunkBytes, threads]) => {
    let text = 'id,note,qty\n';
    const expected: { line: number; text: string }[] = [];
    rows.forEach(({ qty, breaks, before }, id) => {
      if (isTidy && qty === 'bad') return;
      text += isTidy ? '' : before;
      const row = `${id},"é${'\n'.repeat(breaks)}",${qty}`;
      if (qty === 'bad' || (id % 5 > 0 && (qty < 0 || qty > 7)))
        expected.push({ line: text.split('\n').length, text: row.replaceAll('\n', end) });
      text += `${row}\n`;
    });
    const bytes = Buffer.from(text.replaceAll('\n', end));
    const schema = { id: 'int32', qty: 'int32' } as const;
    const options = { ...SKIP, schema, delimiter: ',', skipRows: 0, comment: '#', chunkBytes, threads };
    const checked = (source) =>
      source
        .filter(col('id').mod(5).gt(0))
        .withColumns({ twice: qty.mul(2) })
        .validate({ small: col('twice').le(14) }, SKIP)
        .validate({ counted: qty.ge(0) }, SKIP)
        .collect({ threads });
    const scanned = await checked(scanCsv(bytes, options));
    expect(scanned.rejects.select('line', 'text').toRows()).toEqual(expected);
    expect(linesOf(await checked(await readCsv(bytes, options)))).toEqual(expected.map(({ line }) => line));
  });
  await fc.assert(property, { seed: 15, numRuns: 80 });
});

test('lines hold through many blocks, and a late type does not repeat a reject', async () => {
  const rows = Array.from({ length: 150_000 }, (_, id) => `${id},"a${id % 3 ? '' : '\n'}",${id % 50_000}\n`);
  const path = file('long.csv', `id,note,qty\n${rows.join('')}0,b,0.5\n`);
  const lines = [0, 50_000, 100_000].map((id) => 2 + id + Math.ceil(id / 3));
  expect(linesOf(await scanCsv(path).validate(positive, SKIP).agg({ n: count() }).collect())).toEqual(lines);
  expect(linesOf(await (await readCsv(path)).validate(positive, SKIP).collect())).toEqual(lines);
});

test('each file of a list has its own lines, packed or streamed too', async () => {
  const packed = file('more.csv.gz', gzipSync('id,note,qty\n6,a,-6\n'));
  const { rejects } = await scanCsv([packed, orders]).validate(positive, SKIP).collect();
  expect(rejects.toRows().map(({ file, line }) => [file, line])).toEqual([
    [packed, 2],
    [orders, 5],
    [orders, 7],
  ]);
  const stream = Readable.from([readFileSync(orders)]);
  expect(linesOf(await scanCsv(stream).validate(positive, SKIP).collect())).toEqual([5, 7]);
});

test('a table keeps its lines when it is cut, renamed and joined to others', async () => {
  const table = (await readCsv(orders)).select('qty', 'id').rename({ id: 'key' });
  const names = Table.fromColumns({ key: [2, 4], name: ['b', 'd'] });
  const query = Table.concat([table.slice(3), table.slice(1, 2)]).join(names, { on: 'key' });
  expect(linesOf(await query.validate(positive, SKIP).collect())).toEqual([5, 7]);
  expect(await failure(query.validate(positive).collect())).toMatchObject({ file: orders, line: 7 });
});

test('NDJSON has lines too, and Parquet a row in its file', async () => {
  const json = file('orders.ndjson', '{"qty":0}\n\n{"qty":1}\n\n\n{"qty":-1}\n');
  for (const source of [scan(json), await readNdjson(json)])
    expect(linesOf(await source.validate(positive, SKIP).collect())).toEqual([1, 6]);
  const paths = [file('a.parquet'), file('b.parquet')];
  for (const path of paths) await writeParquet(Table.fromColumns({ qty: [5, -5] }), path);
  const { rejects } = await scanParquet(paths).validate(positive, SKIP).filter(qty.gt(100)).collect();
  expect(rejects.toRows()).toMatchObject(
    paths.map((file) => ({ file, line: null, reason: expect.stringContaining('(row 1)') })),
  );
});

test('groups can be checked, though they have no lines', async () => {
  const query = scanCsv(orders)
    .agg({ total: qty.sum() })
    .validate({ large: col('total').gt(100) }, SKIP);
  expect((await query.collect()).rejects.toRows()).toMatchObject([{ line: null, text: '{"total":"12"}' }]);
});

test('a writer gives the rejects, and leaves no file after an error', async () => {
  const path = file('out.parquet');
  await failure(write(scanCsv(orders).validate(positive), path));
  expect(existsSync(path)).toBe(false);
  const summary = await write(scanCsv(orders).validate(positive, SKIP), path);
  expect([summary.numRows, linesOf(summary)]).toEqual([3, [5, 7]]);
});

test('too many rejects stop the run', async () => {
  const query = (maxRejects) =>
    scanCsv(orders)
      .validate(positive, { ...SKIP, maxRejects })
      .collect();
  expect(await failure(query(1))).toMatchObject({ code: 'LIMIT_EXCEEDED', line: 7 });
  expect(linesOf(await query(2))).toEqual([5, 7]);
});

test('a failed cast in a file names its line', async () => {
  const error = await failure(scanCsv(orders).filter(qty.lt(0)).cast({ note: 'int32' }).collect());
  expect(error).toMatchObject({ code: 'TYPE_MISMATCH', file: orders, line: 5, column: 'note' });
});

test('rules must be named conditions', async () => {
  const table = Table.fromColumns({ qty: [1] });
  for (const rules of [qty.gt(0), [qty.gt(0)], { a: 'qty > 0' }, { a: (row) => row.qty > 0 }])
    expect(() => table.validate(rules as never)).toThrow('named conditions');
  expect(() => table.validate({ some: 'qty > 0' } as never)).toThrow(/rule "some".*parseExpr.*"qty > 0"/);
  expect((await failure(table.validate({ some: qty }).collect())).message).toContain(
    'The rule "some" needs a condition',
  );
  expect((await failure(table.validate({ never: lit(false) }).collect())).code).toBe('VALIDATION_FAILED');
});
