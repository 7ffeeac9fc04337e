import { mkdirSync, readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { afterEach, expect, test, vi } from 'vitest';
import { col, count, readCsv, scanCsv, Table } from '../../dist/index.js';
import { contents, failure, scratchFiles } from '../reading.ts';
import { randomPlan } from './random-plans.ts';
import { expectTable, randomOf, type Random } from './random-tables.ts';

const file = scratchFiles();
afterEach(() => void vi.unstubAllEnvs());

/** Usual cells, and the rare ones that change the column's type. */
const COLUMNS: Record<string, [string[], string[]]> = {
  whole: [
    ['1', '2', '-3', '', 'NA'],
    ['3000000000', '2.5', '007', 'x', '18446744073709551615'],
  ],
  decimal: [
    ['0.5', '1.50', '-0.0', 'NaN', ''],
    ['9007199254740993', 'twelve'],
  ],
  flag: [['true', 'FALSE', ''], ['maybe']],
  day: [
    ['2024-03-31', '1999-12-01', ''],
    ['2024-03-31 12:30:00', 'soon'],
  ],
  slashed: [['01/02/2024', '03/04/2024'], ['31/01/2024']],
  blank: [[''], ['4', 'true', 'é']],
  text: [['a', 'é', '"b,\n""c"""', '""', '東京', ''], ['z']],
};

function randomCsv(random: Random): string {
  const length = random.pick([0, 1, 30, 200]);
  const columns = Object.values(COLUMNS).map(([usual, rare]) => {
    const late = random.fraction() < 0.5 ? random.integer(length >> 1, length - 1) : -1;
    return Array.from({ length }, (_, row) => random.pick(row === late ? rare : usual));
  });
  const lines = Array.from({ length }, (_, row) => columns.map((cells) => cells[row]).join(','));
  return [Object.keys(COLUMNS).join(','), ...lines, ''].join('\n');
}

test.each([0, 1, 2, 3])(
  'a scan equals a read and then the query, late types included, block %i',
  async (block) => {
    for (let seed = block * 30; seed < (block + 1) * 30; seed++) {
      const random = randomOf(seed);
      const path = file('random.csv', randomCsv(random));
      const table = await readCsv(path);
      const source = { types: table.schema, rows: table.toRows() };
      const { text, apply, result } = randomPlan(random, source, random.integer(0, 3));
      for (const [chunkBytes, threads] of [
        [undefined, 1],
        [700, 2],
        [150, 3],
      ]) {
        const label = `seed ${seed}, chunks of ${chunkBytes}: ${text}`;
        const query = apply(scanCsv(path, { chunkBytes }));
        const found = await query.collect({ threads }).catch((error) => error);
        expect(found, label).not.toBeInstanceOf(Error);
        expectTable(found, result, label);
      }
    }
  },
);

const numbered = (rows: number): string =>
  `id,v\n${Array.from({ length: rows }, (_, id) => `${id},${id % 7}\n`).join('')}`;

async function gather(batches: AsyncIterable<Table>): Promise<Table[]> {
  const tables = [];
  for await (const batch of batches) tables.push(batch);
  return tables;
}

test('the first batch already has the type that the last row settles', async () => {
  const path = file('late.csv', `${numbered(5000)}5000,0.5\n`);
  const batches = await gather(scanCsv(path, { chunkBytes: 2000 }).batches());
  expect(batches.length).toBeGreaterThan(1);
  expect(new Set(batches.map((batch) => batch.schema.v))).toEqual(new Set(['float64']));
  expect(contents(Table.concat(batches))).toEqual(contents(await readCsv(path)));
});

test('a fault that only the early type would cause is not raised', async () => {
  const path = file('widening.csv', `${numbered(5000)}5000,3000000000\n`);
  const scan = scanCsv(path, { chunkBytes: 2000 });
  const sums = await scan.agg({ most: col('v').mul(2_000_000_000).max() }).collect();
  expect(sums.toRows()).toEqual([{ most: 6_000_000_000_000_000_000n }]);

  const coded = scanCsv(file('coded.csv', `${numbered(5000)}5000,x1\n`), { chunkBytes: 2000 });
  expect((await coded.filter(col('v').startsWith('x')).collect()).toRows()).toEqual([{ id: 5000, v: 'x1' }]);
});

test('a bad row is reported at its line, or skipped on request', async () => {
  const path = file('ragged.csv', `${numbered(3000)}1,2,3\n4,5\n`);
  const counted = (options) =>
    scanCsv(path, { chunkBytes: 1000, ...options })
      .agg({ n: count() })
      .collect();
  expect(await failure(counted({}))).toMatchObject({ code: 'RAGGED_ROW', file: path, line: 3002 });
  expect((await counted({ onBadRow: 'skip' })).toRows()).toEqual([{ n: 3001 }]);
});

test('a limit stops the scan before the end of the file', async () => {
  const path = file('long.csv', `id,v\n${'1234567,1234567\n'.repeat(4_000_000)}1,2,3\n`);
  expect((await scanCsv(path).limit(3).collect()).column('v').toArray()).toEqual([1234567, 1234567, 1234567]);
});

test('several files are scanned as one, and a scan can be the right side of a join', async () => {
  const paths = [file('one.csv', 'id,v\n1,2\n'), file('two.csv', 'id,v\n2,0.5\n')];
  const joined = await Table.fromColumns({ id: [2, 3, 1] })
    .join(scanCsv(paths), { on: 'id' })
    .collect();
  expect(joined.toRows()).toEqual([
    { id: 2, v: 0.5 },
    { id: 1, v: 2 },
  ]);
});

let folders = 0;

/** A stream of more than fits in a sample, and what lay in an empty temporary folder as it ended. */
function watchedStream(ending: string | Error) {
  const folder = file(`spool-${folders++}`);
  mkdirSync(folder);
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  const seen: string[] = [];
  function* parts() {
    yield Buffer.from('id,v\n');
    const part = Buffer.from('1234567,1\n'.repeat(100_000));
    for (let count = 0; count < 12; count++) yield part;
    seen.push(...readdirSync(folder));
    if (ending instanceof Error) throw ending;
    yield Buffer.from(ending);
  }
  return { stream: Readable.from(parts(), { highWaterMark: 1 }), seen, left: () => readdirSync(folder) };
}

test('a stream gets the types of a file, and leaves no temporary file', async () => {
  const { stream, left } = watchedStream('1,0.5\n');
  const query = scanCsv(stream).agg({ total: col('v').sum() });
  expect((await query.collect()).toRows()).toEqual([{ total: 1_200_000.5 }]);
  expect(left()).toEqual([]);
  expect(await failure(query.collect())).toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test('a stream whose schema names every column is not spooled', async () => {
  const { stream, seen } = watchedStream('');
  const scan = scanCsv(stream, { schema: { id: 'int32', v: 'int8' } });
  expect((await scan.agg({ n: count() }).collect()).toRows()).toEqual([{ n: 1_200_000 }]);
  expect(seen).toEqual([]);
});

test.each([
  ['a bad row', '1,2,3\n', /3 cells/],
  ['a broken stream', new Error('The line went dead.'), /went dead/],
])('%s leaves no temporary file', async (_, ending, message) => {
  const { stream, left } = watchedStream(ending);
  await expect(scanCsv(stream).collect()).rejects.toThrow(message);
  expect(left()).toEqual([]);
});

test('leaving a loop over batches early frees the stream and its temporary file', async () => {
  const { stream, left } = watchedStream('');
  for await (const batch of scanCsv(stream).batches()) {
    expect(batch.row(0)).toEqual({ id: 1234567, v: 1 });
    break;
  }
  expect([left(), stream.destroyed]).toEqual([[], true]);
});

test('batches are read no faster than they are taken', async () => {
  const path = file('paced.csv', numbered(400_000));
  const shares: number[] = [];
  const onProgress = ({ done, total }) => void shares.push(done / total);
  const scan = scanCsv(path, { schema: { id: 'int32', v: 'int32' }, chunkBytes: 20_000 });
  const batches = scan.batches({ onProgress, threads: 2 })[Symbol.asyncIterator]();
  await batches.next();
  // A whole other read gives the first ample time to run ahead, if it would.
  await scan.collect();
  expect(Math.max(0, ...shares)).toBeLessThan(0.5);
  await batches.return(undefined);
});
