import { printable, quoted, StridaError, suggestion } from '@strida/core';
import type { Field } from '@strida/table';
import { SQL_TYPES, type ServerColumn } from './column-rules.ts';
import { serverNames, sqlName } from './names.ts';
import type { Session } from './session.ts';

export type Mode = 'create' | 'append' | 'replace';

/** A table that is ready for COPY. */
export interface Destination {
  readonly sql: string;
  /** Without its schema, as the server's messages give it. */
  readonly name: string;
  /** One for each field. */
  readonly columns: readonly ServerColumn[];
}

const FIND_TABLE = `
  SELECT c.relname AS name, pg_catalog.format('%I.%I', n.nspname, c.relname) AS sql,
    (c.relkind IN ('r', 'p') AND pg_catalog.has_table_privilege(c.oid, 'INSERT'))::text AS lockable
  FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  WHERE c.oid = pg_catalog.to_regclass($1)`;

// A domain may stand on another, and the lowest holds the modifier.
const LIST_COLUMNS = `
  WITH RECURSIVE layer AS (
    SELECT attnum, attname, pg_catalog.format_type(atttypid, atttypmod) AS declared, atttypid AS id, atttypmod AS modifier
    FROM pg_catalog.pg_attribute WHERE attrelid = pg_catalog.to_regclass($1) AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT attnum, attname, declared, typbasetype, greatest(modifier, typtypmod)
    FROM layer JOIN pg_catalog.pg_type t ON t.oid = id WHERE typtype = 'd')
  SELECT attname AS name, declared, modifier::text,
    CASE WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname::text ELSE '' END AS base
  FROM layer JOIN pg_catalog.pg_type t ON t.oid = id WHERE typtype <> 'd' ORDER BY attnum`;

interface FoundTable {
  readonly name: string;
  readonly sql: string;
  readonly lockable: 'true' | 'false';
}

/** None if there is no such table. */
export async function listColumns(session: Session, table: string): Promise<ServerColumn[]> {
  const listed = await session.query<Record<keyof ServerColumn, string>>(LIST_COLUMNS, [table]);
  return listed.map((row) => ({ ...row, modifier: Number(row.modifier) }));
}

/** Makes or finds the table, inside the session's transaction, and matches its columns to the fields. */
export async function prepareDestination(
  session: Session,
  table: string,
  mode: Mode,
  fields: readonly Field[],
): Promise<Destination> {
  const names = serverNames(fields);
  const find = async (sql: string): Promise<FoundTable | undefined> =>
    (await session.query<FoundTable>(FIND_TABLE, [sql]))[0];

  let found = await find(table);
  if (mode === 'append') {
    if (!found)
      throw new StridaError(
        'DATABASE_ERROR',
        `There is no table ${printable(table)} to append to. Use the mode 'create'.`,
      );
    // Binary COPY would misread its bytes if a column's type changed after the look at it.
    if (found.lockable === 'true') await session.query(`LOCK ${found.sql} IN ROW EXCLUSIVE MODE`);
  } else {
    if (found && mode === 'create')
      throw new StridaError(
        'DATABASE_ERROR',
        `The table ${printable(table)} already exists. Use the mode 'append' or 'replace'.`,
      );
    // The new table goes where the old one was, which need not be first on the search path.
    const sql = found?.sql ?? table;
    if (found) await session.query(`DROP TABLE ${sql}`);
    const definitions = fields.map(({ type }, at) => `${sqlName(names[at])} ${SQL_TYPES[type]}`);
    await session.query(`CREATE TABLE ${sql} (${definitions.join(', ')})`);
    found = (await find(sql))!;
  }

  const byName = new Map((await listColumns(session, found.sql)).map((column) => [column.name, column]));
  const columns = fields.map(({ name }, at) => {
    const column = byName.get(names[at]);
    if (column) return column;
    const message = `The table ${printable(table)} has no column ${quoted(name)}. ${suggestion(name, [...byName.keys()])} Rename the column, or leave it out.`;
    throw new StridaError('SCHEMA_MISMATCH', message, { column: name });
  });
  return { sql: found.sql, name: found.name, columns };
}
