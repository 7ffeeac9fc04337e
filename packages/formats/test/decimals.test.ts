// The fixtures and their values come from Python, through fixtures/write-decimal-files.py.
import { readFileSync } from 'node:fs';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import {
  col,
  inspect,
  read,
  readCsv,
  readNdjson,
  scan,
  Table,
  write,
  type Schema,
} from '../../strida/src/index.ts';
import { describe, expect, test } from 'vitest';
import { scratchFiles } from '../../../test/reading.ts';
import { cellsOf } from './every-type.ts';
import { fixture } from './fixtures.ts';

const file = scratchFiles();
const CELLS = JSON.parse(readFileSync(fixture('decimals.json'), 'utf8')) as Record<string, (string | null)[]>;
const schema = Object.fromEntries(Object.keys(CELLS).map((type) => [type, type])) as Schema;
const all = Table.fromColumns(CELLS, { schema });
const column = (type: string, v: unknown[]) => Table.fromColumns({ v }, { schema: { v: type } as Schema });
const contents = (table: Table) => [table.schema.v, table.column('v').toArray()];
const unscaled = (text: string) => BigInt(text.replace('.', ''));
const ordered = (cells: (string | null)[]) =>
  cells.filter((cell) => cell !== null).sort((a, b) => Number(unscaled(a) - unscaled(b)));

let made = 0;
async function saved(table: Table, extension: string) {
  const path = file(`${made++}.${extension}`);
  await write(table, path);
  return path;
}

/** A file of hyparquet-writer's, with two rows to a group. */
function foreign(element: object, data: unknown[]) {
  const v = { name: 'v', repetition_type: 'OPTIONAL', ...element };
  const options = { columnData: [{ name: 'v', data }], schema: [{ name: 'root', num_children: 1 }, v] };
  return Buffer.from(parquetWriteBuffer({ ...options, rowGroupSize: 2 } as never));
}

describe('spellings', () => {
  const readers = {
    csv: (cell: string, type) => readCsv(Buffer.from(`v\n${cell}\n`), { schema: { v: type } }),
    ndjson: (cell: string, type) => readNdjson(Buffer.from(`{"v":"${cell}"}\n`), { schema: { v: type } }),
    javascript: (cell: string, type) => Promise.resolve().then(() => column(type, [cell])),
  };

  describe.each(Object.entries(readers))('in %s', (_, readCell) => {
    test.each([
      ['1.5', 'decimal(5,2)', '1.50'],
      ['+007.', 'decimal(1,0)', '7'],
      ['-.05', 'decimal(2,2)', '-0.05'],
      ['-0.000', 'decimal(5,2)', '0.00'],
      ['12E-2', 'decimal(5,2)', '0.12'],
      ['9.9999e+2', 'decimal(5,2)', '999.99'],
      ['0e99999999999999999999', 'decimal(5,2)', '0.00'],
      [`1.5${'0'.repeat(60)}`, 'decimal(5,2)', '1.50'],
      [`0.${'0'.repeat(200)}1e201`, 'decimal(5,2)', '1.00'],
      ['18446744073709551616', 'decimal(38,18)', `18446744073709551616.${'0'.repeat(18)}`],
      ['1e37', 'decimal(38,0)', `1${'0'.repeat(37)}`],
    ])('%s as %s is %s', async (cell, type, expected) => {
      expect(contents(await readCell(cell, type))).toEqual([type, [expected]]);
    });

    test.each([
      ...[
        '1.005',
        '1000',
        '-1e3',
        '1e-3',
        '1e99999999999',
        '1e',
        '1e+',
        '.',
        '-',
        '1.2.3',
        'NaN',
        'inf',
        '0x1',
      ].map((cell) => [cell, 'decimal(5,2)']),
      ['1e38', 'decimal(38,0)'],
      [String(2n ** 128n + 1n), 'decimal(38,0)'],
      [`1.${'0'.repeat(50)}1`, 'decimal(38,20)'],
    ])('%s does not fit %s', async (cell, type) => {
      await expect(readCell(cell, type)).rejects.toMatchObject({
        code: 'TYPE_MISMATCH',
        column: 'v',
        message: expect.stringContaining('before the point'),
      });
    });
  });

  test('a number counts as its shortest printing', () => {
    expect(column('decimal(30,7)', [0.1, 1e21, -1e-7, 5n]).column('v').toArray()).toEqual([
      '0.1000000',
      '1000000000000000000000.0000000',
      '-0.0000001',
      '5.0000000',
    ]);
    expect(() => column('decimal(5,2)', [0.1 + 0.2])).toThrow('0.30000000000000004');
  });

  test('a JSON number keeps the digits that a double would lose', async () => {
    const table = await readNdjson(Buffer.from('{"v":12345678901234567890.1}\n{}\n'), {
      schema: { v: 'decimal(22,2)' },
    });
    expect(table.column('v').toArray()).toEqual(['12345678901234567890.10', null]);
  });

  test("the file's marks apply, and a bad row can be skipped", async () => {
    const options = { schema: { v: 'decimal(6,2)' }, thousands: '.', onBadRow: 'skip' } as const;
    const table = await readCsv(Buffer.from('v;w\n1.234,5;a\n0,125;b\n;c\n'), options);
    expect([table.column('v').toArray(), table.rejects.toRows()]).toMatchObject([
      ['1234.50', null],
      [{ line: 3 }],
    ]);
  });

  test.each([
    ['decimal(10, 2)', 'Did you mean "decimal(10,2)"?'],
    ['NUMERIC(10,2)', 'Did you mean "decimal(10,2)"?'],
    ['decimal(10)', 'Did you mean "decimal(10,0)"?'],
    ...['decimal', 'decimal(40,2)', 'decimal(2,3)', 'decimal(0,0)'].map((type) => [type, 'from 1 to 38']),
  ])('the type %s is refused with advice', (type, advice) => {
    expect(() => column(type, [])).toThrow(advice);
  });
});

