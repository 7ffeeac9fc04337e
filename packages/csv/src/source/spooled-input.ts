import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '@strida/core';
import type { Input } from './input.ts';
import type { Span } from './span.ts';
import { PIECE_BYTES } from './stream-input.ts';

/** Moves a stream to a temporary file as far as it is read, so that it can be read again without being held in memory. */
export class SpooledInput implements Input {
  readonly name: string | undefined;
  readonly size = undefined;
  private readonly stream: Input;
  private readonly descriptor: number;
  private written = 0;
  private hasEnded = false;
  private copying: Promise<void> | undefined;
  private isClosed = false;

  constructor(stream: Input) {
    this.stream = stream;
    this.name = stream.name;
    const path = join(tmpdir(), `strida-${process.pid}-${Math.random().toString(36).slice(2)}.csv`);
    try {
      this.descriptor = openSync(path, 'wx+', 0o600);
      // With no name, the file goes when the process does, however that ends.
      unlinkSync(path);
    } catch (error) {
      throw fileError(error, path);
    }
  }

  get transcodedFrom(): string | undefined {
    return this.stream.transcodedFrom;
  }

  async span(_: number, to: number): Promise<Span> {
    while (this.written < to && !this.hasEnded) await (this.copying ??= this.copyUpTo(to));
    const end = Math.min(to, this.written);
    return {
      descriptor: this.descriptor,
      name: this.name,
      end,
      isLast: this.hasEnded && end === this.written,
    };
  }

  /** No thread may still be reading. */
  close(): void {
    this.stream.close();
    if (!this.isClosed) closeSync(this.descriptor);
    this.isClosed = true;
  }

  private async copyUpTo(to: number): Promise<void> {
    const span = await this.stream.span(this.written, Math.min(to, this.written + 4 * PIECE_BYTES));
    if (this.isClosed || !('pieces' in span)) throw new Error('The input is closed.');
    try {
      while (this.written < span.end) {
        const offset = this.written - span.start;
        const piece = span.pieces[Math.floor(offset / PIECE_BYTES)];
        const start = offset % PIECE_BYTES;
        this.written += writeSync(
          this.descriptor,
          piece,
          start,
          Math.min(PIECE_BYTES - start, span.end - this.written),
          this.written,
        );
      }
    } catch (error) {
      throw fileError(error, tmpdir());
    }
    this.stream.forget!(this.written);
    this.hasEnded = span.isLast;
    this.copying = undefined;
  }
}
