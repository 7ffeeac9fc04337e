import type * as Stream from 'node:stream';
import type * as Zlib from 'node:zlib';
import { loadModule, StridaError } from '@strida/runtime';
import { byteStreamOf, streamOfBytes, type ByteStream } from './byte-stream.ts';
import { transcoderFrom, utf16Order, UTF8, WINDOWS_1252 } from './encodings.ts';

// Each piece is a trip to zlib's thread and back.
const INFLATED_PIECE_BYTES = 1024 * 1024;
// For a file of this size, setting up a stream takes longer than inflating it.
const SMALL_FILE_BYTES = 64 * 1024;

/** How much of an input's start tells what it is. */
export const HEAD_BYTES = 2048;

/** What an input is taken to be. */
export interface Expected {
  /** The standard name of its text's encoding. Without one, UTF-16 is looked for. */
  readonly encoding: string | undefined;
  /** Sees the first bytes once they are out of gzip, and throws if they are something else's. */
  readonly checkHead: (head: Buffer, file: string | undefined) => void;
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The encoding to convert from before the reader sees the bytes. It knows UTF-8 and Windows-1252 itself. */
export function foreignEncoding(head: Buffer, given: string | undefined): string | undefined {
  if (given === undefined) return utf16Order(head);
  if (given.startsWith('utf-16')) return utf16Order(head.subarray(0, 2)) ?? given;
  return given === UTF8 || given === WINDOWS_1252 ? undefined : given;
}

export async function withHead(stream: ByteStream): Promise<[head: Buffer, whole: ByteStream]> {
  const first: Uint8Array[] = [];
  let hasEnded = false;
  let length = 0;
  while (length < HEAD_BYTES && !hasEnded) {
    const bytes = await stream.read();
    hasEnded = !bytes;
    // A piece is good only until the next is read.
    if (bytes) first.push((length += bytes.length) < HEAD_BYTES ? Uint8Array.from(bytes) : bytes);
  }
  const read = async (): Promise<Uint8Array | undefined> =>
    first.shift() ?? (hasEnded ? undefined : stream.read());
  return [Buffer.concat(first, Math.min(length, HEAD_BYTES)), { read, cancel: () => stream.cancel() }];
}

function inflated(stream: ByteStream, file: string | undefined): ByteStream {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let bytes; (bytes = await stream.read());) yield Buffer.from(bytes);
  }
  // Room on both sides keeps zlib's thread from waiting for this one.
  const options = {
    chunkSize: INFLATED_PIECE_BYTES,
    readableHighWaterMark: 8 * INFLATED_PIECE_BYTES,
    writableHighWaterMark: 2 * INFLATED_PIECE_BYTES,
  };
  const gunzip = loadModule<typeof Zlib>('node:zlib').createGunzip(options);
  loadModule<typeof Stream>('node:stream').pipeline(pieces(), gunzip, () => {});
  const output = byteStreamOf(gunzip);
  return {
    read: () =>
      output.read().catch((cause: Error & { code?: string }) => {
        if (!cause?.code?.startsWith?.('Z_')) throw cause;
        const problem = cause.code === 'Z_BUF_ERROR' ? 'is cut off' : `is damaged (${cause.message})`;
        throw new StridaError('BAD_FORMAT', `the gzip data ${problem}. Fetch the file again.`, {
          file,
          cause,
        });
      }),
    cancel(): void {
      stream.cancel();
      output.cancel();
    },
  };
}

/** Whatever is amiss, or is too much to do at once, is left to the stream. */
async function inflatedAtOnce(stream: ByteStream, file: string | undefined): Promise<ByteStream> {
  const pieces: Uint8Array[] = [];
  for (let bytes; (bytes = await stream.read());) pieces.push(Buffer.from(bytes));
  const packed = Buffer.concat(pieces);
  try {
    const options = { maxOutputLength: INFLATED_PIECE_BYTES };
    return streamOfBytes(
      loadModule<typeof Zlib>('node:zlib').gunzipSync(packed, options),
      INFLATED_PIECE_BYTES,
    );
  } catch {
    return inflated(streamOfBytes(packed, SMALL_FILE_BYTES), file);
  }
}

function transcoded(stream: ByteStream, encoding: string): ByteStream {
  const transcode = transcoderFrom(encoding);
  let hasEnded = false;
  return {
    async read() {
      if (hasEnded) return undefined;
      const bytes = await stream.read();
      hasEnded = !bytes;
      return transcode(bytes);
    },
    cancel: () => stream.cancel(),
  };
}

/** A stream's text as the reader can take it: out of gzip, and out of an encoding that it does not know. */
export class DecodedStream implements ByteStream {
  /** What it is being converted from; known once it has been read from. */
  transcodedFrom: string | undefined;
  private stream: ByteStream;
  private opening: Promise<void> | undefined;
  private readonly open: () => Promise<void>;

  constructor(
    raw: ByteStream,
    file: string | undefined,
    { encoding, checkHead }: Expected,
    size: number = Infinity,
  ) {
    this.stream = raw;
    this.open = async () => {
      let head: Buffer;
      [head, this.stream] = await withHead(this.stream);
      if (isGzip(head)) {
        this.stream =
          size <= SMALL_FILE_BYTES ? await inflatedAtOnce(this.stream, file) : inflated(this.stream, file);
        [head, this.stream] = await withHead(this.stream);
      }
      if (isGzip(head))
        throw new StridaError('BAD_FORMAT', 'this is gzip inside gzip. Unpack it once first.', { file });
      checkHead(head, file);
      this.transcodedFrom = foreignEncoding(head, encoding);
      if (this.transcodedFrom) this.stream = transcoded(this.stream, this.transcodedFrom);
    };
  }

  async read(): Promise<Uint8Array | undefined> {
    await (this.opening ??= this.open());
    return this.stream.read();
  }

  cancel(): void {
    this.stream.cancel();
  }
}
