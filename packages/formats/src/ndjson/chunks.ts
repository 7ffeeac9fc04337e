import { bytesBetween, type Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { runTasks, type JobOptions } from '@strida/scheduler';
import { currenciesClash, withCurrencies, type Currencies } from '../shared/currencies.ts';
import { NEWLINE } from './json-cursor.ts';
import { ndjsonTask, type ParsedChunk, type ParseSetup, type ParseTask } from './parse-task.ts';

// About 10 ms of work.
const CHUNK_BYTES = 1024 * 1024;
const FIRST_LOOK_BYTES = 4096;
const MAX_LINE_BYTES = 256 * 1024 * 1024;

/** Whole lines of an input. */
export interface LineChunk {
  readonly input: Input;
  readonly start: number;
  readonly end: number;
  readonly mostRows: number;
  /** Known once it has been parsed. */
  readonly linesBefore?: number;
}

/** Where the line that `position` is in ends. JSON has no raw line break inside a value, so this is never a guess. */
async function lineEnd(input: Input, position: number): Promise<number> {
  for (let from = position, look = FIRST_LOOK_BYTES; from - position < MAX_LINE_BYTES; look = CHUNK_BYTES) {
    const bytes = await bytesBetween(input, from, from + look);
    const found = bytes.indexOf(NEWLINE);
    if (found >= 0) return from + found + 1;
    from += bytes.length;
    if (bytes.length < look) return from;
  }
  const message = `the line at byte ${position} is longer than 256 MB. Each line must be one JSON object.`;
  throw new StridaError('LIMIT_EXCEEDED', message, { file: input.name });
}

/** Cuts an input up. `rowsLeft` is asked before each chunk. */
export async function* chunksOf(input: Input, rowsLeft: () => number): AsyncGenerator<LineChunk> {
  for (let start = 0; rowsLeft() > 0;) {
    // A read of a few rows should not wait for much of a slow stream.
    const size = Math.min(CHUNK_BYTES, Math.max(start, 256 * rowsLeft()));
    const span = await input.span(start, start + size);
    if (span.end === start) return;
    const end = span.isLast ? span.end : await lineEnd(input, span.end - 1);
    yield { input, start, end, mostRows: rowsLeft() };
    start = end;
  }
}

async function taskOf({ input, start, end, mostRows }: LineChunk): Promise<ParseTask> {
  return { span: await input.span(start, end), start, mostRows };
}

/** Parses chunks on the pool, and yields them in order. A bad line is thrown with its place. */
export async function* parseChunks(
  chunks: Iterable<LineChunk> | AsyncIterable<LineChunk>,
  setup: ParseSetup,
  options: JobOptions,
): AsyncGenerator<[LineChunk, ParsedChunk]> {
  const sent: LineChunk[] = [];
  async function* tasks(): AsyncGenerator<ParseTask> {
    for await (const chunk of chunks) {
      sent.push(chunk);
      yield await taskOf(chunk);
    }
  }
  let lines = 0;
  let currencies: Currencies = [];
  for await (let result of runTasks(ndjsonTask, setup, tasks(), options)) {
    const chunk = sent.shift()!;
    if (currenciesClash(currencies, result.currencies)) {
      const task = { ...(await taskOf(chunk)), currencies };
      for await (result of runTasks(ndjsonTask, setup, [task], { signal: options.signal, tasks: 1 }));
    }
    currencies = withCurrencies(currencies, result.currencies);
    const linesBefore = chunk.linesBefore ?? (chunk.start === 0 ? 0 : lines);
    if ('code' in result) {
      const place = { file: chunk.input.name, line: linesBefore + result.line, column: result.column };
      throw new StridaError(result.code, result.message, place);
    }
    lines = linesBefore + result.lines;
    yield [{ ...chunk, linesBefore }, result];
  }
}