describe('files', () => {
  test.each([
    'pyarrow-dictionary-decimals.parquet',
    'pyarrow-plain-decimals.parquet',
    'duckdb-decimals.parquet',
    'pyarrow-narrow-decimals.arrow',
    'pyarrow-wide-decimals.arrow',
    'pyarrow-dictionary-decimals.arrow',
  ])('%s has exact values, as text only past 38 digits', async (name) => {
    const [table, expected] = [
      await read(fixture(name)),
      name.startsWith('duckdb') ? all.drop('string') : all,
    ];
    expect(table.schema).toEqual(expected.schema);
    expect(CELLS).toMatchObject(cellsOf(table));
  });

  test.each(['csv', 'ndjson'])('%s is written as it would be from the strings', async (extension) => {
    const [path, ofText] = [await saved(all, extension), await saved(Table.fromColumns(CELLS), extension)];
    const text = (each: string) => readFileSync(each, 'utf8').replace(/^""/gm, '');
    expect(text(path)).toBe(text(ofText));
    expect(cellsOf(await read(path, { schema }))).toEqual(CELLS);
  });

  test.each(['parquet', 'arrow'])('%s gives back a slice of many rows', async (extension) => {
    const many = Table.concat(Array<Table>(50).fill(all)).slice(3, 1000);
    const back = await read(await saved(Table.fromRows(many.toRows(), { schema }).slice(1), extension));
    expect([back.schema, cellsOf(back)]).toEqual([schema, cellsOf(many.slice(1))]);
  });

  test('Parquet gets the smallest physical type, and true bounds', async () => {
    const bytes = new Uint8Array(readFileSync(await saved(all.drop('string'), 'parquet'))).buffer;
    const { schema: elements, row_groups: groups } = parquetMetadata(bytes);
    const rows = await parquetReadObjects({ file: bytes });
    const stored = elements.slice(1).map(({ type, type_length: width }) => width ?? type);
    expect(stored).toEqual(['INT32', 'INT32', 'INT32', 'INT64', 'INT64', 9, 9, 12, 16, 16]);
    for (const [at, { name, logical_type: type }] of elements.slice(1).entries()) {
      const { precision, scale } = type as { precision: number; scale: number };
      expect(`decimal(${precision},${scale})`).toBe(name);
      // hyparquet divides in doubles.
      const near = (text: string | null) => text && Number(unscaled(text)) / 10 ** scale;
      expect(rows.map((row) => row[name])).toEqual(CELLS[name].map(near));
      const { min_value: min, max_value: max } = groups[0].columns[at].meta_data!.statistics!;
      const bounds = [0, -1].map((end) => ordered(CELLS[name]).at(end)!);
      expect([min, max]).toEqual(bounds.map(near));
    }
  });

  test('Parquet decimals of varying length are read', async () => {
    const values = [-129n, null, 255n, 10n ** 30n, -(2n ** 64n)];
    const element = { type: 'BYTE_ARRAY', converted_type: 'DECIMAL', precision: 38, scale: 0 };
    expect(contents(await read(foreign(element, values)))).toEqual([
      'decimal(38,0)',
      values.map((value) => value?.toString() ?? null),
    ]);
  });

  test.each([
    ['a number', col('v').gt(9.5), ['10.25'], 2],
    ['a finer number', col('v').lt(-0.005), ['-3.00', '-0.01'], 2],
    ['text', col('v').eq('2'), ['2.00'], 2],
    ['a list', col('v').isIn([0.5, 10.25]), ['0.50', '10.25'], 4],
    ['a number past the type', col('v').lt(-1e12), [], 0],
    ['a rounding cast', col('v').cast('decimal(9,0)').eq(1), ['0.50'], 6],
    ['a cast that makes nulls', col('v').cast('decimal(3,2)', { onError: 'null' }).isNull(), ['10.25'], 6],
  ])('a Parquet scan skips by value, for %s', async (_, condition, kept, rowsRead) => {
    const element = { type: 'INT32', converted_type: 'DECIMAL', precision: 9, scale: 2 };
    const query = scan(foreign(element, [-3, -0.01, 0.5, 2, 9.5, 10.25])).filter(condition);
    let total;
    const table = await query.collect({ onProgress: (progress) => (total = progress.total) });
    expect([table.column('v').toArray(), total]).toEqual([kept, rowsRead]);
  });

  test.each(['INT64', 'BYTE_ARRAY'])('a value past its precision in Parquet %s is refused', async (type) => {
    const bytes = foreign({ type, converted_type: 'DECIMAL', precision: 2, scale: 0 }, [99n, -100n]);
    await expect(read(bytes)).rejects.toMatchObject({ code: 'BAD_FORMAT', column: 'v' });
  });

  test.each([100n, -100n, 2n ** 40n])('%i in an Arrow decimal(2,0) is refused', async (value) => {
    const bytes = readFileSync(await saved(column('decimal(2,0)', [77]), 'arrow'));
    const at = bytes.indexOf(Buffer.from(BigInt64Array.of(77n, 0n).buffer));
    bytes.set(new Uint8Array(BigInt64Array.of(value, value >> 64n).buffer), at);
    await expect(read(bytes)).rejects.toMatchObject({ code: 'BAD_FORMAT', column: 'v' });
  });
});

