// libpq's settings for TLS and for waiting, which pg reads in a way of its own: it takes `prefer` for `verify-full`.
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { checkValue, fileError, invalidArgument, rule } from '@strida/runtime';

/** Each parameter of a URL, with the variable that stands in for it. */
const VARIABLES = {
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  connect_timeout: 'PGCONNECT_TIMEOUT',
};
// The last is pg's own.
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];

export interface ConnectPlan {
  /** Without the parameters that are dealt with here. */
  readonly connectionString: string | undefined;
  /** 0 for no limit. */
  readonly timeoutMs: number;
  /** What to try, in turn. Undefined leaves it to pg. */
  tlsAttempts(): (ConnectionOptions | false | undefined)[];
}

function contentOf(path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (cause) {
    throw fileError(cause, path);
  }
}

function homeFile(name: string): string | undefined {
  const path = join(homedir(), '.postgresql', name);
  return existsSync(path) ? path : undefined;
}

export function connectPlan(url: string | undefined): ConnectPlan {
  const [, start, query = ''] = /^([^?]*)(?:\?([^]*))?$/.exec(url ?? '')!;
  const parameters = new URLSearchParams(query);
  const setting = (name: keyof typeof VARIABLES): string | undefined =>
    parameters.getAll(name).at(-1) || process.env[VARIABLES[name]] || undefined;
  const seconds = Number(setting('connect_timeout') ?? 0);
  if (!Number.isFinite(seconds)) throw invalidArgument('connect_timeout must be a number of seconds.');
  const timeoutMs = Math.min(Math.max(1000 * seconds, 0), 2 ** 31 - 1);
  // Whoever uses pg's own parameter gets pg's meaning.
  if (parameters.has('ssl') && !parameters.has('sslmode'))
    return { connectionString: url, timeoutMs, tlsAttempts: () => [undefined] };

  const root = setting('sslrootcert');
  const isDirect = (parameters.get('sslnegotiation') ?? process.env.PGSSLNEGOTIATION) === 'direct';
  // Certificates in a URL show that TLS is meant, so they never lead to a plain connection.
  const isMeant =
    isDirect || root === 'system' || ['sslrootcert', 'sslcert'].some((name) => parameters.has(name));
  const mode = setting('sslmode') ?? (isMeant ? 'verify-full' : 'prefer');
  checkValue('sslmode', mode, rule.oneOf(...MODES));
  function tlsAttempts(): (ConnectionOptions | false)[] {
    if (mode === 'disable') return [false];
    const ca = root === 'system' ? undefined : contentOf(root ?? homeFile('root.crt'));
    const tls: ConnectionOptions = {
      ca,
      cert: contentOf(setting('sslcert') ?? homeFile('postgresql.crt')),
      key: contentOf(setting('sslkey') ?? homeFile('postgresql.key')),
      rejectUnauthorized:
        mode !== 'no-verify' && (mode.startsWith('verify') || ca !== undefined || root === 'system'),
      // A public authority vouches for anyone's name, so with those the name is always checked.
      ...(ca && mode !== 'verify-full' && { checkServerIdentity: () => undefined }),
    };
    return mode === 'prefer' ? [tls, false] : mode === 'allow' ? [false, tls] : [tls];
  }
  const others = query
    .split('&')
    .filter((pair) => pair !== '' && !/^ssl=/.test(pair) && !Object.hasOwn(VARIABLES, pair.split('=')[0]));
  const connectionString = url && (others.length > 0 ? `${start}?${others.join('&')}` : start);
  return { connectionString, timeoutMs, tlsAttempts };
}
