import {
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  rule,
  type Rules,
  loadPeer,
} from '@strida/core';
import {
  keepingSpelling,
  planOf,
  queryOf,
  sourcesOf,
  QUERY_RULES,
  writeWith,
  type Plan,
  type Query,
  type QuerySource,
  type QueryOptions,
  type Table,
  type Warning,
  type WriteSummary,
} from '@strida/table';
import { wantsSpelling } from './column-rules.ts';
import { borrow, connect, PEERS } from './connect.ts';
import { copyFlow } from './copy-flow.ts';
import { listColumns, prepareDestination } from './destination.ts';
import { loadThreads } from './load-threads.ts';
import { clipped, cutNameWarnings, sqlTableName } from './names.ts';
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
  /** `'create'`, the default, needs a new name; `'append'` matches columns by name; `'replace'` drops any old table. */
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

/** The plan, with a CSV file's cells left as text where they are bound for the table's text columns. */
async function planForAppend(
  session: Session,
  plan: Plan<QuerySource>,
  table: string,
  signal: AbortSignal | undefined,
): Promise<Plan<QuerySource>> {
  if (!sourcesOf(plan)[0].withText) return plan;
  // A failure must not end a transaction of the caller's.
  await session.begin();
  const columns = await session
    .interruptibly(signal, () => listColumns(session, table))
    .catch((error: unknown) => {
      signal?.throwIfAborted();
      throw error;
    });
  await session.rollBack();
  const names = new Set(columns.filter(wantsSpelling).map(({ name }) => name));
  return keepingSpelling(plan, (name) => names.has(clipped(name)));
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
    const rows = mode === 'append' ? queryOf(await planForAppend(session, plan, table, signal)) : data;
    let cutNames: Warning[] = [];
    const summary = await writeWith(rows, { ...options, threads }, false, async (run, flow) => {
      cutNames = cutNameWarnings(flow.fields);
      await session.begin();
      try {
        return await session.interruptibly(run.options.signal, async () =>
          copyFlow(session.client, run, flow, await prepareDestination(session, table, mode, flow.fields)),
        );
      } catch (error) {
        // A scan whose types have changed starts again from here.
        await session.rollBack();
        throw error;
      }
    });
    await session.commit();
    return { ...summary, warnings: [...summary.warnings, ...cutNames] };
  } finally {
    await session.close();
  }
}