describe.each([
  ['decimal(20,2)', '123456789012345678.25', 'decimal(20,2)', '-1.50'],
  ['decimal(5,3)', '1.125', 'decimal(6,3)', '-1.500'],
  ['decimal(35,35)', `0.${'7'.repeat(35)}`, 'decimal(38,35)', `-1.5${'0'.repeat(34)}`],
  ['decimal(36,36)', `0.${'7'.repeat(36)}`, 'string', '-1.50'],
  ['string', 'none', 'string', '-1.50'],
])('beside decimal(5,2), %s', (type, cell, united, first) => {
  const tables = [column('decimal(5,2)', ['-1.50', null]), column(type, [cell])];
  const warnings = united === 'string' ? [{ code: 'MIXED_TYPES', column: 'v' }] : [];
  const expectUnited = (table: Table, cells: unknown[]) =>
    expect([contents(table), table.warnings]).toMatchObject([[united, cells], warnings]);

  test(`is concatenated as ${united}`, async () => {
    expectUnited(Table.concat(tables), [first, null, cell]);
    expectUnited(await tables[0].concat(tables[1]).collect(), [first, null, cell]);
    expect(tables[0].column('v').get(0)).toBe('-1.50');
  });

  test.each(['parquet', 'arrow'])(`in a list of %s files is read as ${united}`, async (extension) => {
    const paths = [await saved(tables[0], extension), await saved(tables[1], extension)];
    expectUnited(await read(paths), [first, null, cell]);
    expectUnited(await scan(paths.toReversed()).collect(), [cell, first, null]);
  });
});

test.each(['parquet', 'arrow'])('%s files of different scales are filtered by value', async (extension) => {
  const paths = [
    await saved(column('decimal(6,2)', ['1000.05', '-7.25']), extension),
    await saved(column('decimal(2,1)', ['9.5', '9.1']), extension),
  ];
  const kept = await scan(paths).filter(col('v').gt(9.25)).collect();
  expect(contents(kept)).toEqual(['decimal(6,2)', ['1000.05', '9.50']]);
});

describe('tables', () => {
  const prices = column('decimal(5,2)', ['10.25', null, '-9.5']);

  test('records hold decimals as text, and there is no typed array', () => {
    expect(prices.toStructured({ fill: '' }).field('v').tolist()).toEqual(['10.25', '', '-9.50']);
    expect(prices.toStructured({ fill: 0 }).field('v').tolist()).toEqual(['10.25', '0.00', '-9.50']);
    expect(() => prices.column('v').toTypedArray()).toThrow('cast it to float64');
  });

  test('printing aligns decimals right, and cuts none', () => {
    expect(String(prices).split('\n').slice(-3)).toEqual(
      ['10.25', 'null', '-9.50'].map((v) => v.padStart(12)),
    );
    expect(String(all.select('decimal(38,38)').head(4))).toContain(CELLS['decimal(38,38)'][3]);
  });

  test('a summary goes by value', async () => {
    for (const { name, min, max, histogram } of (await inspect(all.drop('string'))).columns) {
      const cells = ordered(CELLS[name]);
      const from = (edge) => cells.filter((cell) => edge && unscaled(cell) >= unscaled(edge.from)).length;
      expect([min, max]).toEqual([cells[0], cells.at(-1)]);
      expect(histogram!.map(({ count }) => count)).toEqual(
        histogram!.map((bin, at) => from(bin) - from(histogram![at + 1])),
      );
    }
  });
});
