import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bytesOf, fileError, invalidArgument, shown, StridaError } from '@strida/core';
import { byteStreamOf, streamOfBytes, type WebStream } from './byte-stream.ts';
import { fileInput, sharedInput, type Input } from './input.ts';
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

function openPath(name: string): Input {
  if (name === '') throw invalidArgument('The path is empty.');
  let stats;
  try {
    stats = statSync(name);
  } catch (cause) {
    if (!/[\n\0]/.test(name)) throw fileError(cause, name);
    const message = 'A string is taken as a path. To read text that is in memory, pass Buffer.from(text).';
    throw new StridaError('FILE_NOT_FOUND', message);
  }
  const { size, ino, mtimeMs } = stats;
  const path = resolve(name);
  // Files that the system makes up as they are read claim to be empty.
  if (stats.isFile() && size > 0) return fileInput({ path, size, ino, mtimeMs }, name);
  async function* contents(): AsyncGenerator<unknown> {
    yield* createReadStream(path, { highWaterMark: PIECE_BYTES });
  }
  return new StreamInput(byteStreamOf(contents()), name);
}

function openBytes(bytes: Uint8Array): Input {
  if (bytes.buffer instanceof SharedArrayBuffer) return sharedInput(bytes);
  return new StreamInput(streamOfBytes(bytes, PIECE_BYTES), undefined, bytes.length);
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

/** The inputs that a source stands for. Each must be closed. */
export function openSource(source: Source): Input[] {
  const paths = pathsOf(source);
  if (paths) return paths.map(openPath);
  if (ArrayBuffer.isView(source)) return [openBytes(bytesOf(source))];
  if (source instanceof ArrayBuffer || source instanceof SharedArrayBuffer)
    return [openBytes(new Uint8Array(source))];
  if (isStream(source)) {
    const { path } = source as { path?: unknown };
    return [new StreamInput(byteStreamOf(source), typeof path === 'string' ? path : undefined)];
  }
  throw invalidArgument(
    `A source must be a path, a file URL, a list of them, bytes or a stream, not ${shown(source)}.`,
  );
}
