import type { Readable } from 'node:stream';
import type { NDArray } from '@strida/core';
import { copyRange, writeWholeFile, type SizedInput, type Span } from '@strida/io';
import { fileError, invalidArgument, loadModule, printable, quoted, StridaError } from '@strida/runtime';
import type { Entry, ZipFile } from 'yauzl';
import { badFormat } from './header.ts';
import { encodeNpy, readNpy } from './npy.ts';

// Deflate cannot pack more than 258 bytes into two bits.
const MAX_DEFLATE_RATIO = 1032;
// Small enough that the checksum of one piece does not hold up the event loop.
const PIECE_BYTES = 1024 * 1024;

async function readEntry(zip: ZipFile, entry: Entry, place: string): Promise<NDArray> {
  const { compressedSize, uncompressedSize } = entry;
  if (uncompressedSize > compressedSize * MAX_DEFLATE_RATIO) {
    throw badFormat(
      place,
      `the entry claims ${uncompressedSize} bytes, which its ${compressedSize} cannot hold.`,
    );
  }
  // yauzl stops a stream that outgrows its claim, but leaves the checksum to us. Node has crc32 from 20.15.
  const { crc32 }: { crc32?: (bytes: Uint8Array, sum: number) => number } = await import('node:zlib');
  const stream = await zip.openReadStreamPromise(entry);
  const pieces = stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  const held: Uint8Array[] = [];
  let [start, length, sum] = [0, 0, 0];
  /** Unpacks up to `to`, and lets go of what lies before `from`, for the entry is read from front to back. */
  async function advance(from: number, to: number): Promise<void> {
    for (;;) {
      while (held.length > 0 && start + held[0].length <= from) start += held.shift()!.length;
      const piece = length < to && (await pieces.next()).value;
      if (!piece) return;
      held.push(piece);
      length += piece.length;
      sum = crc32?.(piece, sum) ?? 0;
    }
  }
  async function span(from: number, to: number): Promise<Span> {
    await advance(from, to);
    if (length < to) throw badFormat(place, 'the entry is cut off.');
    return { start, pieces: [...held], end: to, isLast: to === uncompressedSize };
  }
  try {
    const array = await readNpy({ name: place, size: uncompressedSize, span, close: () => {} });
    await advance(Infinity, Infinity);
    if (crc32 !== undefined && sum !== entry.crc32)
      throw badFormat(place, 'the entry is damaged: its checksum is wrong.');
    return array;
  } finally {
    stream.destroy();
  }
}

async function openZip(input: SizedInput): Promise<ZipFile> {
  const { RandomAccessReader, fromRandomAccessReaderPromise } = loadModule<typeof import('yauzl')>('yauzl');
  const { Readable } = await import('node:stream');
  async function* piecesBetween(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < Math.min(end, input.size); at += PIECE_BYTES) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, end - at, input.size - at));
      await copyRange(input, at, piece);
      yield piece;
    }
  }
  class InputReader extends RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      return Readable.from(piecesBetween(start, end), { objectMode: false });
    }

    override read(
      buffer: Buffer,
      at: number,
      length: number,
      position: number,
      done: (error: Error | null, count?: number) => void,
    ): void {
      const count = Math.max(Math.min(length, input.size - position), 0);
      copyRange(input, position, buffer.subarray(at, at + count)).then(() => done(null, count), done);
    }
  }
  // Names are only keys here, so yauzl's checks of them as paths are turned off.
  return fromRandomAccessReaderPromise(new InputReader(), input.size, {
    decodeStrings: false,
    autoClose: false,
  });
}

/** Every array of an archive, by name. */
export async function readNpz(input: SizedInput): Promise<Record<string, NDArray>> {
  const { name: file, size } = input;
  const arrays = Object.create(null) as Record<string, NDArray>;
  let zip: ZipFile | undefined;
  try {
    zip = await openZip(input);
    let packed = 0;
    for await (const entry of zip.eachEntry()) {
      // Entries that share their bytes could unpack to any size.
      if ((packed += entry.compressedSize) > size)
        throw badFormat(file, 'the entries claim more bytes than the archive has.');
      const name = entry.fileNameRaw.toString('utf8');
      if (name.endsWith('/')) continue;
      const key = name.replace(/\.npy$/, '');
      if (key in arrays) throw badFormat(file, `the archive holds ${quoted(key)} twice.`);
      arrays[key] = await readEntry(zip, entry, `${file}/${printable(name)}`);
    }
    return arrays;
  } catch (cause) {
    const error = fileError(cause, file);
    if (error instanceof StridaError) throw error;
    throw badFormat(file, `the npz archive is cut off or damaged (${(cause as Error).message}).`, cause);
  } finally {
    zip?.close();
  }
}

function* inPieces(parts: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const part of parts) {
    for (let at = 0; at < part.length; at += PIECE_BYTES) yield part.subarray(at, at + PIECE_BYTES);
  }
}

export async function writeNpz(file: string, arrays: [string, NDArray][], compress: boolean): Promise<void> {
  const entries = arrays.map(([name, array]) => {
    if (
      /^\/|^[a-z]:|[\\\0]|(^|\/)\.\.\//i.test(name) ||
      !name.isWellFormed() ||
      Buffer.byteLength(name) > 0xffff - 4
    ) {
      throw invalidArgument(
        `A zip archive cannot hold the name ${quoted(name)}. Use one that is a short, relative path.`,
      );
    }
    return { name, ...encodeNpy(array) };
  });
  const { Readable } = await import('node:stream');
  await writeWholeFile(file, async (write) => {
    const zip = new (loadModule<typeof import('yazl')>('yazl').ZipFile)();
    const output = zip.outputStream as Readable;
    const fail = (error: Error): void => void output.destroy(error);
    zip.on('error', fail);
    for (const { name, size, parts } of entries) {
      // A fixed time, so that the same arrays give the same file.
      const options = { compress, size, mtime: new Date(1980, 0, 1), forceDosTimestamp: true };
      zip.addReadStreamLazy(`${name}.npy`, options, (give) =>
        give(null, Readable.from(inPieces(parts), { objectMode: false }).on('error', fail)),
      );
    }
    zip.end();
    for await (const bytes of output) await write(bytes as Uint8Array);
  });
}
