import { isDecimal, isString, kindOf, type Field } from '@strida/columns';
import type { COPY_TARGETS } from '@strida/kernels';
import { decimalsOfSeconds, lengthOf, NO_LIMIT, scaleOf, takesValues } from './modifiers.ts';
import type { ServerColumn } from './server-types.ts';
import { POSTGRES_TYPES, type ServerGroup } from './type-mapping.ts';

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
  const into = (group: ServerGroup, rule: ColumnRule, otherwise: ColumnRule = NULLS): ColumnRule =>
    POSTGRES_TYPES[kindOf(type)].into.includes(group) ? rule : otherwise;
  const literal = isString(type) || isDecimal(type) ? ruleOf('literal') : NULLS;
  if (column.type.form !== 'plain') return literal;
  const { base, modifier } = column.type;

  switch (base) {
    case 'bool':
      return into('bool', ruleOf('bool'), literal);
    case 'int2':
    case 'int4':
    case 'int8': {
      const integer = ruleOf('integer', Number(base.at(-1)));
      return isDigits ? integer : into('integer', integer, literal);
    }
    case 'float4':
    case 'float8':
      return into('float', ruleOf(base === 'float4' ? 'real' : 'double'));
    case 'numeric':
      return into('numeric', ruleOf('numeric', scaleOf(modifier)));
    case 'text':
    case 'varchar':
    case 'bpchar':
      return into('text', ruleOf('text', lengthOf(base, modifier)));
    case 'name':
    case 'char':
      return into('text', ruleOf('name', lengthOf(base, modifier)));
    case 'date':
      return into('time', ruleOf('date'));
    case 'timestamp':
    case 'timestamptz':
      return into('time', ruleOf('timestamp', 10 ** (6 - decimalsOfSeconds(modifier))));
    case 'json':
    case 'jsonb':
      return into('json', ruleOf('literal'));
    default:
      return takesValues(base, modifier) ? literal : NULLS;
  }
}
