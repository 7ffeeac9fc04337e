import { CsvKernel, NO_BYTE } from '@strida/kernels';
import type { Dialect } from '../dialect.ts';
import type { ReadInto } from '../source/span.ts';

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

let threadKernel: CsvKernel | undefined;

/**
 * This thread's kernel, set up for one dialect and holding one window of the input.
 * Its memory is, in order: marks, null texts, the window, the index, rewritten cells, output.
 */
export class Workspace {
  readonly kernel: CsvKernel;
  /** The window's first byte, and the end of its last whole line. */
  readonly start: number;
  end = 0;
  index = 0;
  indexBytes = 0;
  side = 0;
  output = 0;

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
    use: (workspace: Workspace) => Result,
  ): Result {
    const kernel = threadKernel ?? new CsvKernel();
    threadKernel = undefined;
    const result = use(new Workspace(kernel, nullValues));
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

  /** Loads a window and cuts it to whole lines. The last one of an input is given a line end if it lacks one. */
  load(read: ReadInto, position: number, length: number, isLast: boolean, indexBytes: number): void {
    this.index = aligned(this.start + length + PADDING);
    this.indexBytes = indexBytes;
    this.side = this.index + indexBytes + PADDING;
    // A rewritten cell has each quote doubled and two more round it.
    this.output = aligned(this.side + 3 * length + PADDING);
    this.kernel.reserve(this.output);
    const { bytes } = this.kernel;
    read(bytes, this.start, position, length);

    let end = this.start + length;
    if (isLast) {
      if (length > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) bytes[end++] = LF;
    } else {
      // A CR at the very end may be half of a CRLF.
      const window = bytes.subarray(this.start, bytes[end - 1] === CR ? end - 1 : end);
      const afterLf = window.lastIndexOf(LF) + 1;
      end = this.start + afterLf + window.subarray(afterLf).lastIndexOf(CR) + 1;
    }
    bytes.fill(0, end, end + 64);
    this.end = end;
    this.kernel.clearReport(this.side);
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
