import type { ValueArrayClass } from '../vector.ts';
import type { DataType } from './data-type.ts';
import type { ColumnType } from './names.ts';

const signedOfBits = (bits: number): ColumnType => `int${Math.min(bits, 64)}` as ColumnType;

function storage(min: bigint, max: bigint): Pick<DataType, 'holds' | 'store'> {
  const holds = `whole numbers from ${min} to ${max}`;
  if (max > Number.MAX_SAFE_INTEGER) {
    return {
      holds: `${holds}, as bigints beyond 2^53`,
      store(value) {
        const whole = Number.isSafeInteger(value) ? BigInt(value as number) : value;
        return typeof whole === 'bigint' && whole >= min && whole <= max ? whole : undefined;
      },
    };
  }
  const [low, high] = [Number(min), Number(max)];
  return {
    holds,
    store(value) {
      const whole = (typeof value === 'bigint' ? Number(value) : value) as number;
      return Number.isInteger(whole) && whole >= low && whole <= high ? whole : undefined;
    },
  };
}

export function integerType(
  name: ColumnType,
  Values: ValueArrayClass,
  aliases?: readonly string[],
): DataType {
  const isSigned = name.startsWith('int');
  const order = isSigned ? 'signed' : 'unsigned';
  const bits = 8 * Values.BYTES_PER_ELEMENT;
  const min = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const max = min + (1n << BigInt(bits)) - 1n;
  return {
    name,
    family: 'integer',
    aliases,
    layout: 'elements',
    Values,
    order,
    precision: String(max).length,
    dtype: name,
    sum: isSigned ? 'int64' : 'uint64',
    ...storage(min, max),
    reader:
      ({ values }) =>
      (row) =>
        values[row],
    format: String,
    parse: (parsers, ...cells) => parsers.parseIntegers(...cells, bits / 8, isSigned),
    commonWith(other) {
      if (other.family !== 'integer') return undefined;
      const otherBits = 8 * other.Values.BYTES_PER_ELEMENT;
      if (other.order === order) return bits > otherBits ? name : other.name;
      return isSigned ? signedOfBits(Math.max(bits, 2 * otherBits)) : undefined;
    },
  };
}
