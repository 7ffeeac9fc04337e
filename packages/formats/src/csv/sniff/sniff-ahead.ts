// Each file of a list has its own dialect and header. For small files, finding them is more work than the read.
import { fileInput, withSpan, type FileIdentity, type Input } from '@strida/io';
import { runTasks, type TaskKind } from '@strida/scheduler';
import type { CsvOptions } from '../options.ts';
import { FOOTER_BYTES, readCsvFooter, type FileEnd } from './find-footer.ts';
import type { FileLayout } from './file-layout.ts';
import { SAMPLE_BYTES, sniffLayout } from './sniff-layout.ts';

const FEWEST_FILES = 16;
const FILES_PER_TASK = 32;
// A byte order mark and a sep= line come before the sample.
const HEAD_BYTES = SAMPLE_BYTES + 64;

export interface SniffedFile {
  readonly layout: FileLayout;
  readonly ending?: FileEnd;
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

/** Undefined for a file whose error must wait its turn. */
async function sniffFile(named: NamedFile, options: CsvOptions): Promise<SniffedFile | undefined> {
  try {
    const input = withEndsRead(named);
    const layout = { ...(await sniffLayout(input, options)), firstRows: [] };
    const position = named.file.size;
    return { layout, ending: { position, footer: await readCsvFooter(input, layout, position, options) } };
  } catch {
    return undefined;
  }
}

/** Gives undefined for what the calling thread must do itself, such as a stream. */
export const sniffTask: TaskKind<CsvOptions, (NamedFile | undefined)[], (SniffedFile | undefined)[]> = {
  name: 'csv.sniff',
  kernels: () => ['csv'],
  open: (options, context) => async (files) => {
    const found = [];
    for (const named of files)
      found.push(named && !context.cancelled() ? await sniffFile(named, options) : undefined);
    return found;
  },
};

async function namedFile(input: Input): Promise<NamedFile | undefined> {
  const span = input.size === undefined ? undefined : await input.span(0, 0);
  return span && 'file' in span ? { file: span.file, name: span.name } : undefined;
}

async function* groupsOf(
  inputs: readonly Input[],
  workers: number,
): AsyncGenerator<(NamedFile | undefined)[]> {
  const size = Math.min(Math.ceil(inputs.length / workers), FILES_PER_TASK);
  for (let at = 0; at < inputs.length; at += size)
    yield Promise.all(inputs.slice(at, at + size).map(namedFile));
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
  for await (const group of runTasks(sniffTask, plain, groupsOf(inputs, workers), {
    signal,
    threads: workers,
  })) {
    for (const sniffed of group) {
      const input = inputs[index++];
      yield sniffed ?? { layout: await sniffLayout(input, options) };
    }
  }
}
