import type { Schema } from '@strida/columns';

const at = (text: string) => new Date(text);

/** Each type's extremes, with a null in the middle. */
export const EXTREMES = {
  bool: [true, null, false, true],
  string: ['', null, 'é"\\\n\0😀', 'NaN'],
  int8: [-128, null, 127, 0],
  int16: [-32768, null, 32767, 0],
  int32: [-(2 ** 31), null, 2 ** 31 - 1, 0],
  int64: [-(2n ** 63n), null, 2n ** 63n - 1n, 0n],
  uint8: [0, null, 255, 1],
  uint16: [0, null, 65535, 1],
  uint32: [0, null, 2 ** 32 - 1, 1],
  uint64: [0n, null, 2n ** 64n - 1n, 1n],
  float32: [-Infinity, null, 3.4028234663852886e38, Math.fround(0.1)],
  float64: [NaN, null, 5e-324, -0],
  'decimal(9,2)': ['-9999999.99', null, '9999999.99', '0.05'],
  'decimal(18,0)': ['-999999999999999999', null, '999999999999999999', '0'],
  'decimal(38,1)': [`-${'9'.repeat(37)}.9`, null, `${'9'.repeat(37)}.9`, '-0.1'],
  date: [at('0001-01-01'), null, at('+012024-02-29'), at('1969-12-31')],
  timestamp: [at('1969-12-31T23:59:59.999Z'), null, at('9999-12-31T23:59:59Z'), at('2024-02-29T00:00:00Z')],
  timestamptz: [
    at('-000001-06-01T12:00:00Z'),
    null,
    at('2038-01-19T03:14:08.001Z'),
    at('1970-01-01T00:00:00Z'),
  ],
};

export const EVERY_TYPE = Object.fromEntries(Object.keys(EXTREMES).map((type) => [type, type])) as Schema;

export function cellsOf(table: {
  columnNames: readonly string[];
  column(name: string): { toArray(): unknown[] };
}): Record<string, unknown[]> {
  return Object.fromEntries(table.columnNames.map((name) => [name, table.column(name).toArray()]));
}
