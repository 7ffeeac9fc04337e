import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bytesOf, invalidArgument, nextTurn, shown } from '@strida/runtime';
import { byteStreamOf, streamOfBytes, type ByteStream, type WebStream } from './byte-stream.ts';
import { DecodedStream, foreignEncoding, HEAD_BYTES, isGzip, type Expected } from './decoded-stream.ts';
import { fileInput, sharedInput, type Input } from './input.ts';
import { notASource, pathError } from './mistakes.ts';
import { withSpan } from './span.ts';
import { PIECE_BYTES, StreamInput } from './stream-input.ts';

/** A path, a file URL, a list of them, bytes, or a Node or web stream. */
export type Source =
  | string
  | URL
  | readonly (string | URL)[]
  | Uint8Array
  | ArrayBufferLike
  | AsyncIterable<Uint8Array | string>
  | WebStream;

function pathOf(location: unknown): string {
  if (typeof location === 'string' && !location.startsWith('file://')) return location;
  if (typeof location !== 'string' && !(location instanceof URL)) {
    throw invalidArgument(`A list of sources must hold paths or file URLs, not ${shown(location)}.`);
  }
  try {
    return fileURLToPath(location);
  } catch {
    throw invalidArgument('A URL must be a file URL. For any other, fetch it and pass response.body.');
  }
}

/** Whether the reader can take bytes that start like this as they are. */
function isDirect(head: Buffer, file: string | undefined, expected: Expected): boolean {
  expected.checkHead(head, file);
  return !isGzip(head) && foreignEncoding(head, expected.encoding) === undefined;
}

function openStream(stream: ByteStream, name: string | undefined, expected: Expected, size?: number): Input {
  return new StreamInput(new DecodedStream(stream, name, expected, size), name);
}

function openPath(name: string, expected: Expected): Input {
  if (name === '') throw invalidArgument('The path is empty.');
  let stats;
  try {
    stats = statSync(name);
  } catch (cause) {
    throw pathError(cause, name);
  }
  const { size, ino, mtimeMs } = stats;
  const path = resolve(name);
  // Files that the system makes up as they are read claim to be empty.
  const file = stats.isFile() && size > 0 ? { path, size, ino, mtimeMs } : undefined;
  const readAt = (position: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(Math.min(length, size - position));
    withSpan({ file: file!, name, end: size, isLast: true }, (read) =>
      read(bytes, 0, position, bytes.length),
    );
    return bytes;
  };
  if (file && isDirect(readAt(0, HEAD_BYTES), name, expected)) return fileInput(file, name);
  async function* contents(): AsyncGenerator<unknown> {
    if (!file) yield* createReadStream(path, { highWaterMark: PIECE_BYTES });
    else
      for (let position = 0; position < size; position += PIECE_BYTES) {
        await nextTurn();
        yield readAt(position, PIECE_BYTES);
      }
  }
  return openStream(byteStreamOf(contents()), name, expected, file?.size);
}

function openBytes(bytes: Uint8Array, expected: Expected): Input {
  const stream = streamOfBytes(bytes, PIECE_BYTES);
  if (!isDirect(Buffer.from(bytes.subarray(0, HEAD_BYTES)), undefined, expected))
    return openStream(stream, undefined, expected);
  return bytes.buffer instanceof SharedArrayBuffer
    ? sharedInput(bytes)
    : new StreamInput(stream, undefined, bytes.length);
}

/** Undefined for bytes and streams. */
export function pathsOf(source: Source): string[] | undefined {
  if (typeof source === 'string' || source instanceof URL) return [pathOf(source)];
  if (!Array.isArray(source)) return undefined;
  if (source.length === 0) throw invalidArgument('The list of files is empty.');
  return source.map(pathOf);
}

export function isStream(source: unknown): source is WebStream | AsyncIterable<unknown> {
  return (
    typeof source === 'object' && source !== null && ('getReader' in source || Symbol.asyncIterator in source)
  );
}

/** The file behind a stream from `fs.createReadStream`. */
export function streamPath(source: Source): string | undefined {
  const path = (source as { path?: unknown } | undefined)?.path;
  return typeof path === 'string' ? path : undefined;
}

/** For a source that is neither files nor a stream. */
export function bytesOfSource(source: Source): Uint8Array {
  if (ArrayBuffer.isView(source)) return bytesOf(source);
  if (source instanceof ArrayBuffer || source instanceof SharedArrayBuffer) return new Uint8Array(source);
  throw notASource(source);
}

/** The inputs that a source stands for. Each must be closed. */
export function openSource(source: Source, expected: Expected): Input[] {
  const paths = pathsOf(source);
  if (paths) return paths.map((path) => openPath(path, expected));
  if (isStream(source)) return [openStream(byteStreamOf(source), streamPath(source), expected)];
  return [openBytes(bytesOfSource(source), expected)];
}
