import { inspect } from 'node:util';
import { checkSchema, nullVector } from '@strida/columns';
import { Column, partsOf, Table, tableOf } from '@strida/table';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';

function thrown(call: () => unknown): Error {
  try {
    call();
  } catch (error) {
    return error as Error;
  }
  throw new Error('Nothing was thrown.');
}

const orders = Table.fromColumns({ id: [1, 2, 3], item: ['tea', null, 'café'], paid: [true, false, null] });

function timestamps(...micros: bigint[]): Table {
  const values = BigInt64Array.from(micros);
  const vector = {
    type: 'timestamp',
    length: values.length,
    nullCount: 0,
    validity: null,
    values,
    text: null,
  } as const;
  return tableOf([{ name: 'at', type: 'timestamp' }], [{ length: values.length, vectors: [vector] }]);
}

describe('building', () => {
  test.each([
    ['int32', [1, null, -2147483648]],
    ['float64', [1, 2147483648]],
    ['float64', [1, -0]],
    ['float64', [NaN, 0.1, null, -Infinity]],
    ['int64', [1n, -(2n ** 63n)]],
    ['uint64', [1n, 2n ** 64n - 1n]],
    ['bool', [true, null, false]],
    ['string', ['', null, '\ufeffmarked', '東京😀']],
    ['string', [null, null]],
    ['timestamptz', [new Date(-1), null, new Date(8.64e15)]],
  ])('%s is inferred, and gives back %o', (type, cells) => {
    const a = Table.fromColumns({ a: cells }).column('a');
    expect([a.type, a.toArray(), [...a], cells.map((_, row) => a.get(row))]).toEqual([
      type,
      cells,
      cells,
      cells,
    ]);
  });

  test('a typed array keeps its type and is copied', () => {
    const source = Int16Array.of(9, 1, 2).subarray(1);
    const table = Table.fromColumns({ a: source, b: Buffer.from([3, 4]), c: Float32Array.of(0.5, NaN) });
    source[0] = 7;
    expect(table.schema).toEqual({ a: 'int16', b: 'uint8', c: 'float32' });
    expect(table.row(0)).toEqual({ a: 1, b: 3, c: 0.5 });
  });

  test.each([
    ['int8', 128, '128'],
    ['uint32', -1, '-1'],
    ['int32', 1.5, '1.5'],
    ['int32', '1', '"1"'],
    ['int64', 2 ** 53, '9007199254740992'],
    ['uint64', -1n, '-1'],
    ['float32', 1e39, '1e+39'],
    ['float64', 2n ** 53n + 1n, '9007199254740993'],
    ['bool', 1, '1'],
    ['string', 'a\ud800', '"a\ufffd"'],
    ['timestamp', new Date(NaN), 'an invalid Date'],
    ['date', new Date('2024-03-31T01:00Z'), '2024-03-31T01:00:00.000Z'],
  ] as const)('%s refuses %o, naming column, row and value', (type, value, text) => {
    const error = thrown(() => Table.fromColumns({ a: [null, value] }, { schema: { a: type } }));
    expect(error).toMatchObject({ code: 'TYPE_MISMATCH', column: 'a' });
    expect(error.message).toContain(`Column "a" is ${type} but row 1 holds ${text}.`);
  });

  test('a typed array is checked against another type, never wrapped', () => {
    expect(() => Table.fromColumns({ a: Int32Array.of(300) }, { schema: { a: 'uint8' } })).toThrow(
      'holds 300',
    );
    expect(() => Table.fromColumns({ a: Int8Array.of(1) }, { schema: { a: 'bool' } })).toThrow('holds 1');
    expect(() => Table.fromColumns({ a: Uint8Array.of(2) }, { schema: { a: 'bool' } })).toThrow('holds 2');
  });

  test('mixed kinds are an error unless a given type takes both', () => {
    expect(() => Table.fromColumns({ a: [1, 'x'] })).toThrow('1 (int32) in row 0 but "x" (string) in row 1');
    expect(() => Table.fromColumns({ a: [{}] })).toThrow('an object in row 0');
    expect(
      Table.fromColumns({ a: [1, 2n] }, { schema: { a: 'int64' } })
        .column('a')
        .toArray(),
    ).toEqual([1n, 2n]);
  });

  test('arguments of the wrong shape are refused', () => {
    expect(() => Table.fromColumns({ a: [1], b: [1, 2] })).toThrow('"b" has 2 rows but "a" has 1');
    expect(() => Table.fromColumns({ qty: [1] }, { schema: { qyt: 'int8' } })).toThrow('Did you mean "qty"?');
    expect(() => Table.fromColumns({ a: 'abc' } as never)).toThrow('an array or a typed array');
    expect(() => Table.fromColumns(new Map() as never)).toThrow('Object.fromEntries');
    expect(() => Table.fromRows([{}, [1]])).toThrow('Row 1 must be an object');
    expect(() => checkSchema({ a: 'flaot64' })).toThrow('Did you mean "float64"?');
    expect(() => checkSchema({ a: 'int' })).toThrow('Did you mean "int32"?');
    expect(() => checkSchema({ a: 'toString' })).toThrow('unknown type');
  });

  test('a key that a row lacks is missing there', () => {
    const table = Table.fromRows([{ a: 1 }, { constructor: 'x' }], { schema: { c: 'date' } });
    expect(table.toRows().map(Object.values)).toEqual([
      [1, null, null],
      [null, 'x', null],
    ]);
  });

  test('long input is cut into batches in shared memory', () => {
    const n = Array.from({ length: 70_000 }, (_, row) => (row % 7 === 0 ? null : row));
    const table = Table.fromColumns({ n, text: n.map(String) });
    const { batches } = partsOf(table);
    expect(batches.map(({ length }) => length)).toEqual([65_536, 4464]);
    expect(batches[1].vectors[1].text!.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(table.row(65_536)).toEqual({ n: 65_536, text: '65536' });
    expect(table.toRows()).toEqual(n.map((value) => ({ n: value, text: String(value) })));
  });
});

describe('reading', () => {
  test('any text is a column name', () => {
    const table = orders.rename({ id: '__proto__', item: '10', paid: '' });
    expect(table.columnNames).toEqual(['__proto__', '10', '']);
    for (const row of [table.row(0), table.toRows()[0], [...table][0]]) {
      expect(JSON.stringify(row)).toBe('{"10":"tea","__proto__":1,"":true}');
      expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
    }
    expect(Object.hasOwn(table.schema, '__proto__')).toBe(true);
    expect(thrown(() => orders.column('toString' as never))).toMatchObject({ code: 'UNKNOWN_COLUMN' });
  });

  test('a row that is not there is an error', () => {
    for (const row of [-1, 3]) expect(thrown(() => orders.row(row))).toMatchObject({ code: 'OUT_OF_RANGE' });
    expect(() => orders.column('id').get(0.5)).toThrow('a whole number');
  });

  test('64-bit integers become strings or exact numbers on request', () => {
    const table = Table.fromColumns({ id: [5n, null, 2n ** 53n + 1n] });
    expect(table.toRows({ int64: 'string' })).toEqual([
      { id: '5' },
      { id: null },
      { id: '9007199254740993' },
    ]);
    expect(table.head(2).toRows({ int64: 'number' })).toEqual([{ id: 5 }, { id: null }]);
    expect(() => table.toRows({ int64: 'number' })).toThrow('"id" holds 9007199254740993 in row 2');
  });

  test('microseconds are floored in a Date and shown in print', () => {
    const table = timestamps(-1n, 1999n, 1_000_000n, 1_500_000n);
    expect(table.column('at').toArray()).toEqual([-1, 1, 1000, 1500].map((millis) => new Date(millis)));
    expect(String(table).split('\n').slice(4)).toEqual([
      '1969-12-31T23:59:59.999999',
      '1970-01-01T00:00:00.001999',
      '1970-01-01T00:00:01',
      '1970-01-01T00:00:01.500',
    ]);
  });

  test('a typed array has no missing cells unless they are filled', () => {
    const a = Table.fromColumns({ a: [1, null] }).column('a');
    expect(() => a.toTypedArray()).toThrow(/1 missing value.*the fill option/);
    expect(() => a.toTypedArray({ fill: NaN })).toThrow('fill is NaN');
    expect(a.toTypedArray({ fill: -1 })).toEqual(Int32Array.of(1, -1));
    expect(orders.column('paid').toTypedArray({ fill: true })).toEqual(Uint8Array.of(1, 0, 1));
    expect(() => orders.column('item').toTypedArray()).toThrow('toArray()');
  });

  test('writing to a typed array leaves the table as it was', () => {
    orders.column('id').toTypedArray()[0] = 9;
    expect(orders.column('id').get(0)).toBe(1);
  });

  test('a vector of nulls reads as nulls in any type', () => {
    for (const type of ['bool', 'string', 'int64', 'date'] as const) {
      const table = tableOf([{ name: 'a', type }], [{ length: 9, vectors: [nullVector(type, 9)] }]);
      expect(table.column('a').toArray()).toEqual(Array(9).fill(null));
    }
  });

  test('warnings and rejects follow the table', () => {
    const reject = { file: null, line: 7, column: 'qty', reason: 'not a number', text: '12 kg' };
    const warning = { code: 'AMBIGUOUS_VALUE', message: 'Day or month first?' };
    const { fields, batches } = partsOf(orders);
    const table = tableOf(fields, batches, { warnings: [warning], rejects: [reject] })
      .select('id')
      .head(1);
    expect([table.warnings, table.rejects.toRows()]).toEqual([[warning], [reject]]);
    expect(orders.rejects.columnNames).toEqual(['file', 'line', 'column', 'reason', 'text']);
    expect(orders.rejects.numRows).toBe(0);
  });

  test('a second copy of the library accepts the tables of the first', async () => {
    vi.resetModules();
    const other = await import('../src/index.ts');
    expect(other.Table).not.toBe(Table);
    expect([orders instanceof other.Table, orders.column('id') instanceof other.Column]).toEqual([
      true,
      true,
    ]);
    expect([{ ...orders } instanceof Table, orders instanceof Column]).toEqual([false, false]);
    expect(other.Table.concat([orders, orders]).numRows).toBe(6);
  });
});

describe('reshaping', () => {
  test('slices of joined tables agree with slices of arrays', () => {
    const row = fc.record(
      {
        flag: fc.option(fc.boolean()),
        text: fc.option(fc.oneof(fc.string(), fc.string({ unit: 'grapheme', maxLength: 2 }))),
        big: fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
      },
      { noNullPrototype: true },
    );
    const schema = { flag: 'bool', text: 'string', big: 'int64' } as const;
    const pieces = fc.array(fc.array(row, { maxLength: 40, size: 'max' }), { minLength: 1, maxLength: 3 });
    const bound = fc.integer({ min: -70, max: 70 });
    const property = fc.property(pieces, bound, bound, (lists, start, end) => {
      const table = Table.concat(lists.map((rows) => Table.fromRows(rows, { schema })))
        .slice(start, end)
        .slice(1);
      const expected = lists.flat().slice(start, end).slice(1);
      expect(table.toRows()).toEqual(expected);
      expect(expected.map((_, index) => table.row(index))).toEqual(expected);
      expect(table.column('flag').nullCount).toBe(expected.filter(({ flag }) => flag === null).length);
      expect([...table.column('big').toTypedArray({ fill: 0n })]).toEqual(
        expected.map(({ big }) => big ?? 0n),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('a slice shares its values with the table', () => {
    const bufferOf = (table: Table) => partsOf(table).batches[0].vectors[0].values.buffer;
    expect(bufferOf(orders.select('id').slice(1))).toBe(bufferOf(orders));
  });

  test('head and tail take any count', () => {
    expect([orders.tail(0), orders.tail(9), orders.head(Infinity)].map((t) => t.numRows)).toEqual([0, 3, 3]);
    expect(orders.tail(1).row(0).id).toBe(3);
    expect(() => orders.head(-1)).toThrow('0 or more');
  });

  test('columns are picked, dropped and renamed by name', () => {
    expect(orders.select('paid', 'id').columnNames).toEqual(['paid', 'id']);
    expect(orders.drop(['id', 'paid']).columnNames).toEqual(['item']);
    expect(orders.select().numRows).toBe(3);
    expect(orders.rename({ id: 'item', item: 'id' }).row(0)).toEqual({ item: 1, id: 'tea', paid: true });
    expect(() => orders.rename({ id: 'item' })).toThrow('Two columns would be named "item"');
    expect(() => orders.select('id', 'id')).toThrow('Two columns');
    expect(() => orders.drop('itme' as never)).toThrow('Did you mean "item"?');
  });

  test('concat matches columns by name and refuses any difference', () => {
    const joined = Table.concat([orders, orders.select('paid', 'item', 'id')]);
    expect(joined.row(3)).toEqual({ id: 1, item: 'tea', paid: true });
    const concat = (...tables: Table[]) => thrown(() => Table.concat(tables));
    expect(concat(orders, orders.drop('id'))).toMatchObject({ code: 'SCHEMA_MISMATCH', column: 'id' });
    expect(concat(orders.drop('id'), orders).message).toContain('in table 1 but not in table 0');
    expect(concat(orders.select('id'), Table.fromColumns({ id: ['x'] })).message).toContain(
      'int32 in table 0 but string',
    );
  });
});

describe('printing', () => {
  test('console.log shows an aligned table, safe for a terminal', () => {
    const table = Table.fromColumns({
      city: ['東京', 'null', null, '\x1b[2J'],
      x: Float32Array.of(0.1, -0, NaN, 12),
    });
    expect(inspect(table).split('\n')).toEqual([
      'Table: 4 rows, 2 columns',
      'city             x',
      'string     float32',
      '─────────  ───────',
      '東京           0.1',
      '"null"          -0',
      'null           NaN',
      '\\u001b[2J       12',
    ]);
    expect(inspect(orders.column('id'))).toBe('Column "id": int32, 3 rows [1, 2, 3]');
  });

  test('a large table shows its ends, and names the columns left out', () => {
    const cells = Int32Array.from({ length: 100 }, (_, row) => row);
    const columns = Object.fromEntries(Array.from({ length: 19 }, (_, index) => [`c${index}`, cells]));
    const lines = String(Table.fromColumns(columns)).split('\n');
    expect(
      lines
        .slice(4, -1)
        .map((line) => line.slice(0, 5).trim())
        .join(),
    ).toBe('0,1,2,3,4,…,95,96,97,98,99');
    expect(lines.at(-1)).toBe('2 more columns: c17, c18');
  });
});

test('the constructor points JavaScript callers to the builders', () => {
  expect(() => new Table({ a: [1] })).toThrow(/Use Table.fromColumns/);
});
