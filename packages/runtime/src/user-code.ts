import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { invalidArgument } from './errors.ts';
import { shown } from './messages.ts';

/** The URL by which any thread can import a module of the user's. */
export function moduleUrl(module: unknown): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== 'string')
    throw invalidArgument(`The module must be a URL or a path, not ${shown(module)}.`);
  return /^(file|data):/.test(module) ? module : pathToFileURL(resolve(module)).href;
}

/** Node's own error names no file for a syntax error, and one of strida's for a module that is missing. */
function notLoaded(url: string, error: unknown): never {
  if (!(error instanceof Error)) throw error;
  const { name, code, message } = error as NodeJS.ErrnoException;
  const isMissing = url.startsWith('file:') && !existsSync(new URL(url));
  const reason = isMissing ? 'there is no such file.' : `${name}: ${message}`;
  throw Object.assign(new Error(`The module ${url} cannot be loaded: ${reason}`, { cause: error }), {
    name,
    code,
  });
}

export async function importFunction<Call>(url: string): Promise<Call> {
  const { default: call } = (await import(url).catch((cause) => notLoaded(url, cause))) as {
    default?: unknown;
  };
  if (typeof call !== 'function') throw invalidArgument(`The default export of ${url} must be a function.`);
  return call as Call;
}

/** Waits for the user's code, which may never end, only until the signal is aborted. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  let abort!: () => void;
  const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', (abort = () => resolve())));
  if (signal.aborted) abort();
  return Promise.race([work, aborted.then(() => signal.throwIfAborted() as never)]).finally(() =>
    signal.removeEventListener('abort', abort),
  );
}
