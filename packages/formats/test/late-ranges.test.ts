// An input whose ranges come one by one and late, as those of a server would.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { readArrow, readParquet, scanArrow, scanParquet, writeArrow, writeParquet } from '@strida/formats';
import { col, count, Table } from '@strida/table';
import { parquetMetadata } from 'hyparquet';
import { expect, test, vi } from 'vitest';
import { scratchFiles } from '../../../test/reading.ts';

const asked = vi.hoisted((): [from: number, to: number][] => []);

vi.mock('../../io/src/input/sources.ts', async (original) => ({
  ...(await original<object>()),
  openSource(path: string) {
    const bytes = readFileSync(path);
    async function span(from: number, to: number) {
      const end = Math.min(to, bytes.length);
      asked.push([from, end]);
      await setTimeout(asked.length % 3);
      // A copy, so that no other byte can be reached through it.
      return {
        start: from,
        pieces: [Uint8Array.from(bytes.subarray(from, end))],
        end,
        isLast: end === bytes.length,
      };
    }
    return [{ name: path, size: bytes.length, span, close() {} }];
  },
}));

const file = scratchFiles();
const ROWS = 3000;
const cells = <Cell>(part: number, cell: (row: number) => Cell) =>
  Array.from({ length: ROWS }, (_, row) => cell(part * ROWS + row));
const partOf = (part: number) =>
  Table.fromColumns({
    id: cells(part, (row) => row),
    note: cells(part, (row) => `note ${row}`),
    half: cells(part, (row) => (row % 7 === 0 ? null : row + 0.5)),
  });
const table = Table.concat([partOf(0), partOf(1)]);

async function recorded<Result>(work: () => Promise<Result>): Promise<[Result, typeof asked]> {
  asked.length = 0;
  return [await work(), [...asked]];
}

const bytesIn = (ranges: typeof asked) => ranges.reduce((sum, [from, to]) => sum + to - from, 0);

test('Parquet asks for its ends, its footer, and the chunks of the wanted columns and row groups', async () => {
  const path = file('a.parquet');
  const large = Table.concat(Array.from({ length: 100 }, (_, part) => partOf(part)));
  await writeParquet(large, path, { compression: 'none' });
  const bytes = readFileSync(path);
  const footer = parquetMetadata(Uint8Array.from(bytes).buffer);
  expect(footer.row_groups.length).toBeGreaterThan(1);
  const size = bytes.length;
  const ends = [
    [0, 4],
    [size - 8, size],
    [size - 8 - footer.metadata_length, size - 8],
  ];
  const chunksOf = ({ columns }: (typeof footer.row_groups)[0]) =>
    [columns[0], columns[2]].map(({ meta_data: chunk }) => {
      const start = Number(chunk.dictionary_page_offset ?? chunk.data_page_offset);
      return [start, start + Number(chunk.total_compressed_size)];
    });

  const [all, forAll] = await recorded(() => readParquet(path, { columns: ['half', 'id'] }));
  expect(all.column('half').toArray()).toEqual(large.column('half').toArray());
  // One group's last chunk and the next one's first may be asked for together.
  expect(bytesIn(forAll)).toBe(bytesIn([...ends, ...footer.row_groups.flatMap(chunksOf)]));

  const [first, forFirst] = await recorded(() =>
    scanParquet(path).filter(col('id').eq(1)).select('half').collect(),
  );
  expect(first.toRows()).toEqual([{ half: 1.5 }]);
  expect(forFirst).toEqual([...ends, ...chunksOf(footer.row_groups[0])]);

  const [counted, forCount] = await recorded(() => scanParquet(path).agg({ n: count() }).collect());
  expect([counted.row(0), forCount]).toEqual([{ n: 100 * ROWS }, ends]);
});

test.each(['file', 'stream'] as const)(
  'an Arrow %s asks for its metadata and the wanted buffers',
  async (format) => {
    const path = file(`${format}.arrow`);
    await writeArrow(table, path, { format });
    const bytes = readFileSync(path);
    // The schema, and each batch's header and padding.
    const METADATA_BYTES = 2000;

    const [some, forSome] = await recorded(() => readArrow(path, { columns: ['half', 'id'] }));
    expect(some.toRows()).toEqual(table.select('half', 'id').toRows());
    expect(forSome.filter(([from, to]) => bytes.subarray(from, to).includes('note 1'))).toEqual([]);
    expect(bytesIn(forSome)).toBeLessThan(2 * ROWS * (4 + 8 + 1 / 8) + METADATA_BYTES);

    const [counted, forCount] = await recorded(() => scanArrow(path).agg({ n: count() }).collect());
    expect(counted.row(0)).toEqual({ n: 2 * ROWS });
    expect(bytesIn(forCount)).toBeLessThan(METADATA_BYTES);
  },
);
