import { withSpan, type FileIdentity, type Span } from './span.ts';

/** One file or stream. Readers get at its bytes through `span` alone, so they may come from anywhere, and late. */
export interface Input {
  /** For messages: the path as the user gave it. */
  readonly name: string | undefined;
  /** The length, where it is known at the start. */
  readonly size: number | undefined;
  /** The encoding that its bytes were in before they became UTF-8; known after the first `span`. */
  readonly transcodedFrom?: string;
  /** Waits until the bytes before `to` are there or the input has ended. Those before `from` may be left out. */
  span(from: number, to: number): Promise<Span>;
  /** Of an input that keeps its bytes in memory: nothing before this position will be asked for again. */
  forget?(before: number): void;
  close(): void;
}

export type SizedInput = Input & { readonly size: number };

export function fileInput(file: FileIdentity, name: string | undefined): Input {
  return {
    name,
    size: file.size,
    span: (_, to) => Promise.resolve({ file, name, end: Math.min(to, file.size), isLast: to >= file.size }),
    close: () => {},
  };
}

export function sharedInput(bytes: Uint8Array): Input {
  const size = bytes.length;
  return {
    name: undefined,
    size,
    span: (_, to) =>
      Promise.resolve({ start: 0, pieces: [bytes], end: Math.min(to, size), isLast: to >= size }),
    close: () => {},
  };
}

export async function bytesBetween(input: Input, from: number, to: number): Promise<Buffer> {
  const span = await input.span(from, to);
  const bytes = Buffer.allocUnsafe(Math.max(span.end - from, 0));
  withSpan(span, (read) => read(bytes, 0, from, bytes.length));
  return bytes;
}
