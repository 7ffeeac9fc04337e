import type { COPY_TARGETS } from '@strida/kernels';
import { COLUMN_TYPES, type ColumnType } from '@strida/table';

/** The narrowest type that holds every value. */
export const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  bool: 'boolean',
  string: 'text',
  int8: 'smallint',
  int16: 'smallint',
  int32: 'integer',
  int64: 'bigint',
  uint8: 'smallint',
  uint16: 'integer',
  uint32: 'bigint',
  uint64: 'numeric(20)',
  float32: 'real',
  float64: 'double precision',
  date: 'date',
  timestamp: 'timestamp',
  timestamptz: 'timestamptz',
};

/** A column of the server's table. */
export interface ServerColumn {
  readonly name: string;
  /** The type as it was declared. */
  readonly declared: string;
  /** The name of the built-in type beneath any domains; empty for a type that is not built in. */
  readonly base: string;
  /** The server's `typmod`: a length, a precision or a scale, or -1. */
  readonly modifier: number;
}

/** How the kernel writes and checks a column's cells. */
export interface ColumnRule {
  readonly target: (typeof COPY_TARGETS)[number];
  /** An integer's bytes, a text's length, the most decimals, or a timestamp's step in microseconds. */
  readonly limit: number;
}

const NO_LIMIT = 2 ** 31 - 1;
// A length or a numeric's precision and scale is stored with this added.
const MODIFIER_BIAS = 4;
const ALL_INTERVAL_FIELDS = 0x7fff;

const ruleOf = (target: ColumnRule['target'], limit: number = NO_LIMIT): ColumnRule => ({ target, limit });
// A CSV column with no values is text, so types that cannot meet are refused at the first value, not before.
const NULLS = ruleOf('nulls');

const PARSED_TYPES = /^(bool|int[248]|float[48]|numeric|date|timestamp(tz)?)$/;

/** Whether a column is best given a file's cells as they are spelt, and not the numbers or times that they stand for. */
export const wantsSpelling = ({ base }: ServerColumn): boolean => !PARSED_TYPES.test(base);

/** A literal is text for the server to parse, which takes the text format of COPY. */
export function ruleFor(type: ColumnType, { base, modifier }: ServerColumn): ColumnRule {
  const { family } = COLUMN_TYPES[type];
  const isInteger = family === 'signed' || family === 'unsigned';
  const isNumber = isInteger || family === 'float';
  const literal = (decimals?: number): ColumnRule =>
    type === 'string' ? ruleOf('literal', decimals) : NULLS;
  const secondDecimals = modifier < 0 ? 6 : Math.min(modifier & 0xffff, 6);

  switch (base) {
    case 'bool':
      return type === 'bool' || isInteger ? ruleOf('bool') : literal();
    case 'int2':
    case 'int4':
    case 'int8':
      return isNumber ? ruleOf('integer', Number(base.at(-1))) : literal();
    case 'float4':
    case 'float8':
      return isNumber ? ruleOf(base === 'float4' ? 'real' : 'double') : NULLS;
    case 'numeric': {
      // The scale is the low 11 bits, and may be negative.
      const scale = modifier < 0 ? NO_LIMIT : ((modifier - MODIFIER_BIAS) << 21) >> 21;
      return isNumber || type === 'string' ? ruleOf('numeric', scale) : NULLS;
    }
    case 'text':
    case 'varchar':
    case 'bpchar':
      return ruleOf('text', modifier < 0 ? NO_LIMIT : modifier - MODIFIER_BIAS);
    case 'name':
      return ruleOf('name', 63);
    case 'char':
      return ruleOf('name', 1);
    case 'date':
      return family === 'time' ? ruleOf('date') : NULLS;
    case 'timestamp':
    case 'timestamptz':
      return family === 'time' ? ruleOf('timestamp', 10 ** (6 - secondDecimals)) : NULLS;
    case 'time':
    case 'timetz':
      return literal(secondDecimals);
    case 'interval':
      // One with only some fields, such as `interval day`, drops the rest.
      return modifier < 0 || modifier >> 16 === ALL_INTERVAL_FIELDS ? literal(secondDecimals) : NULLS;
    case 'json':
    case 'jsonb':
      return family === 'time' ? NULLS : ruleOf('literal');
    case 'money':
      // Its decimals and its point depend on the session's locale.
      return NULLS;
    default:
      // An array's elements would be cut or rounded to its modifier.
      return base.startsWith('_') && modifier >= 0 ? NULLS : literal();
  }
}
