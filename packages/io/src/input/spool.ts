import { closeSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileError } from '@strida/runtime';
import { openTemporaryFile } from '../temporary-files.ts';
import type { Input } from './input.ts';
import type { FileExtent, Span } from './span.ts';
import { PIECE_BYTES } from './stream-input.ts';

/** One temporary file for all the streams of a read, so that a long list takes one descriptor. It must be closed. */
export class Spool {
  private descriptor: number | undefined;
  private size = 0;
  private isClosed = false;

  /** The same bytes, moved to the file as far as they are read, so that they can be read again without being held in memory. */
  add(stream: Input): Input {
    return new SpooledInput(stream, this);
  }

  /** The file is made at its first use. */
  open(): number {
    if (this.isClosed) throw new Error('The input is closed.');
    return (this.descriptor ??= openTemporaryFile());
  }

  /** Returns where the bytes start in the file. */
  append(bytes: Uint8Array): number {
    const [descriptor, start] = [this.open(), this.size];
    try {
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptor, bytes, done, bytes.length - done, start + done);
    } catch (error) {
      throw fileError(error, tmpdir());
    }
    this.size += bytes.length;
    return start;
  }

  /** No thread may still be reading. */
  close(): void {
    if (!this.isClosed && this.descriptor !== undefined) closeSync(this.descriptor);
    this.isClosed = true;
  }
}

class SpooledInput implements Input {
  readonly name: string | undefined;
  readonly size = undefined;
  private readonly stream: Input;
  private readonly spool: Spool;
  private readonly extents: FileExtent[] = [];
  private written = 0;
  private hasEnded = false;
  private copying: Promise<void> | undefined;

  constructor(stream: Input, spool: Spool) {
    this.stream = stream;
    this.spool = spool;
    this.name = stream.name;
  }

  get transcodedFrom(): string | undefined {
    return this.stream.transcodedFrom;
  }

  async span(_: number, to: number): Promise<Span> {
    while (this.written < to && !this.hasEnded) await (this.copying ??= this.copyUpTo(to));
    const { name, extents } = this;
    const end = Math.min(to, this.written);
    return {
      descriptor: this.spool.open(),
      extents,
      name,
      end,
      isLast: this.hasEnded && end === this.written,
    };
  }

  close(): void {
    this.stream.close();
  }

  private async copyUpTo(to: number): Promise<void> {
    const span = await this.stream.span(this.written, Math.min(to, this.written + 4 * PIECE_BYTES));
    if (!('pieces' in span)) throw new Error('Only a stream is spooled.');
    let start = span.start;
    for (const piece of span.pieces) {
      const bytes = piece.subarray(Math.max(this.written - start, 0), Math.max(span.end - start, 0));
      start += piece.length;
      if (bytes.length === 0) continue;
      const shift = this.spool.append(bytes) - this.written;
      if (this.extents.at(-1)?.shift !== shift) this.extents.push({ start: this.written, shift });
      this.written += bytes.length;
    }
    this.stream.forget!(span.isLast ? Infinity : this.written);
    this.hasEnded = span.isLast;
    this.copying = undefined;
  }
}
