import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { col, corr, count, scanCsv, scanParquet, Table, writeParquet, type Query } from 'strida';
import { runOnCluster, type ClusterOptions } from 'strida/cluster';
import { afterAll, beforeAll, expect } from 'vitest';
import { CLI, launch, startRedis, startWorkerProcess } from '../../scripts/redis-server.js';
import { expectLocalResult, isSkipped, orders, partsIn, test, until, useFolder } from './setup.ts';

const { root, fresh, file } = useFolder();
const outside = useFolder();
let server: Awaited<ReturnType<typeof startRedis>>;
let workers: Awaited<ReturnType<typeof startWorkerProcess>>[] = [];

beforeAll(async () => {
  if (isSkipped) return;
  server = await startRedis();
  workers = await Promise.all([0, 1].map(() => startWorkerProcess(server.url, root)));
});
afterAll(async () => {
  await Promise.all(workers.map((worker) => worker.kill()));
  await server?.stop();
});

const run = (query: Query, output: string, options: Partial<ClusterOptions> = {}) =>
  runOnCluster(query, { redis: server.url, output, rangeBytes: 16_000, ...options });

async function compare(query: Query, options: Partial<ClusterOptions> = {}) {
  const output = fresh();
  const summary = await run(query, output, options);
  await expectLocalResult(query, output);
  return summary;
}

const input = [file(orders(3000)), file(orders(10, 3000)), file(orders(1500, 3010))];
const shops = Table.fromColumns({
  shop: ['shop 1', 'shop 2', 'shop 2', 'none'],
  city: ['Oslo', 'Rome', 'Bern', 'Riga'],
});
const scan = scanCsv(input);
const qty = col('qty');

test('files become parts with the local rows, and progress rises to the total', async () => {
  const seen: { done: number; total?: number }[] = [];
  const summary = await compare(scanCsv(input), { onProgress: (progress) => seen.push(progress) });
  expect(summary).toMatchObject({
    rows: 4510,
    schema: { id: 'int32', shop: 'string', price: 'float64', day: 'date' },
  });
  expect(summary.parts).toBeGreaterThan(5);
  const total = input.reduce((sum, path) => sum + statSync(path).size, 0);
  expect(seen.length).toBeGreaterThan(5);
  expect(seen).toEqual(seen.toSorted((a, b) => a.done - b.done));
  expect(seen.at(-1)).toEqual({ done: total, total });
});

const PLANS: Record<string, Query> = {
  'row-wise steps': scan
    .filter(qty.gt(20).and(col('shop').isIn(['shop 1', 'shop 5'])))
    .withColumns({ sum: qty.mul(col('price')).round(1), late: col('day').gt(new Date('2024-03-20')) })
    .drop('id'),
  'decimal keys and sums': scan
    .withColumns({ price: col('price').cast('decimal(12,2)'), step: qty.mod(5).cast('decimal(3,1)') })
    .groupBy('step')
    .agg({ total: col('price').mul(qty).sum(), mean: col('price').mean(), most: col('price').max() }),
  correlations: scan.groupBy('shop').agg({ r: corr(qty, col('price')).round(9) }),
  'patterns and text': scan.filter(col('shop').matches(/[1-5]$/)).withColumns({
    number: col('shop').extract(/^SHOP (\d)/i),
    shop: col('shop')
      .replace(/(\w)\1?/g, '$1.')
      .slice(2)
      .padStart(12, '·'),
  }),
  'a filter that keeps nothing': scan.filter(qty.lt(0)),
  'a group-by': scan.groupBy('shop').agg({
    n: count(),
    sum: qty.sum(),
    mean: col('price').mean(),
    last: col('id').last(),
    first: col('id').first(),
    max: col('day').max(),
  }),
  'distinct counts, sorted and limited': scan
    .groupBy('qty')
    .agg({ days: col('day').nUnique() })
    .sort('qty')
    .limit(7),
  'a count alone': scan.agg({ n: count() }),
  'an aggregate of no rows': scan.filter(qty.lt(0)).agg({ n: count(), sum: qty.sum() }),
  unique: scan.select('shop', 'day').unique(),
  'an inner join': scan.join(shops, { on: 'shop' }),
  'a left join, grouped': scan.join(shops, { on: 'shop', how: 'left' }).groupBy('city').agg({ n: count() }),
  'an anti join with a scan': scan.join(scanCsv(input[1]), { on: 'qty', how: 'anti' }),
};
for (const [name, query] of Object.entries(PLANS))
  test(`the result is the local one for ${name}`, async () => void (await compare(query)));

