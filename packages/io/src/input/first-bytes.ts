// How a source starts, out of gzip, for choosing its reader. Whatever is wrong with it is left for that reader to say.
import { statSync } from 'node:fs';
import type * as Zlib from 'node:zlib';
import { fileError, loadModule } from '@strida/runtime';
import { byteStreamOf, type ByteStream, type WebStream } from './byte-stream.ts';
import { HEAD_BYTES, isGzip, withHead } from './decoded-stream.ts';
import { streamPath, type Source } from './sources.ts';
import { withSpan } from './span.ts';

const NOTHING = Buffer.alloc(0);

function unpacked(head: Buffer): Buffer {
  if (!isGzip(head)) return head;
  const { gunzipSync, constants } = loadModule<typeof Zlib>('node:zlib');
  try {
    return gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, HEAD_BYTES);
  } catch {
    return NOTHING;
  }
}

export function headOfBytes(bytes: Uint8Array): Buffer {
  return unpacked(Buffer.from(bytes.subarray(0, HEAD_BYTES)));
}

export function headOfFile(path: string): Buffer {
  try {
    const stats = statSync(path);
    // Even opening a named pipe would disturb its writer.
    if (!stats.isFile()) return NOTHING;
    const head = Buffer.alloc(Math.min(stats.size, HEAD_BYTES));
    const span = { file: { ...stats, path }, name: path, end: head.length, isLast: false };
    withSpan(span, (read) => read(head, 0, 0, head.length));
    return unpacked(head);
  } catch {
    return NOTHING;
  }
}

/** Reads the start of a stream, and gives a stream of all the bytes to use in its place. */
export async function headOfStream(
  source: WebStream | AsyncIterable<unknown>,
  signal: AbortSignal | undefined,
): Promise<[head: Buffer, whole: WebStream]> {
  signal?.throwIfAborted();
  const path = streamPath(source as Source);
  const stream = byteStreamOf(source);
  let abort!: () => void;
  try {
    const [head, whole] = await new Promise<[Buffer, ByteStream]>((resolve, reject) => {
      signal?.addEventListener('abort', (abort = () => reject(signal.reason as Error)));
      withHead(stream).then(resolve, reject);
    });
    const reader = {
      read: () => whole.read().then((value) => ({ done: !value, value })),
      cancel: () => Promise.resolve(whole.cancel()),
    };
    return [unpacked(head), Object.assign({ getReader: () => reader }, { path })];
  } catch (error) {
    stream.cancel();
    throw fileError(error, path);
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
