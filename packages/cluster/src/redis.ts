import { invalidArgument, loadPeer, StridaError } from '@strida/runtime';
import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';

export const QUEUE = 'strida';
export const keyOf = (name: string): string => `bull:${QUEUE}:${name}`;
/** Workers keep this key alive, since not every server will list its clients. */
export const WORKER_SEEN = 'worker-seen';
const CONNECT_MS = 3000;
const RETRY_MS = 250;

const FORBIDDEN = /\bNOPERM\b|can't (run|access)|unknown command/;
/** What a reply of the server's means. */
const REFUSALS: [RegExp, cause: string][] = [
  [/\bREADONLY\b/, 'is a read-only replica. Name its primary'],
  [/\bOOM\b/, 'is out of memory. Free some, or raise its maxmemory'],
  [/\bMISCONF\b/, 'takes no writes, since it cannot save its data. See its log'],
  [FORBIDDEN, 'does not allow this user all that a cluster needs'],
];

/** A connection to Redis, and BullMQ. */
export interface Broker {
  readonly bullmq: typeof BullMQ;
  readonly connection: Redis;
  /** Host and port alone, for messages. */
  readonly address: string;
  /** An error's text without the password. */
  readonly describe: (error: unknown) => string;
  /** For an error of the client's or a refusal by the server. */
  readonly failure: (error: unknown) => StridaError;
}

function isEncoded(text: string): boolean {
  try {
    // The result is used, or the bundler would drop the call.
    return decodeURIComponent(text) !== '';
  } catch {
    return false;
  }
}

export function checkUrl(redis: unknown): URL {
  if (typeof redis === 'string' && /^rediss?:\/\/./.test(redis) && URL.canParse(redis) && isEncoded(redis)) {
    const url = new URL(redis);
    // An unescaped / ? or # in a password makes its first piece the port, which messages do show.
    if (/^\/?\d*$/.test(url.pathname) && !/[@#]/.test(url.search + url.hash)) return url;
  }
  // The text is not repeated, since it may hold a password.
  throw invalidArgument(
    'The Redis URL must look like redis://host:6379 or rediss://:password@host:6380/0, with / ? # % in a password percent-encoded.',
  );
}

export const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === 'ReplyError';
export const isForbidden = (error: unknown): boolean =>
  isRefusal(error) && FORBIDDEN.test((error as Error).message);

/** Writes a key that goes by itself. It does so in a script, as BullMQ does, so it is refused when BullMQ would be. */
export async function setBriefly({ connection }: Broker, name: string, ms: number): Promise<void> {
  await connection.eval("return redis.call('SET', KEYS[1], 1, 'PX', ARGV[1])", 1, keyOf(name), ms);
}

/** BullMQ never recovers from a refusal of INFO, and its scripts use keys that a Redis Cluster would keep apart. */
async function checkServer(connection: Redis): Promise<void> {
  const info = await connection.info().catch((error: Error) => {
    throw new Error(`it must allow INFO (${error.message})`);
  });
  if (/^cluster_enabled:1/m.test(info))
    throw new Error('it is part of a Redis Cluster, and the queue needs a single server');
}

/** Fails within seconds if there is no server. Once connected, it reconnects for as long as it is open. */
export async function connect(redis: unknown): Promise<Broker> {
  const url = checkUrl(redis);
  const install = 'bullmq ioredis';
  const bullmq = loadPeer<typeof BullMQ>('bullmq', install);
  const { default: Client } = loadPeer<{ default: typeof Redis }>('ioredis', install);
  const secrets = [
    url.password,
    decodeURIComponent(url.password),
    url.searchParams.get('password') ?? '',
  ].filter(Boolean);
  const describe = (error: unknown): string => {
    const { message, code } = error as NodeJS.ErrnoException;
    return secrets.reduce((text, secret) => text.replaceAll(secret, '…'), message || code || String(error));
  };
  const address = `${url.hostname}:${url.port || 6379}`;
  function failure(error: unknown): StridaError {
    // A script's place in a reply differs from call to call, and tells a user nothing.
    const reply = describe(error).replace(/ script: .*/, '');
    const cause = REFUSALS.find(([pattern]) => pattern.test(reply))?.[1];
    return new StridaError('CLUSTER_UNAVAILABLE', `Redis at ${address}${cause ? ` ${cause}` : ''}: ${reply}`);
  }

  const connection = new Client(redis as string, {
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MS,
    // That check prints a line of its own if INFO is refused, so it waits until INFO is known to work.
    enableReadyCheck: false,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
      // The listener stays: later errors end in a reconnection.
      connection.once('ready', () => void checkServer(connection).then(resolve, reject)).on('error', reject);
    });
    connection.options.enableReadyCheck = true;
  } catch (error) {
    connection.disconnect();
    // No cause is kept, for the client's errors carry the command that had the password in it.
    throw new StridaError(
      'CLUSTER_UNAVAILABLE',
      `Cannot use Redis at ${address}: ${describe(error)}. Check the URL, and that the server runs.`,
    );
  } finally {
    clearTimeout(timer);
  }
  return { bullmq, connection, address, describe, failure };
}