test('line breaks in quotes across range borders change no row', async () => {
  // The cells hold what look like rows, and some are longer than a range.
  const cell = (id: number): string => `"${'7,x\n'.repeat(id % 20 === 3 ? 900 : id % 9)}8,""y"""`;
  const text = `id,note\n${Array.from({ length: 150 }, (_, id) => `${id},${cell(id)}\n`).join('')}`;
  expect((await compare(scanCsv(file(text)), { rangeBytes: 1001 })).rows).toBe(150);
});

test('a type that changes in the last file changes in every part', async () => {
  const last = file(`${orders(900)}9007199254740993,shop,2.5,free,2024-03-10 12:00:00\n`);
  const { schema } = await compare(scanCsv([...input, last]));
  expect(schema).toEqual({ id: 'int64', shop: 'string', qty: 'float64', price: 'string', day: 'timestamp' });
});

test('titles, late encodings, date orders and files with no rows are read as on one machine', async () => {
  const rows = '1,3/4/2024,tea\r\n'.repeat(6000);
  const untidy = file(
    Buffer.from(`Sales\r\n\r\nid,day,item\r\n${rows}2,25/4/2024,caf\xe9\r\n${rows}`, 'latin1'),
  );
  expect((await compare(scanCsv([untidy, file('id,day,item\n')]))).schema.day).toBe('date');
  expect((await compare(scanCsv(file('a,b\n')))).rows).toBe(0);
});

test('a plan runs that suits the late types but not the early ones', async () => {
  const path = file(`code\n${'12\n'.repeat(300_000)}A7\n`);
  const query = scanCsv(path).filter(col('code').startsWith('A'));
  expect((await compare(query, { rangeBytes: 200_000 })).rows).toBe(1);
});

test('parts are written again if a late cell puts their type in doubt', async () => {
  const path = file(`day\n${'25/04/2024\n'.repeat(60_000)}4/25/2024\n`);
  const { schema } = await compare(scanCsv(path), { rangeBytes: 200_000 });
  expect(schema).toEqual({ day: 'string' });
});

test('a range that is valid UTF-8 follows the encoding of the ranges before it', async () => {
  const rows = 'tea\n'.repeat(40_000);
  const text = `item\n${rows.repeat(4)}caf\xe9\n${rows}\xc3\xa9\n${rows}`;
  await compare(scanCsv(file(Buffer.from(text, 'latin1'))), { rangeBytes: 100_000 });
});

test('the warnings about cells are those of a local run', async () => {
  const odd = { 5: '1,1.5,x,5%', 2500: 'x,0.12345678901234567890,1,5%' };
  const rows = Array.from({ length: 4000 }, (_, row) => odd[row] ?? `${row},2,3,4%`);
  const path = file(`late,long,early,share\n\n${rows.join('\n')}`);
  const { warnings } = await compare(scanCsv(path));
  expect(warnings).toEqual((await scanCsv(path).collect()).warnings);
  expect(warnings.map(({ code, line }) => [code, line])).toEqual([
    ['KEPT_AS_TEXT', 2503],
    ['LOST_PRECISION', 2503],
    ['KEPT_AS_TEXT', 8],
    ['KEPT_AS_TEXT', undefined],
  ]);
});

test("a warning from a later range has the file's line", async () => {
  const path = file(`Orders\n\n${orders(2500)},,,,\n${orders(900).replace(/.*\n/, '')}`);
  const { warnings } = await compare(scanCsv(path));
  expect(warnings).toEqual((await scanCsv(path).collect()).warnings);
  expect(warnings.at(-1)).toMatchObject({ code: 'SKIPPED_EMPTY_ROWS', line: 2504 });
});

