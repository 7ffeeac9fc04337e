import { Arena, copyBytes, fileError, reportSharedBytes } from '@strida/runtime';
import type { ByteStream } from './byte-stream.ts';
import type { Input } from './input.ts';
import type { Span } from './span.ts';

export const PIECE_BYTES = 512 * 1024;
const NO_BYTES = new Uint8Array(0);

/** Keeps a stream's bytes in shared memory, because a late value may call for earlier rows again. */
export class StreamInput implements Input {
  readonly name: string | undefined;
  readonly size: number | undefined;
  private readonly stream: ByteStream;
  private readonly pieces: Uint8Array[] = [];
  private arena: Arena | undefined;
  private length = 0;
  private forgotten = 0;
  private hasEnded = false;
  private reading: Promise<void> | undefined;
  private interrupt: (reason: unknown) => void = () => {};

  constructor(stream: ByteStream, name?: string, size?: number) {
    this.stream = stream;
    this.name = name;
    this.size = size;
  }

  get transcodedFrom(): string | undefined {
    return this.stream.transcodedFrom;
  }

  async span(from: number, to: number): Promise<Span> {
    // One byte more tells whether `to` is the end, however the stream happens to cut its chunks.
    while (this.length <= to && !this.hasEnded) await (this.reading ??= this.readMore());
    const end = Math.min(to, this.length);
    const first = Math.floor(from / PIECE_BYTES);
    const pieces = this.pieces.slice(first, Math.ceil(end / PIECE_BYTES));
    return { start: first * PIECE_BYTES, pieces, end, isLast: end === this.length };
  }

  forget(before: number): void {
    for (
      ;
      this.forgotten < Math.min(Math.floor(before / PIECE_BYTES), this.pieces.length);
      this.forgotten++
    ) {
      reportSharedBytes(this.pieces[this.forgotten].length);
      this.pieces[this.forgotten] = NO_BYTES;
    }
  }

  close(): void {
    if (this.hasEnded) return;
    this.stream.cancel();
    const closed = new Error('The input is closed.');
    this.interrupt(closed);
    (this.reading = Promise.reject(closed)).catch(() => {});
  }

  // A failure stays in `reading`, so every later call meets it too.
  private async readMore(): Promise<void> {
    const bytes = await new Promise<Uint8Array | undefined>((resolve, reject) => {
      this.interrupt = reject;
      this.stream.read().then(resolve, reject);
    }).catch((error) => {
      throw fileError(error, this.name);
    });
    if (bytes) this.append(bytes);
    else [this.hasEnded, this.arena] = [true, undefined];
    this.reading = undefined;
  }

  private append(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const used = this.length % PIECE_BYTES;
      const part = bytes.subarray(done, done + PIECE_BYTES - used);
      if (used === 0 || used + part.length > this.pieces.at(-1)!.length) {
        // The first piece is only as long as the first bytes, which for each of many small files may be all.
        const piece = (this.arena ??= new Arena(0)).allocate(this.length === 0 ? part.length : PIECE_BYTES);
        if (used > 0) copyBytes(this.pieces.pop()!, piece);
        this.pieces.push(piece);
      }
      copyBytes(part, this.pieces.at(-1)!, used);
      done += part.length;
      this.length += part.length;
    }
  }
}
