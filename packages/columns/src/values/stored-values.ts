import { isDate } from 'node:util/types';
import { plural, quoted, shown, StridaError } from '@strida/runtime';
import { COLUMN_TYPES, type ColumnType, type Field, type TypeInfo } from '../column-types.ts';
import { MILLIS_PER_DAY } from '../time.ts';

/** How JavaScript values go into a column of one type. */
export interface Storage {
  /** What the type holds, as a message says it. */
  readonly holds: string;
  /** The value as it is stored, or undefined if it does not fit. */
  readonly store: (value: unknown) => number | bigint | string | undefined;
}

function integers({ family, Values }: TypeInfo): Storage {
  const bits = BigInt(8 * Values.BYTES_PER_ELEMENT);
  const min = family === 'signed' ? -(1n << (bits - 1n)) : 0n;
  const max = min + (1n << bits) - 1n;
  const holds = `whole numbers from ${min} to ${max}`;
  if (bits === 64n) {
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

function floats({ Values }: TypeInfo): Storage {
  const round = Values.BYTES_PER_ELEMENT === 4 ? Math.fround : Number;
  return {
    holds: 'numbers within its range, and bigints that it can keep exact',
    store(value) {
      if (typeof value === 'number') {
        return Number.isFinite(value) && !Number.isFinite(round(value)) ? undefined : value;
      }
      if (typeof value !== 'bigint') return undefined;
      const rounded = round(Number(value));
      return Number.isFinite(rounded) && BigInt(rounded) === value ? rounded : undefined;
    },
  };
}

const millisOf = (value: unknown): number => (isDate(value) ? value.getTime() : NaN);

const DATES: Storage = {
  holds: 'valid Dates at midnight UTC',
  store: (value) => (millisOf(value) % MILLIS_PER_DAY === 0 ? millisOf(value) / MILLIS_PER_DAY : undefined),
};

const TIMESTAMPS: Storage = {
  holds: 'valid Dates',
  store: (value) => (Number.isNaN(millisOf(value)) ? undefined : BigInt(millisOf(value)) * 1000n),
};

const FAMILIES: Record<TypeInfo['family'], (info: TypeInfo) => Storage> = {
  bool: () => ({
    holds: 'true and false',
    store: (value) => (typeof value === 'boolean' ? Number(value) : undefined),
  }),
  string: () => ({
    holds: 'strings without lone surrogates',
    store: (value) => (typeof value === 'string' && value.isWellFormed() ? value : undefined),
  }),
  signed: integers,
  unsigned: integers,
  float: floats,
  time: ({ Values }) => (Values.BYTES_PER_ELEMENT === 4 ? DATES : TIMESTAMPS),
};

const storages: Partial<Record<ColumnType, Storage>> = {};

export function storageOf(type: ColumnType): Storage {
  return (storages[type] ??= FAMILIES[COLUMN_TYPES[type].family](COLUMN_TYPES[type]));
}

/** The `fill` option as a column would store it. `holder` is what has no place for a missing value. */
export function storedFill({ name, type }: Field, missing: number, fill: unknown, holder: string): unknown {
  if (fill === undefined) {
    if (missing === 0) return undefined;
    const message = `Column ${quoted(name)} has ${plural(missing, 'missing value')}, which ${holder} cannot hold. Give one in their place with the fill option.`;
    throw new StridaError('INVALID_ARGUMENT', message, { column: name });
  }
  const { store, holds } = storageOf(type);
  const stored = store(fill);
  if (stored !== undefined) return stored;
  const message = `Column ${quoted(name)} is ${type} but fill is ${shown(fill)}. The type takes ${holds}: give this column a fill of that kind.`;
  throw new StridaError('TYPE_MISMATCH', message, { column: name });
}