test('a value that does not fit is reported with its row among all', async () => {
  const late = scanCsv(input)
    .filter(col('id').gt(4000))
    .withColumns({ big: col('id').mul(500_000) });
  await expect(run(late, fresh())).rejects.toThrow(/row 4295:/);
});

test('a gzip file is one job', async () => {
  expect((await compare(scanCsv([0, 1].map(() => file(gzipSync(orders(3000)), 'in.csv.gz'))))).parts).toBe(2);
});

test('Parquet files are an input', async () => {
  const paths = [fresh('a.parquet'), fresh('b.parquet')];
  // Enough rows for several row groups.
  const rows = await scanCsv(Array<string>(400).fill(input[0])).select('id', 'qty', 'day').collect();
  for (const path of paths) await writeParquet(rows, path);
  expect(
    (await compare(scanParquet(paths).filter(col('id').lt(3)), { rangeBytes: 1000 })).parts,
  ).toBeGreaterThan(2);
  await compare(scanParquet(paths).groupBy('day').agg({ sum: qty.sum() }));
});

test('every part has the widest decimal of the Parquet files', async () => {
  const paths = [fresh('a.parquet'), fresh('b.parquet')];
  await writeParquet(Table.fromColumns({ v: ['1.50'] }, { schema: { v: 'decimal(5,2)' } }), paths[0]);
  await writeParquet(Table.fromColumns({ v: [1e20] }, { schema: { v: 'decimal(30,2)' } }), paths[1]);
  const output = fresh();
  await run(scanParquet(paths), output);
  for (const part of partsIn(output))
    expect((await scanParquet(part).collect()).schema).toEqual({ v: 'decimal(30,2)' });
});

test('other plans are refused with the reason before the folder is made', async () => {
  const output = fresh();
  for (const [query, reason] of [
    [scan.sort('id'), 'sort'],
    [scan.limit(3), 'limit'],
    [scan.agg({ m: qty.median() }), 'median'],
    [scan.agg({ m: qty.quantile(0.9) }), 'quantile'],
    [scan.join(shops, { on: 'shop', how: 'full' }), 'full join'],
    [shops.filter(col('city').isNull()), 'scanCsv'],
  ] as [Query, string][]) {
    await expect(run(query, output)).rejects.toMatchObject({
      code: 'UNSUPPORTED_PLAN',
      message: expect.stringContaining(reason) as string,
    });
  }
  expect(existsSync(output)).toBe(false);
});

test('a cast after a grouping can search for the order of its dates', async () => {
  const rows = scanCsv(file('shop,day\na,3/4/2024\nb,5/5/2024\n'), { schema: { day: 'string' } });
  const firsts = rows.groupBy('shop').agg({ n: count(), day: col('day').first() });
  await compare(firsts.withColumns({ day: col('day').cast('date', { onError: 'null' }) }));
});

test('a finished run is kept, unless the input or the plan has changed', async () => {
  const [path, output] = [file(orders(2000)), fresh()];
  const times = (): number[] => partsIn(output).map((part) => statSync(part).mtimeMs);
  const [first, before] = [await run(scanCsv(path), output), times()];
  await expect(run(scanCsv(path).select('nope'), output)).rejects.toMatchObject({ code: 'UNKNOWN_COLUMN' });
  expect([await run(scanCsv(path), output), times()]).toEqual([first, before]);
  writeFileSync(path, orders(2000).replaceAll('shop ', 'mall '));
  for (const query of [scanCsv(path), scanCsv(path).agg({ n: count() })] as Query[]) {
    await run(query, output);
    await expectLocalResult(query, output);
  }
});

test("cancelling rejects with the signal's reason, and the next run keeps the finished parts", async () => {
  const [query, output, stop] = [scanCsv(file(orders(20_000))), fresh(), new AbortController()];
  const onProgress: ClusterOptions['onProgress'] = ({ done, total }) =>
    done > 0.3 * total! && stop.abort('enough');
  await expect(run(query, output, { signal: stop.signal, onProgress })).rejects.toBe('enough');
  expect(readdirSync(output)).not.toContain('_SUCCESS');
  const [kept, removed] = partsIn(output);
  const { mtimeMs } = statSync(kept);
  rmSync(removed);
  await run(query, output);
  expect(statSync(kept).mtimeMs).toBe(mtimeMs);
  await expectLocalResult(query, output);
});

