import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { copyBytes, fileError, StridaError } from '@strida/runtime';

/** What tells one state of a file from another. */
export interface FileIdentity {
  readonly path: string;
  readonly size: number;
  readonly ino: number;
  readonly mtimeMs: number;
}

/** From `start` up to the next one's, an input's bytes lie `shift` further on in a spool. */
export interface FileExtent {
  readonly start: number;
  readonly shift: number;
}

interface Bounds {
  /** Reading stops here. */
  readonly end: number;
  /** `end` is the end of the data, and not only of what may be read for now. */
  readonly isLast: boolean;
}

export interface MemorySpan extends Bounds {
  readonly start: number;
  readonly pieces: readonly Uint8Array[];
}

/** Bytes of an input, described so that any thread can read them. Positions count from the input's start. */
export type Span =
  | MemorySpan
  | (Bounds & { readonly parts: readonly MemorySpan[] })
  | (Bounds & { readonly file: FileIdentity; readonly name: string | undefined })
  | (Bounds & {
      readonly descriptor: number;
      readonly extents: readonly FileExtent[];
      readonly name: string | undefined;
    });

/** Copies `length` bytes from `position` in the input to `at` in `target`. */
export type ReadInto = (target: Uint8Array, at: number, position: number, length: number) => void;

function readPieces(start: number, pieces: readonly Uint8Array[]): ReadInto {
  return (target, at, position, length) => {
    let offset = position - start;
    for (const piece of pieces) {
      if (offset < piece.length && offset + length > 0) {
        copyBytes(piece.subarray(Math.max(offset, 0), offset + length), target, at + Math.max(-offset, 0));
      }
      offset -= piece.length;
    }
  };
}

/** The parts are in order, and each read lies within one. */
function readParts(parts: readonly MemorySpan[]): ReadInto {
  const reads = parts.map(({ start, pieces }) => readPieces(start, pieces));
  return (target, at, position, length) =>
    reads[parts.findIndex(({ end }) => end > position)]?.(target, at, position, length);
}

function fileChanged(file: string | undefined): StridaError {
  const message =
    'the file changed while it was being read. Read it again once it is complete, or read a copy.';
  return new StridaError('FILE_CHANGED', message, { file });
}

function readFile(descriptor: number, name: string | undefined): ReadInto {
  return (target, at, position, length) => {
    for (let done = 0; done < length;) {
      const count = readSync(descriptor, target, at + done, length - done, position + done);
      if (count === 0) throw fileChanged(name);
      done += count;
    }
  };
}

function readExtents(read: ReadInto, extents: readonly FileExtent[]): ReadInto {
  return (target, at, position, length) => {
    for (const [index, { start, shift }] of extents.entries()) {
      const from = Math.max(start, position);
      const to = Math.min(extents[index + 1]?.start ?? Infinity, position + length);
      if (from < to) read(target, at + from - position, from + shift, to - from);
    }
  };
}

/** Opens the span for the length of `use`. Each task opens a file anew, so a long list holds none open. */
export function withSpan<Result>(span: Span, use: (read: ReadInto) => Result): Result {
  if ('pieces' in span) return use(readPieces(span.start, span.pieces));
  if ('parts' in span) return use(readParts(span.parts));
  const { name } = span;
  let descriptor: number | undefined;
  try {
    if ('descriptor' in span) return use(readExtents(readFile(span.descriptor, name), span.extents));
    const { file } = span;
    descriptor = openSync(file.path, 'r');
    const result = use(readFile(descriptor, name));
    const { size, ino, mtimeMs } = fstatSync(descriptor);
    if (size !== file.size || ino !== file.ino || mtimeMs !== file.mtimeMs) throw fileChanged(name);
    return result;
  } catch (error) {
    throw fileError(error, name);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
