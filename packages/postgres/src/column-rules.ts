import { dataType, type ColumnType, type Field } from '@strida/columns';
import type { COPY_TARGETS } from '@strida/kernels';
import { decimalsOfSeconds, lengthOf, NO_LIMIT, scaleOf, takesValues } from './modifiers.ts';
import type { ServerColumn } from './server-types.ts';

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

/** How the kernel writes and checks a column's cells. */
export interface ColumnRule {
  readonly target: (typeof COPY_TARGETS)[number];
  /** An integer's bytes, a text's length, the most decimals, or a timestamp's step in microseconds. */
  readonly limit: number;
}

const ruleOf = (target: ColumnRule['target'], limit: number = NO_LIMIT): ColumnRule => ({ target, limit });
// A CSV column with no values is text, so types that cannot meet are refused at the first value, not before.
const NULLS = ruleOf('nulls');

const PARSED_TYPES = /^(bool|int[248]|float[48]|numeric|date|timestamp(tz)?)$/;

const baseOf = ({ type }: ServerColumn): string => (type.form === 'plain' ? type.base : '');

export const wantsDigits = (column: ServerColumn): boolean => /^(numeric|int[248])$/.test(baseOf(column));

/** Whether a column is best given a file's cells as they are spelt, and not the numbers or times that they stand for. */
export const wantsSpelling = (column: ServerColumn): boolean => !PARSED_TYPES.test(baseOf(column));

/** A literal is text for the server to parse, which takes the text format of COPY. */
export function ruleFor({ type, isDigits }: Field, column: ServerColumn): ColumnRule {
  const { family } = dataType(type);
  const isInteger = family === 'integer';
  const isNumber = isInteger || family === 'float';
  // Dates with `infinity` among them are read as text, and that word alone as a float.
  const mayBeTime = family === 'time' || family === 'text' || family === 'float';
  const literal = type === 'string' ? ruleOf('literal') : NULLS;
  if (column.type.form !== 'plain') return literal;
  const { base, modifier } = column.type;

  switch (base) {
    case 'bool':
      return type === 'bool' || isInteger ? ruleOf('bool') : literal;
    case 'int2':
    case 'int4':
    case 'int8':
      return isNumber || isDigits ? ruleOf('integer', Number(base.at(-1))) : literal;
    case 'float4':
    case 'float8':
      return isNumber ? ruleOf(base === 'float4' ? 'real' : 'double') : NULLS;
    case 'numeric':
      return isNumber || type === 'string' ? ruleOf('numeric', scaleOf(modifier)) : NULLS;
    case 'text':
    case 'varchar':
    case 'bpchar':
      return ruleOf('text', lengthOf(base, modifier));
    case 'name':
    case 'char':
      return ruleOf('name', lengthOf(base, modifier));
    case 'date':
      return mayBeTime ? ruleOf('date') : NULLS;
    case 'timestamp':
    case 'timestamptz':
      return mayBeTime ? ruleOf('timestamp', 10 ** (6 - decimalsOfSeconds(modifier))) : NULLS;
    case 'json':
    case 'jsonb':
      return family === 'time' ? NULLS : ruleOf('literal');
    default:
      return takesValues(base, modifier) ? literal : NULLS;
  }
}