test('an input that changes in mid-run fails it', async () => {
  const path = file(orders(20_000));
  const onProgress = (): void => appendFileSync(path, '1,shop,1,1,2024-03-10\n');
  await expect(run(scanCsv(path), fresh(), { onProgress })).rejects.toMatchObject({
    code: 'FILE_CHANGED',
    file: path,
  });
});

test('bad data fails the run with its file and line', async () => {
  const output = fresh();
  const bad = file(`${orders(2500)}1,"two\nlines",1,1,2024-03-10\n1,shop,many,1,2024-03-10\n`);
  await expect(run(scanCsv([input[0], bad], { schema: { qty: 'int32' } }), output)).rejects.toMatchObject({
    code: 'TYPE_MISMATCH',
    file: bad,
    line: 2504,
    column: 'qty',
  });
  const ragged = file(`${orders(2500)}1,2\n${orders(900).replace(/.*\n/, '')}`);
  await expect(run(scanCsv(ragged), output)).rejects.toMatchObject({
    code: 'RAGGED_ROW',
    file: ragged,
    line: 2502,
  });
  expect(readdirSync(output)).not.toContain('_SUCCESS');
});

test('a folder with other files in it is left alone', async () => {
  const output = fresh();
  mkdirSync(output);
  writeFileSync(join(output, 'notes.txt'), '');
  await expect(run(scan, output)).rejects.toThrow('"notes.txt", which no run wrote');
  expect(readdirSync(output)).toEqual(['notes.txt']);
});

test('workers refuse paths and links that lead out of their root', async () => {
  const [far, fileLink, folderLink] = [outside.file(orders(5)), fresh('link.csv'), fresh('link')];
  symlinkSync(far, fileLink);
  symlinkSync(outside.root, folderLink);
  for (const [path, output] of [
    [far, fresh()],
    [fileLink, fresh()],
    [input[1], outside.fresh()],
    [input[1], join(folderLink, 'out')],
  ]) {
    await expect(run(scanCsv(path), output)).rejects.toMatchObject({ code: 'OUTSIDE_ROOT' });
    expect(partsIn(output)).toEqual([]);
  }
});

test('unknown and malformed jobs, and values that do not fit, fail at the first attempt', async () => {
  const connection = new Redis(server.url, { maxRetriesPerRequest: null });
  const queue = new Queue('strida', { connection });
  try {
    const base = { format: 2, output: root, token: 't', stamps: [] };
    for (const [data, reason] of [
      [{ format: 99 }, 'only job format 2'],
      ['text', 'only job format 2'],
      [{ ...base, kind: 'survey', range: {}, options: {} }, 'job is malformed'],
      [{ ...base, kind: 'part', plan: { op: 'unheard-of' } }, 'plan is malformed'],
    ] as const) {
      const job = await queue.add('job', data, { attempts: 3 });
      await until(() => job.isFailed());
      expect(await queue.getJob(job.id!)).toMatchObject({
        attemptsMade: 1,
        failedReason: expect.stringContaining(reason) as string,
      });
    }
    await expect(run(scanCsv(file('n\n1\n300\n')).cast({ n: 'int8' }), fresh())).rejects.toThrow('300');
    const reports = (): string[] =>
      workers
        .flatMap((worker) => worker.output().split('\n'))
        .filter((line) => /\b300\b/.test(line) && line.includes('int8'));
    await until(() => reports().length);
    expect(reports()).toHaveLength(1);
  } finally {
    await queue.close();
    connection.disconnect();
  }
});

test('strida convert --cluster takes the row and CSV flags', async () => {
  const output = fresh();
  const flags = [
    '--cluster',
    server.url,
    '--range-bytes',
    '16KB',
    '--where',
    'qty > 40',
    '--select',
    'id,qty',
    '--schema',
    'qty:int8',
  ];
  const command = launch(process.execPath, [CLI, 'convert', ...input, output, ...flags]);
  expect([await command.ended, command.output()]).toEqual([0, '']);
  await expectLocalResult(
    scanCsv(input, { schema: { qty: 'int8' } })
      .filter(qty.gt(40))
      .select('id', 'qty'),
    output,
  );
});

