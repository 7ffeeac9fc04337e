import { invalidArgument, loadPeer, StridaError } from '@strida/core';
import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';

export const QUEUE = 'strida';
const CONNECT_MS = 3000;
const RETRY_MS = 250;

/** A connection to Redis, and BullMQ. */
export interface Broker {
  readonly bullmq: typeof BullMQ;
  readonly connection: Redis;
  /** Host and port alone, for messages. */
  readonly address: string;
  /** An error's text without the password. */
  readonly describe: (error: unknown) => string;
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

  const connection = new Client(redis as string, {
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${CONNECT_MS / 1000} s`)), CONNECT_MS);
      // The listener stays: later errors end in a reconnection.
      connection.once('ready', resolve).on('error', reject);
    });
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
  return { bullmq, connection, address, describe };
}
