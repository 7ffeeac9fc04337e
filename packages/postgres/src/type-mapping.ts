import { dataType, isDecimal, kindOf, type ColumnType, type TypeMapping } from '@strida/columns';

/** The server's types in groups, each of which takes the same column types. */
export type ServerGroup = 'bool' | 'integer' | 'float' | 'numeric' | 'text' | 'time' | 'json';

interface PostgresType {
  /** For a new table: the narrowest type that holds every value. */
  readonly sql: string;
  /** For a table that exists: the columns that it can go into. Each value is still checked. */
  readonly into: readonly ServerGroup[];
}

const INTEGER: ServerGroup[] = ['bool', 'integer', 'float', 'numeric', 'text', 'json'];
// Dates with `infinity` among them are read as text, and that word alone as a float.
const STRING: ServerGroup[] = ['numeric', 'text', 'time', 'json'];
const FLOAT: ServerGroup[] = ['integer', 'float', 'numeric', 'text', 'time', 'json'];
const TIME: ServerGroup[] = ['text', 'time'];

export const POSTGRES_TYPES: TypeMapping<PostgresType> = {
  bool: { sql: 'boolean', into: ['bool', 'text', 'json'] },
  string: { sql: 'text', into: STRING },
  int8: { sql: 'smallint', into: INTEGER },
  int16: { sql: 'smallint', into: INTEGER },
  int32: { sql: 'integer', into: INTEGER },
  int64: { sql: 'bigint', into: INTEGER },
  uint8: { sql: 'smallint', into: INTEGER },
  uint16: { sql: 'integer', into: INTEGER },
  uint32: { sql: 'bigint', into: INTEGER },
  uint64: { sql: 'numeric(20)', into: INTEGER },
  float32: { sql: 'real', into: FLOAT },
  float64: { sql: 'double precision', into: FLOAT },
  decimal: { sql: 'numeric', into: ['integer', 'float', 'numeric', 'text', 'json'] },
  date: { sql: 'date', into: TIME },
  timestamp: { sql: 'timestamp', into: TIME },
  timestamptz: { sql: 'timestamptz', into: TIME },
};

/** A column's type in a new table. */
export function sqlTypeOf(type: ColumnType): string {
  const { precision, scale } = dataType(type);
  return POSTGRES_TYPES[kindOf(type)].sql + (isDecimal(type) ? `(${precision},${scale})` : '');
}
