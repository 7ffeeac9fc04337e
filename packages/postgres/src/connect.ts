import { invalidArgument, isRecord, loadPeer, StridaError } from '@strida/runtime';
import type { Client, ClientConfig, Pool } from 'pg';
import { connectPlan, type ConnectPlan } from './connect-plan.ts';
import { reasonOf } from './failures.ts';

/** A connection that one load has to itself. */
export interface Lease {
  readonly client: Client;
  /** Whether it was opened for the load, and so may be cut. */
  readonly isOwn: boolean;
  release(isBroken: boolean): Promise<void> | void;
}

export const PEERS = 'pg pg-copy-streams';

function connectFailure(cause: unknown): StridaError {
  const message = `Could not connect to PostgreSQL: ${reasonOf(cause)}. Check the connection URL or the PG* variables.`;
  return new StridaError('CONNECTION_FAILED', message, { cause });
}

const URL_START = /^(postgres(ql)?:\/\/|socket:|\/)/i;
// An unescaped / ? or # in a password makes its pieces the host, port or database, which messages do show.
const SPLIT_PASSWORD = /^[^/]*\/\/[^/?#]*(\/[^?]*@|[^#]*#|[^?]*\?[^=]*@)/;

const malformed = (): StridaError =>
  invalidArgument(
    'The connection URL must look like postgres://user:password@host:5432/database, with / ? # in a password percent-encoded.',
  );

function newClient({ connectionString, timeoutMs }: ConnectPlan, ssl: ClientConfig['ssl']): Client {
  const pg = loadPeer<typeof import('pg')>('pg', PEERS);
  try {
    return new pg.Client({
      connectionString,
      ssl,
      connectionTimeoutMillis: timeoutMs,
      keepAlive: true,
      fallback_application_name: 'strida',
    });
  } catch (cause) {
    // An error from parsing may hold the URL, so it is not kept as the cause.
    throw cause instanceof TypeError || cause instanceof URIError ? malformed() : connectFailure(cause);
  }
}

async function leaseOf(client: Client, signal: AbortSignal | undefined): Promise<Lease> {
  const cut = (): void => void client.connection.stream.destroy();
  // Whatever is running or runs next fails too, and reports it.
  client.on('error', () => {});
  signal?.addEventListener('abort', cut);
  try {
    await client.connect();
  } catch (cause) {
    cut();
    throw cause;
  } finally {
    signal?.removeEventListener('abort', cut);
  }
  return { client, isOwn: true, release: (isBroken) => (isBroken ? cut() : client.end()) };
}

// pg tells these apart by their words alone.
const NO_TLS = /does not support SSL/;
const NO_ANSWER = /^timeout expired|ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|UNREACH/;

export async function connect(url: string | undefined, signal: AbortSignal | undefined): Promise<Lease> {
  if (url !== undefined && (!URL_START.test(url) || SPLIT_PASSWORD.test(url))) throw malformed();
  const plan = connectPlan(url);
  // A Unix socket never has TLS.
  const isLocal = newClient(plan, {}).host.startsWith('/');
  const failures: unknown[] = [];
  for (const ssl of isLocal ? [false] : plan.tlsAttempts()) {
    const client = newClient(plan, ssl);
    try {
      return await leaseOf(client, signal);
    } catch (cause) {
      signal?.throwIfAborted();
      failures.push(cause);
      if (NO_ANSWER.test(reasonOf(cause))) break;
    }
  }
  // That a server lacks TLS is the news only if nothing else was tried.
  throw connectFailure(failures.find((cause) => !NO_TLS.test(reasonOf(cause))) ?? failures[0]);
}

async function checkOut(pool: Pool, signal: AbortSignal | undefined): Promise<Lease> {
  const waiting = pool.connect();
  let stop!: () => void;
  const aborted = new Promise<undefined>((resolve) => (stop = () => resolve(undefined)));
  signal?.addEventListener('abort', stop);
  const client = await Promise.race([waiting, aborted])
    .catch((cause: unknown) => Promise.reject(connectFailure(cause)))
    .finally(() => signal?.removeEventListener('abort', stop));
  if (client) return { client, isOwn: false, release: (isBroken) => client.release(isBroken) };
  waiting.then(
    (late) => late.release(),
    () => {},
  );
  throw signal!.reason;
}

const loading = new WeakSet<object>();

/** A caller's client, or one from a caller's pool. */
export async function borrow(given: unknown, signal: AbortSignal | undefined): Promise<Lease> {
  // A transaction needs one connection, and a pool's `query` takes any.
  if (isRecord(given) && 'totalCount' in given) return checkOut(given as unknown as Pool, signal);
  if (!isRecord(given) || typeof given.query !== 'function' || !isRecord(given.connection))
    throw invalidArgument(
      'client must be a Client or a Pool of the pg package. Give a URL as connectionString.',
    );
  // pg would hold its queries for ever.
  if (given._connected === false && given._connecting === false)
    throw invalidArgument('The client is not connected. Call client.connect() first.');
  if (loading.has(given))
    throw invalidArgument('The client is busy with another load. Await that one first, or pass a Pool.');
  loading.add(given);
  return { client: given as unknown as Client, isOwn: false, release: () => void loading.delete(given) };
}
