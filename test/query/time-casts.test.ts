import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import {
  col,
  lit,
  readNdjson,
  scanCsv,
  scanParquet,
  Table,
  when,
  writeCsv,
  writeNdjson,
  writeParquet,
} from 'strida';
import { describe, expect, test } from 'vitest';
import { scratchFiles } from '../reading.ts';
import { infiniteTimes, INFINITIES } from '../infinite-times.ts';
import { CLI } from '../../scripts/redis-server.js';

const file = scratchFiles();
const daysIn = (table, name = 'day') =>
  table
    .column(name)
    .toArray()
    .map((date) => date && date.toISOString().slice(0, 10));
const cast = async (day, options = {}, type = 'date') =>
  daysIn(
    await Table.fromColumns({ day })
      .withColumns({ day: col('day').cast(type, options) })
      .collect(),
  );

describe('a column of text has one order of day and month', () => {
  test.each(['date', 'timestamp', 'timestamptz'])('which any one value settles, as a %s', async (type) => {
    expect(await cast(['3/4/2024', null, '13/02/2024', '2024-05-06'], {}, type)).toEqual([
      '2024-04-03',
      null,
      '2024-02-13',
      '2024-05-06',
    ]);
    expect(await cast(['02/13/2024', '3/4/2024'], {}, type)).toEqual(['2024-02-13', '2024-03-04']);
  });

  test.each([{}, { onError: 'null' }])('so both orders are an error, with %j', async (options) => {
    await expect(cast(['13/02/2024', '02/13/2024'], options)).rejects.toMatchObject({
      code: 'AMBIGUOUS_VALUE',
      message: expect.stringMatching(/"day", row 1: "02\/13\/2024" has the month first.*dateOrder/),
    });
  });

  test('and where none settles it, a value that could be either does not fit', async () => {
    await expect(cast(['3/3/2024', '3/4/2024'])).rejects.toThrow(
      /row 1: .* could have the day or the month first/,
    );
    expect(await cast(['3/3/2024', '3/4/2024', 'soon'], { onError: 'null' })).toEqual([
      '2024-03-03',
      null,
      null,
    ]);
  });

  test('which dateOrder gives', async () => {
    const options = { dateOrder: 'dmy', onError: 'null' };
    expect(await cast(['3/4/2024', '02/13/2024'], options)).toEqual(['2024-04-03', null]);
    expect(() => col('day').cast('int32', { dateOrder: 'dmy' })).toThrow('does not apply');
  });

  test('for each cast, among the rows that it is wanted for', async () => {
    const rows = Table.fromColumns({
      us: [true, true, false, false],
      day: ['3/4/2024', '2/13/2024', '3/4/2024', '13/2/2024'],
    });
    const expected = ['2024-03-04', '2024-02-13', '2024-04-03', '2024-02-13'];
    const day = col('day').cast('date');
    expect(
      daysIn(await rows.withColumns({ day: when(col('us'), day, col('day').cast('date')) }).collect()),
    ).toEqual(expected);
    const [left, right] = [col('us'), col('us').not()].map((side) => rows.filter(side).withColumns({ day }));
    expect(daysIn(await left.join(right, { on: 'day' }).collect())).toEqual(['2024-02-13']);
  });

  const ROWS = 300_000;
  const late = (last: string[]) =>
    Table.fromColumns({ day: [...new Array(ROWS).fill('03/04/2024'), ...last] });

  test.each([1, 2])('however late the value that settles it, on %i threads', async (threads) => {
    const table = late(['13/02/2024']);
    await Promise.all([writeCsv(table, file('late.csv')), writeParquet(table, file('late.parquet'))]);
    const asText = { schema: { day: 'string' }, chunkBytes: 200_000 };
    for (const source of [table, scanCsv(file('late.csv'), asText), scanParquet(file('late.parquet'))]) {
      const query = source.cast({ day: 'date' });
      expect(daysIn(await query.unique().collect({ threads }))).toEqual(['2024-04-03', '2024-02-13']);
      expect(daysIn(await query.limit(1).collect({ threads }))).toEqual(['2024-04-03']);
      const stream = new PassThrough();
      const [written] = await Promise.all([text(stream), writeCsv(query, stream, { threads })]);
      expect(written === `day\n${'2024-04-03\n'.repeat(ROWS)}2024-02-13\n`).toBe(true);
    }
    const mixed = Table.concat([late(['13/02/2024']), late(['02/13/2024'])]).cast({ day: 'date' });
    await expect(mixed.collect({ threads })).rejects.toThrow(`row ${2 * ROWS + 1}: "02/13/2024"`);
  });

  test('also in a condition on the command line', async () => {
    await writeNdjson(Table.fromColumns({ day: ['3/4/2024', '13/2/2024'] }), file('days.ndjson'));
    const args = [CLI, 'convert', file('days.ndjson'), '-', '--where', 'month(cast(day as date)) = 4'];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).toBe('day\n3/4/2024\n');
  });

  test('also after rows have left', async () => {
    const sparse = Table.fromColumns({
      day: [...new Array(ROWS).fill('2024-01-01'), '03/02/2024', '13/02/2024'],
    });
    await writeCsv(sparse, file('sparse.csv'));
    for (const source of [sparse, scanCsv(file('sparse.csv'), { inferTypes: false })]) {
      const batches = [];
      for await (const batch of source.cast({ day: 'date' }).batches()) batches.push(batch);
      const all = Table.concat(batches);
      expect([all.numRows, daysIn(all.tail(3))]).toEqual([
        ROWS + 2,
        ['2024-01-01', '2024-02-03', '2024-02-13'],
      ]);
    }
  });

  test('and in the start of a stream, but past that it has to be given', async () => {
    const streamed = (...cells: string[]) =>
      scanCsv(Readable.from(['day\n', ...cells]), { schema: { day: 'string' } })
        .cast({ day: 'date' })
        .unique()
        .collect();
    expect(daysIn(await streamed('03/02/2024\n'.repeat(ROWS), '13/02/2024\n'))).toEqual([
      '2024-02-03',
      '2024-02-13',
    ]);
    for (const last of ['13/02/2024\n', ''])
      await expect(streamed('03/02/2024\n'.repeat(4e6), last)).rejects.toThrow(
        /cannot read ahead.*dateOrder/,
      );
  });

  test('which is sought without work that the query does not need', async () => {
    const lenient = { day: col('day').cast('date', { onError: 'null' }) };
    const rows = Table.fromColumns({
      day: [...new Array(ROWS).fill('3/4/2024'), '13/4/2024'],
      x: new Array(ROWS + 1).fill('a'),
    });
    const pruned = rows.withColumns({ ...lenient, x: col('x').cast('int32') }).select('day');
    expect(daysIn((await pruned.collect()).head(1))).toEqual(['2024-04-03']);
    const ragged = scanCsv(file('ragged.csv', `day,n\n${'3/4/2024,1\n'.repeat(3e6)}1,2,3\n`), {
      inferTypes: false,
    });
    expect(daysIn(await ragged.withColumns(lenient).limit(1).collect())).toEqual([null]);
  });
});