test('the rows that validate skips have their true lines, and a later run finds them again', async () => {
  const checked = scan.validate({ small: qty.lt(49) }, { onBadRow: 'skip' });
  const lines = [3000, 10, 1500].flatMap((rows, at) =>
    Array.from({ length: rows }, (_, row) => ({
      id: [0, 3000, 3010][at] + row,
      file: input[at],
      line: row + 2,
    }))
      .filter(({ id }) => id % 50 === 49 && id % 11 !== 0)
      .map(({ file, line }) => ({ file, line })),
  );
  const output = fresh();
  for (const summary of [await run(checked, output), await run(checked, output)]) {
    expect(summary.rejects.select('file', 'line').toRows()).toEqual(lines);
    expect(summary.warnings).toMatchObject([{ code: 'SKIPPED_BAD_ROWS', ...lines[0] }]);
  }
  await expectLocalResult(checked, output);
  expect((await run(scan, output)).rejects.numRows).toBe(0);

  const grouped = checked.groupBy('shop').agg({ n: count() });
  const { rejects } = await compare(
    grouped.validate({ other: col('shop').ne('shop 3') }, { onBadRow: 'skip' }),
  );
  expect(rejects.column('line').toArray()).toEqual([...lines.map(({ line }) => line), null]);
});

test('a broken rule fails the run at its line', async () => {
  const error = await run(scan.validate({ known: col('id').ne(4000) }), fresh()).catch((error) => error);
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', file: input[2], line: 992 });
});

test('a column has one currency in all ranges, in a scan and in a cast', async () => {
  const [plain, dollars, euros] = ['7', '$1.50', '€2'].map((cell) => file(`v\n${`${cell}\n`.repeat(9000)}`));
  const formats = { v: 'accounting' };
  await compare(scanCsv([plain, dollars], { formats }));
  const fault = { code: 'TYPE_MISMATCH', file: euros, line: 2 };
  await expect(run(scanCsv([plain, dollars, euros], { formats }), fresh())).rejects.toMatchObject(fault);

  const cast = (onError: 'error' | 'null') =>
    scanCsv([plain, dollars, euros]).withColumns({
      v: col('v').cast('float64', { format: 'accounting', onError }),
    });
  await compare(cast('null'));
  await expect(run(cast('error'), fresh())).rejects.toThrow('"€2" does not fit');
});

test('inferred times take their zone, and a late one that never was is an error at its line', async () => {
  const text = `at\n${'2024-03-09 02:30\n'.repeat(40_000)}`;
  const [options, ranges] = [{ timeZone: 'America/New_York' }, { rangeBytes: 300_000 }];
  expect((await compare(scanCsv(file(text), options), ranges)).schema).toEqual({ at: 'timestamptz' });
  const late = scanCsv(file(`${text}2024-03-10 02:30\n`), options);
  await expect(run(late, fresh(), ranges)).rejects.toMatchObject({ code: 'TYPE_MISMATCH', line: 40_002 });
});

test('dates whose order shows late can be keys, and no cast contradicts that order', async () => {
  const path = file(`day,n\n${'03/04/2024,1\n'.repeat(5000)}05/26/2024,2\n`);
  await compare(scanCsv(path).groupBy('day').agg({ n: count() }));
  await compare(scanCsv(path).withColumns({ day: col('day').cast('date', { format: '%m/%d/%Y' }) }));
  const contrary = scanCsv(path).withColumns({ day: col('day').cast('date', { format: '%d/%m/%Y' }) });
  await expect(run(contrary, fresh())).rejects.toThrow('the reader has already taken the month first');
});

test('points that may part thousands are warned of under a given type', async () => {
  const path = file(`amount,n\n${'12.500,1\n987,2\n'.repeat(3000)}`);
  const { warnings } = await compare(scanCsv(path, { schema: { amount: 'decimal(12,2)' } }));
  expect(warnings).toMatchObject([{ code: 'AMBIGUOUS_NUMBERS', column: 'amount' }]);
});
