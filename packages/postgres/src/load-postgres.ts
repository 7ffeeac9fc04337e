import type { Warning } from '@strida/columns';
import {
  keepingDigits,
  keepingSpelling,
  QUERY_RULES,
  sourcesOf,
  withDigitsOnlyIn,
  type ColumnTest,
  type Plan,
  type QueryOptions,
  type QuerySource,
} from '@strida/engine';
import {
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  loadPeer,
  plural,
  rule,
  type Rules,
} from '@strida/runtime';
import { planOf, queryOf, writeWith, type Query, type Table, type WriteSummary } from '@strida/table';
import { wantsDigits, wantsSpelling } from './column-rules.ts';
import { borrow, connect, PEERS } from './connect.ts';
import { copyFlow } from './copy-flow.ts';
import { existingColumns, prepareDestination, type LoadMode } from './destination.ts';
import { loadThreads } from './load-threads.ts';
import { clipped, cutNameWarnings, sqlTableName } from './names.ts';
import type { ServerColumn } from './server-types.ts';
import { Session } from './session.ts';

/** A `Client`, a `PoolClient` or a `Pool` of the pg package. */
export interface PostgresClient {
  /** Runs a statement. */
  query(text: string): Promise<unknown>;
}

/** Where and how `loadPostgres` loads. With neither `connectionString` nor `client`, the `PG*` variables apply. */
export interface LoadPostgresOptions extends QueryOptions {
  /** Such as `postgres://user@host:5432/database`. */
  connectionString?: string | undefined;
  /** It is left open. If it is in a transaction, the load becomes part of that. */
  client?: PostgresClient | undefined;
  /** `name` or `schema.name`, with case as written. Put a part that has a dot in double quotes. */
  table: string;
  /** `'create'`, the default, needs a new name; `'append'` matches columns by name; `'replace'` drops any old table, or empties a partition or its parent. */
  mode?: 'create' | 'append' | 'replace' | undefined;
}

const RULES: Rules<LoadPostgresOptions> = {
  ...QUERY_RULES,
  connectionString: rule.text,
  // A failed rule would show the value, which may be a URL with a password.
  client: rule.anything,
  table: rule.text,
  mode: rule.oneOf('create', 'append', 'replace'),
};

/** Which of the result's columns are bound for columns of the table that pass a test. */
function boundFor(columns: readonly ServerColumn[], test: (column: ServerColumn) => boolean): ColumnTest {
  const names = new Set(columns.filter(test).map(({ name }) => name));
  return (name) => names.has(clipped(name));
}

/** The plan, with a file's cells left as they are written where the table can take them so. */
async function planForTable(
  session: Session,
  plan: Plan<QuerySource>,
  table: string,
  mode: LoadMode,
  signal: AbortSignal | undefined,
): Promise<Plan<QuerySource>> {
  if (mode === 'create' || !sourcesOf(plan).some((source) => source.withDigits !== undefined)) return plan;
  // A failure must not end a transaction of the caller's.
  await session.begin();
  const columns = await session
    .interruptibly(signal, () => existingColumns(session, table, mode))
    .catch((error: unknown) => {
      signal?.throwIfAborted();
      throw error;
    });
  await session.rollBack();
  return keepingDigits(
    keepingSpelling(plan, boundFor(columns, wantsSpelling)),
    boundFor(columns, wantsDigits),
  );
}

function droppedRowsWarnings(sent: number, stored: number): Warning[] {
  const message = `PostgreSQL stored ${stored} of the ${plural(sent, 'row')} that it was sent. A trigger on the table has dropped the others, or put them elsewhere.`;
  return stored < sent ? [{ code: 'ROWS_NOT_STORED', message }] : [];
}

/**
 * Streams a table or a query's result into PostgreSQL through COPY, in one transaction: all rows arrive, or
 * the database stays as it was. A value that its column would round or cut is refused.
 */
export async function loadPostgres(data: Table | Query, options: LoadPostgresOptions): Promise<WriteSummary> {
  if (!isRecord(options))
    throw invalidArgument('The options must be an object, such as { connectionString, table }.');
  checkOptions<LoadPostgresOptions>(options, RULES);
  checkValue('table', options.table, rule.text);
  const { connectionString, client, mode = 'create', signal } = options;
  if (client !== undefined && connectionString !== undefined)
    throw invalidArgument('Give connectionString or client, not both.');
  const table = sqlTableName(options.table);
  const plan = planOf(data);
  loadPeer('pg-copy-streams', PEERS);
  signal?.throwIfAborted();

  const session = new Session(
    await (client === undefined ? connect(connectionString, signal) : borrow(client, signal)),
  );
  try {
    const threads = options.threads ?? loadThreads(plan, session.client.host);
    const rows = queryOf(await planForTable(session, plan, table, mode, signal));
    const hasDecimalCommas = sourcesOf(plan).some((source) => source.hasDecimalCommas);
    let warnings: Warning[] = [];
    const summary = await writeWith(rows, { ...options, threads }, false, async (run, flow) => {
      await session.begin();
      try {
        return await session.interruptibly(run.options.signal, async () => {
          const destination = await prepareDestination(session, table, mode, flow.fields);
          const exact = withDigitsOnlyIn(flow, boundFor(destination.columns, wantsDigits));
          const { sent, stored } = await copyFlow(session.client, run, exact, destination, hasDecimalCommas);
          warnings = [...cutNameWarnings(flow.fields), ...droppedRowsWarnings(sent, stored)];
          return stored;
        });
      } catch (error) {
        // A scan whose types have changed starts again from here.
        await session.rollBack();
        throw error;
      }
    });
    await session.commit();
    return { ...summary, warnings: [...summary.warnings, ...warnings] };
  } finally {
    await session.close();
  }
}
