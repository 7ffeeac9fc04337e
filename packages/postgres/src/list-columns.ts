// Asks the server for a table's columns, and follows each type down to the built-in ones.
import type { ServerColumn, ServerType } from './server-types.ts';
import type { Session } from './session.ts';

const LIST_COLUMNS = `
  SELECT attname AS name, pg_catalog.format_type(atttypid, atttypmod) AS declared, atttypid AS id, atttypmod AS modifier
  FROM pg_catalog.pg_attribute WHERE attrelid = pg_catalog.to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

// A row for each part of each type, or one with no part. Multiranges came with PostgreSQL 14, so their column is read as JSON.
const LIST_PARTS = `
  SELECT t.oid AS id, CASE WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname::text ELSE '' END AS base, part.*
  FROM pg_catalog.pg_type t LEFT JOIN LATERAL (
    SELECT 'domain', typbasetype, typtypmod, 0 WHERE typtype = 'd'
    UNION ALL SELECT 'array', typelem, -1, 0 WHERE typinput = 'pg_catalog.array_in'::regproc
    UNION ALL SELECT 'composite', atttypid, atttypmod, attnum FROM pg_catalog.pg_attribute
      WHERE attrelid = typrelid AND attnum > 0 AND NOT attisdropped
    UNION ALL SELECT 'range', rngsubtype, -1, 0 FROM pg_catalog.pg_range WHERE rngtypid = t.oid
    UNION ALL SELECT 'multirange', rngtypid, -1, 0 FROM pg_catalog.pg_range r
      WHERE typtype = 'm' AND pg_catalog.to_jsonb(r) ->> 'rngmultitypid' = t.oid::text
  ) AS part (form, "partId", modifier, place) ON true
  WHERE t.oid = ANY ($1::pg_catalog.oid[]) ORDER BY place`;

type ListedColumn = Record<'name' | 'declared' | 'id' | 'modifier', string>;

interface TypePart {
  readonly id: string;
  readonly base: string;
  readonly form: Exclude<ServerType['form'], 'plain'> | 'domain' | null;
  readonly partId: string;
  readonly modifier: string;
}

/** One query for each level of nesting. */
async function partsOfTypes(session: Session, firstIds: readonly string[]): Promise<Map<string, TypePart[]>> {
  const known = new Map<string, TypePart[]>();
  for (let ids = firstIds; ids.length > 0;) {
    const parts = await session.query<TypePart>(LIST_PARTS, [`{${ids.join()}}`]);
    for (const part of parts) known.set(part.id, [...(known.get(part.id) ?? []), part]);
    ids = parts.filter(({ form, partId }) => form && !known.has(partId)).map(({ partId }) => partId);
  }
  return known;
}

/** None if there is no such table. */
export async function listColumns(session: Session, table: string): Promise<ServerColumn[]> {
  const columns = await session.query<ListedColumn>(LIST_COLUMNS, [table]);
  const ids = columns.map(({ id }) => id);
  const known = await partsOfTypes(session, ids);
  // An array hands its modifier to its elements, and of domains that stand on each other the lowest holds it.
  function typeOf(id: string, modifier: number): ServerType {
    const [{ form, base }] = known.get(id)!;
    if (!form) return { form: 'plain', base, modifier };
    const parts = known
      .get(id)!
      .map((part) => typeOf(part.partId, Math.max(modifier, Number(part.modifier))));
    return form === 'domain' ? parts[0] : { form, parts };
  }
  return columns.map(({ id, modifier, ...column }) => ({ ...column, type: typeOf(id, Number(modifier)) }));
}
