import type { Field } from '@strida/columns';
import { printable, quoted, StridaError, suggestion } from '@strida/runtime';
import { listColumns } from './list-columns.ts';
import { serverNames, sqlName } from './names.ts';
import type { ServerColumn } from './server-types.ts';
import type { Session } from './session.ts';
import { sqlTypeOf } from './type-mapping.ts';

export type LoadMode = 'create' | 'append' | 'replace';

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
    (c.relkind IN ('r', 'p') AND pg_catalog.has_table_privilege(c.oid, 'INSERT'))::text AS lockable,
    CASE WHEN c.relkind = 'p' THEN 'parent'
      WHEN EXISTS (SELECT FROM pg_catalog.pg_inherits WHERE inhrelid = c.oid) THEN 'child' ELSE 'none' END AS family
  FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  WHERE c.oid = pg_catalog.to_regclass($1)`;

interface FoundTable {
  readonly name: string;
  readonly sql: string;
  readonly lockable: 'true' | 'false';
  readonly family: 'parent' | 'child' | 'none';
}

async function findTable(session: Session, table: string): Promise<FoundTable | undefined> {
  return (await session.query<FoundTable>(FIND_TABLE, [table]))[0];
}

/** To drop a partition would take it from its parent, and to drop a parent would drop its partitions. So those are emptied. */
const isKept = (found: FoundTable, mode: LoadMode): boolean =>
  mode === 'append' || (mode === 'replace' && found.family !== 'none');

/** The columns that the rows will go into, unless the load makes them itself. */
export async function existingColumns(
  session: Session,
  table: string,
  mode: LoadMode,
): Promise<ServerColumn[]> {
  const found = await findTable(session, table);
  return found && isKept(found, mode) ? listColumns(session, found.sql) : [];
}

/** Makes or finds the table, inside the session's transaction, and matches its columns to the fields. */
export async function prepareDestination(
  session: Session,
  table: string,
  mode: LoadMode,
  fields: readonly Field[],
): Promise<Destination> {
  const names = serverNames(fields);
  let found = await findTable(session, table);
  if (mode === 'append') {
    if (!found)
      throw new StridaError(
        'DATABASE_ERROR',
        `There is no table ${printable(table)} to append to. Use the mode 'create'.`,
      );
    // Binary COPY would misread its bytes if a column's type changed after the look at it.
    if (found.lockable === 'true') await session.query(`LOCK ${found.sql} IN ROW EXCLUSIVE MODE`);
  } else if (found && isKept(found, mode)) {
    await session.query(`TRUNCATE ${found.family === 'child' ? 'ONLY ' : ''}${found.sql}`);
  } else {
    if (found && mode === 'create')
      throw new StridaError(
        'DATABASE_ERROR',
        `The table ${printable(table)} already exists. Use the mode 'append' or 'replace'.`,
      );
    // The new table goes where the old one was, which need not be first on the search path.
    const sql = found?.sql ?? table;
    if (found) await session.query(`DROP TABLE ${sql}`);
    const definitions = fields.map(({ type }, at) => `${sqlName(names[at])} ${sqlTypeOf(type)}`);
    await session.query(`CREATE TABLE ${sql} (${definitions.join(', ')})`);
    found = (await findTable(session, sql))!;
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
