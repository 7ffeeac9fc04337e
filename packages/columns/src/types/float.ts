import type { ValueArrayClass } from '../vector.ts';
import type { DataType } from './data-type.ts';
import type { ColumnType } from './names.ts';

/** The fewest digits that read back as the same float32. */
function formatFloat32(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

export function floatType(name: ColumnType, Values: ValueArrayClass, aliases?: readonly string[]): DataType {
  const width = Values.BYTES_PER_ELEMENT;
  const [round, format] = width === 4 ? [Math.fround, formatFloat32] : [Number, String];
  return {
    name,
    family: 'float',
    aliases,
    layout: 'elements',
    Values,
    order: 'float',
    dtype: name,
    sum: 'float64',
    holds: 'numbers within its range, and bigints that it can keep exact',
    store(value) {
      if (typeof value === 'number')
        return Number.isFinite(value) && !Number.isFinite(round(value)) ? undefined : round(value);
      if (typeof value !== 'bigint') return undefined;
      const rounded = round(Number(value));
      return Number.isFinite(rounded) && BigInt(rounded) === value ? rounded : undefined;
    },
    reader:
      ({ values }) =>
      (row) =>
        values[row],
    format: (stored) => (Object.is(stored, -0) ? '-0' : format(stored as number)),
    parse: (parsers, ...cells) => parsers.parseFloats(...cells, width),
    commonWith: ({ family }) => (family === 'float' || family === 'integer' ? 'float64' : undefined),
  };
}
