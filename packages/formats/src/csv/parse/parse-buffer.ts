import { isAscii } from 'node:buffer';
import { likelyEncoding, windows1252Spellings, WINDOWS_1252, type ReadInto } from '@strida/io';
import { CsvKernel, NO_BYTE } from '@strida/kernels';
import type { Dialect } from '../dialect.ts';

const LF = 10;
const CR = 13;
// The kernels read and write a little past both ends of what they are given.
export const PADDING = 512;
const MARK_BYTES = 64;
// Wasm memory never shrinks, so an instance that a huge row has swollen is let go.
const KEPT_MEMORY_BYTES = 96 * 1024 * 1024;

export function aligned(address: number): number {
  return (address + 7) & ~7;
}

/** Turns Windows-1252 in the kernel's memory into UTF-8, and returns its new length. */
function widenInPlace(kernel: CsvKernel, start: number, length: number): number {
  // No character takes more than three bytes, so the result never catches up with this copy.
  const copy = start + 2 * length + PADDING;
  kernel.reserve(copy + length + PADDING);
  kernel.bytes.copyWithin(copy, start, start + length);
  kernel.words.set(windows1252Spellings(), kernel.call.spellingsAddress() / 4);
  return kernel.call.widen(copy, copy + length, start) - start;
}

let threadKernel: CsvKernel | undefined;

/**
 * This thread's kernel, set up for one dialect and holding one window of the input.
 * Its memory is, in order: marks, null texts, the window, the index, rewritten cells, output.
 */
export class ParseBuffer {
  readonly kernel: CsvKernel;
  /** The window's first byte, and the end of its last whole line. */
  readonly start: number;
  end = 0;
  index = 0;
  indexBytes = 0;
  side = 0;
  output = 0;
  /** Undefined while all has been ASCII. */
  encoding: string | undefined;
  private isWidened = false;
  private sourceBytes = 0;
  private textEnd = 0;

  private constructor(kernel: CsvKernel, nullValues: readonly string[] | undefined) {
    this.kernel = kernel;
    let at = kernel.heapStart + 2 * MARK_BYTES;
    kernel.call.setNullTexts(at, nullValues?.length ?? -1);
    for (const text of nullValues ?? []) {
      kernel.reserve(at + 4 + 3 * text.length);
      const length = kernel.bytes.write(text, at + 4);
      at = kernel.bytes.writeInt32LE(length, at) + length;
    }
    this.start = (at + 2 * PADDING) & ~63;
    kernel.reserve(this.start);
  }

  /** `use` must not wait, since the kernel serves every job on its thread. */
  static with<Result>(
    nullValues: readonly string[] | undefined,
    use: (buffer: ParseBuffer) => Result,
  ): Result {
    const kernel = threadKernel ?? new CsvKernel();
    threadKernel = undefined;
    const result = use(new ParseBuffer(kernel, nullValues));
    if (kernel.bytes.length <= KEPT_MEMORY_BYTES) threadKernel = kernel;
    return result;
  }

  setDialect({ delimiter, quote, escape, comment, skipSpaces }: Dialect): void {
    const { call, bytes, heapStart } = this.kernel;
    call.setDelimiter(heapStart, bytes.write(delimiter, heapStart), skipSpaces);
    call.setComment(heapStart + MARK_BYTES, bytes.write(comment, heapStart + MARK_BYTES));
    call.setQuote(
      quote ? quote.charCodeAt(0) : NO_BYTE,
      escape && escape !== quote ? escape.charCodeAt(0) : NO_BYTE,
    );
  }

  /**
   * Loads a window and cuts it to whole lines. The last one of an input is given a line end if it lacks one.
   * Windows-1252 becomes UTF-8. If the encoding is not known yet, the first character outside ASCII settles it.
   */
  load(read: ReadInto, position: number, length: number, isLast: boolean, indexBytes: number): void {
    const { kernel, start } = this;
    kernel.reserve(start + length + PADDING);
    read(kernel.bytes, start, position, length);
    let window = kernel.bytes.subarray(start, start + length);
    if (!isLast) {
      // A CR at the very end may be half of a CRLF.
      if (window[length - 1] === CR) window = window.subarray(0, -1);
      const afterLf = window.lastIndexOf(LF) + 1;
      window = window.subarray(0, afterLf + window.subarray(afterLf).lastIndexOf(CR) + 1);
    }
    this.encoding ??= likelyEncoding(window, 1);
    this.sourceBytes = window.length;
    this.isWidened = this.encoding === WINDOWS_1252 && !isAscii(window);
    const bytes = this.isWidened ? widenInPlace(kernel, start, window.length) : window.length;

    this.index = aligned(start + bytes + PADDING);
    this.indexBytes = indexBytes;
    this.side = this.index + indexBytes + 4 * (bytes - this.sourceBytes) + PADDING;
    // A rewritten cell has each quote doubled and two more round it.
    this.output = aligned(this.side + 3 * bytes + PADDING);
    kernel.reserve(this.output);
    let end = (this.textEnd = start + bytes);
    if (bytes > 0 && kernel.bytes[end - 1] !== LF && kernel.bytes[end - 1] !== CR) kernel.bytes[end++] = LF;
    kernel.bytes.fill(0, end, end + 64);
    this.end = end;
    kernel.clearReport(this.side);
  }

  /** How many of the input's bytes lie between the window's start and an address. */
  offsetOf(address: number): number {
    if (address >= this.textEnd) return this.sourceBytes;
    if (!this.isWidened) return address - this.start;
    const { call } = this.kernel;
    const isEarly = address - this.start < this.textEnd - address;
    return isEarly
      ? call.countCharacters(this.start, address)
      : this.sourceBytes - call.countCharacters(address, this.textEnd);
  }

  /** The other way round, but no further than the window's end. */
  addressOf(offset: number): number {
    if (offset >= this.sourceBytes) return this.end;
    return this.isWidened
      ? this.kernel.call.lastCharacters(this.textEnd, this.sourceBytes - offset)
      : this.start + offset;
  }

  /** Without its line end. */
  rowText(start: number, end: number): string {
    return this.kernel.bytes.toString('utf8', start, end).replace(/\r?\n$|\r$/, '');
  }

  /** The text of the cell whose pair is at `cell`, without its quotes. */
  cellText(cell: number, quote: string): string {
    const { bytes, words } = this.kernel;
    const text = bytes.toString('utf8', words[cell / 4] + 1, words[cell / 4 + 1]);
    return quote && text.startsWith(quote)
      ? text
          .slice(1, -1)
          .split(quote + quote)
          .join(quote)
      : text;
  }
}
