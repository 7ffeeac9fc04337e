import type { Writable } from 'node:stream';
import { copyBytes, StridaError } from '@strida/runtime';

/** A Node or web stream, described by what is used of it, so that no type package is needed. */
export type StreamTarget =
  | { write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown; end(): unknown }
  | {
      getWriter(): {
        write(bytes: Uint8Array): Promise<void>;
        close(): Promise<void>;
        abort(reason?: unknown): Promise<void>;
      };
    };

export interface OpenTarget {
  readonly write: (bytes: Uint8Array) => Promise<void>;
  end(): Promise<void>;
  fail(error: unknown): void;
}

// Small enough for the allocator to reuse, and for a slow reader to hold the writer back promptly.
const PIECE_BYTES = 64 * 1024;

/** A server that has sent no headers can still answer with an error. */
function canStillAnswer(stream: object): boolean {
  return ('writeHead' in stream || 'respond' in stream) && 'headersSent' in stream && !stream.headersSent;
}

function openNodeStream(stream: Writable, interrupt: (error: unknown) => void): OpenTarget {
  // The process's own streams outlive any one write.
  const isKept = ([1, 2] as unknown[]).includes((stream as { fd?: number }).fd);
  const closed = (): void => {
    if (!stream.writableFinished)
      interrupt(new StridaError('IO_ERROR', 'The stream closed before all was written.'));
  };
  stream.on('error', interrupt).on('close', closed);
  const letGo = (): unknown => stream.off('error', interrupt).off('close', closed);
  const calling = (call: (done: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => call((error) => (error ? reject(stream.errored ?? error) : resolve())));
  return {
    write: (bytes) => calling((done) => stream.write(bytes, done)),
    async end() {
      // A duplex stream finishes only once its reader has caught up, which may be after this call.
      if (!isKept)
        await ('read' in stream ? Promise.resolve(stream.end()) : calling((done) => stream.end(done)));
      letGo();
    },
    fail: (error) =>
      isKept || canStillAnswer(stream) ? letGo() : stream.destroy(error instanceof Error ? error : undefined),
  };
}

export function openStreamTarget(target: StreamTarget, signal: AbortSignal | undefined): OpenTarget {
  let failure: { error: unknown } | undefined;
  let wake: ((error: unknown) => void) | undefined;
  const interrupt = (error: unknown): void => {
    failure ??= { error };
    wake?.(failure.error);
  };
  const abort = (): void => interrupt(signal?.reason);
  // A stream whose reader has gone may never call back.
  const unlessInterrupted = (act: () => Promise<void>): Promise<void> =>
    new Promise((resolve, reject) => {
      if (failure) throw failure.error;
      wake = reject;
      act().then(resolve, reject);
    });

  const writer = 'getWriter' in target ? target.getWriter() : undefined;
  const stream: OpenTarget = writer
    ? {
        write: (bytes) => writer.write(bytes),
        end: () => writer.close(),
        fail: (error) => void writer.abort(error).catch(() => {}),
      }
    : openNodeStream(target as Writable, interrupt);
  signal?.addEventListener?.('abort', abort);
  return {
    // A stream may keep what it is given, so it gets copies.
    async write(bytes) {
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        const piece = Buffer.allocUnsafeSlow(Math.min(PIECE_BYTES, bytes.length - at));
        copyBytes(bytes.subarray(at, at + piece.length), piece);
        await unlessInterrupted(() => stream.write(piece));
      }
    },
    end: () =>
      unlessInterrupted(() => stream.end()).finally(() => signal?.removeEventListener('abort', abort)),
    fail(error) {
      signal?.removeEventListener?.('abort', abort);
      stream.fail(error);
    },
  };
}
