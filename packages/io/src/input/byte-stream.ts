import type { Readable } from 'node:stream';
import { invalidArgument, shown } from '@strida/runtime';

/** A web stream, described by what is used of it, so that the DOM's type and Node's both fit. */
export interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: unknown }>; cancel(): Promise<void> };
}

/** Every kind of stream behind one face. `cancel` also ends a `read` that is waiting. */
export interface ByteStream {
  /** The next bytes, good until the next call; undefined at the end. */
  read(): Promise<Uint8Array | undefined>;
  cancel(): void;
  readonly transcodedFrom?: string;
}

function ignore(): void {}

function asBytes(next: () => Promise<{ done?: boolean; value?: unknown }>): ByteStream['read'] {
  let halfPair = '';
  return async () => {
    const { done, value } = await next();
    if (done) return undefined;
    if (value instanceof Uint8Array) return value;
    if (typeof value !== 'string')
      throw invalidArgument(`A stream must give bytes or text, not ${shown(value)}.`);
    // A surrogate pair may be split between two strings.
    const text = halfPair + value;
    halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    return Buffer.from(halfPair ? text.slice(0, -1) : text);
  };
}

export function byteStreamOf(source: WebStream | AsyncIterable<unknown>): ByteStream {
  if ('getReader' in source) {
    const reader = source.getReader();
    return { read: asBytes(() => reader.read()), cancel: () => void reader.cancel().catch(ignore) };
  }
  const iterator = source[Symbol.asyncIterator]();
  return {
    read: asBytes(() => iterator.next()),
    cancel(): void {
      Promise.resolve(iterator.return?.()).catch(ignore);
      // `return` waits behind a read that may never end. A request is spared, for its server has yet to answer.
      if ('destroy' in source && !('httpVersion' in source))
        (source as Readable).on('error', ignore).destroy();
    },
  };
}

/** Bytes already in memory, a piece at a time so that no single copy holds up the event loop. */
export function streamOfBytes(bytes: Uint8Array, pieceBytes: number): ByteStream {
  let position = 0;
  return {
    read: () =>
      Promise.resolve(
        position < bytes.length ? bytes.subarray(position, (position += pieceBytes)) : undefined,
      ),
    cancel: ignore,
  };
}
