// Each file of a list has its own dialect and header. For small files, finding them is more work than the read.
import { runTasks, type TaskKind } from '@strida/scheduler';
import type { CsvOptions } from '../options.ts';
import { fileInput, type Input } from '../source/input.ts';
import { withSpan, type FileIdentity } from '../source/span.ts';
import { FOOTER_BYTES, footerOf, type Ending } from './footer.ts';
import { SAMPLE_BYTES, sniffLayout, type Layout } from './layout.ts';

const FEWEST_FILES = 16;
// A byte order mark and a sep= line come before the sample.
const HEAD_BYTES = SAMPLE_BYTES + 64;

export interface SniffedFile {
  readonly layout: Layout;
  readonly ending?: Ending;
}

type NamedFile = { readonly file: FileIdentity; readonly name: string | undefined };

/** The file with its head and tail in memory, so that it is opened once. */
function withEndsRead({ file, name }: NamedFile): Input {
  const { size } = file;
  const direct = fileInput(file, name);
  const tailStart = Math.max(size - FOOTER_BYTES, 0);
  const head = Buffer.allocUnsafe(Math.min(HEAD_BYTES, size));
  const tail = Buffer.allocUnsafe(size - tailStart);
  withSpan({ file, name, end: size, isLast: true }, (read) => {
    read(head, 0, 0, head.length);
    read(tail, 0, tailStart, tail.length);
  });
  return {
    ...direct,
    async span(from, to) {
      const bounds = { end: Math.min(to, size), isLast: to >= size };
      if (bounds.end <= head.length) return { ...bounds, start: 0, pieces: [head] };
      return from >= tailStart ? { ...bounds, start: tailStart, pieces: [tail] } : direct.span(from, to);
    },
  };
}

/** Gives undefined for what the calling thread must do itself: a stream, or a file whose error must wait its turn. */
export const sniffTask: TaskKind<CsvOptions, NamedFile | undefined, SniffedFile | undefined> = {
  name: 'csv.sniff',
  kernels: () => ['csv'],
  effortOf: () => 0.2,
  open: (options, context) => async (named) => {
    if (!named || context.cancelled()) return undefined;
    try {
      const input = withEndsRead(named);
      const layout = await sniffLayout(input, options);
      const position = named.file.size;
      return { layout, ending: { position, footer: await footerOf(input, layout, position, options) } };
    } catch {
      return undefined;
    }
  },
};

async function* namedFiles(inputs: readonly Input[]): AsyncGenerator<NamedFile | undefined> {
  for (const input of inputs) {
    const span = input.size === undefined ? undefined : await input.span(0, 0);
    yield span && 'file' in span ? { file: span.file, name: span.name } : undefined;
  }
}

/** Sniffs the inputs in order: on the calling thread, or ahead on workers if they are many. */
export async function* sniffEach(
  inputs: readonly Input[],
  options: CsvOptions,
  workers: number,
): AsyncGenerator<SniffedFile> {
  if (workers === 0 || inputs.length < FEWEST_FILES || options.limit !== undefined) {
    for (const input of inputs) yield { layout: await sniffLayout(input, options) };
    return;
  }
  const { signal } = options;
  const plain = { ...options, signal: undefined, onProgress: undefined, onWarning: undefined };
  let index = 0;
  for await (const sniffed of runTasks(sniffTask, plain, namedFiles(inputs), { signal, threads: workers })) {
    const input = inputs[index++];
    yield sniffed ?? { layout: await sniffLayout(input, options) };
  }
}