test('an integer is cast to a time only within the years 0 to 9999', async () => {
  const [first, last] = ['0000-01-01', '9999-12-31'];
  const [low, high] = [first, last].map((day) => Date.parse(day) / 86_400_000);
  expect(await cast([low - 1, low, high, high + 1], { onError: 'null' })).toEqual([null, first, last, null]);
  await expect(cast([20240304])).rejects.toThrow('20240304 does not fit date: as days since 1970');
  const end = BigInt(Date.parse('+010000-01-01')) * 1000n;
  expect(await cast([end - 1n, end, 2n ** 64n - 1n], { onError: 'null' }, 'timestamp')).toEqual([
    last,
    null,
    null,
  ]);
  await expect(
    Table.fromColumns({ n: [1] })
      .withColumns({ day: lit(20240304).cast('date') })
      .collect(),
  ).rejects.toThrow('does not fit');
});

test('infinite times are written and cast as such, and not as a far year', async () => {
  const times = await infiniteTimes();
  await writeCsv(times.withColumns({ cast: col('at').cast('date') }), file('infinite.csv'));
  const lines = INFINITIES.map((word) => `${word},${word},${word}\n`);
  expect(readFileSync(file('infinite.csv'), 'utf8')).toBe(`day,at,cast\n${lines.join('')}`);
  expect(String(times)).toMatch(/^-infinity +-infinity$/m);
  await writeNdjson(times.head(2), file('infinite.ndjson'));
  const again = await readNdjson(file('infinite.ndjson'), { schema: times.schema });
  for (const name of ['day', 'at'])
    expect(again.column(name).toTypedArray()).toEqual(times.head(2).column(name).toTypedArray());
});
