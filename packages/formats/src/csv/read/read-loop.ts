// Workers guess where their chunk's first row begins. A guess holds if the rows before end just
// there; otherwise the bytes in between are read from the known position.
import type { Origin, Warning } from '@strida/columns';
import type { Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { inOrder } from '@strida/scheduler';
import { currenciesClash, withCurrencies, type Currencies } from '../../shared/currencies.ts';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import type { ChunkResult, ChunkTask, RowShape } from '../parse/chunk.ts';
import { readCsvFooter, type FileEnd } from '../sniff/find-footer.ts';
import { sniffEach, type SniffedFile } from '../sniff/sniff-ahead.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import { chunkSize, totalBytes } from './chunk-size.ts';
import type { OpenedCsv } from './open-csv.ts';
import { ReadNotes } from './read-notes.ts';
import { isSameShape, shapeOf } from './row-shape.ts';
import type { ChunkJob } from './start-job.ts';

// More than FOOTER_BYTES, so that a footer is found before any chunk is sent that holds part of it.
const MIN_REACH_BYTES = 64 * 1024;

/** What to ask of the task that is about to be sent. */
export type TaskRequest = Pick<ChunkTask, 'choices' | 'spare' | 'hasSmallOutput'>;

export interface VerifiedChunk {
  /** Running it again gives the same rows in the same blocks. */
  readonly task: ChunkTask;
  readonly result: ChunkResult;
  readonly input: Input;
  readonly origin: Origin;
}

interface OpenFile {
  readonly input: Input;
  readonly layout: FileLayout;
  /** Its encoding may be settled late. */
  shape: RowShape;
  /** Undefined until the end is in sight. */
  end?: FileEnd;
  /** The size of the inputs before it. */
  readonly bytesBefore: number;
}

/** One pass over the inputs, for a read, a scan or a range. It counts the rows and notes what is odd about them. */
export class ReadLoop {
  csv: OpenedCsv;
  notes: ReadNotes;
  currencies: Currencies;
  /** Of the chunks so far. */
  bytes = 0;
  rows = 0;
  lines = 0;
  private job!: ChunkJob;
  private nextTask!: () => TaskRequest;
  private readonly fileOfTask = new WeakMap<ChunkTask, OpenFile>();
  /** Where the next row of the current file begins. */
  private position = 0;
  /** The bytes of the latest chunks in which there was no row. */
  private blankBytes = 0;

  /** `overrides` replaces options for this pass. */
  constructor(csv: OpenedCsv, overrides?: CsvOptions) {
    this.csv = overrides ? { ...csv, options: { ...csv.options, ...overrides } } : csv;
    this.notes = new ReadNotes(this.csv.options);
    this.currencies = csv.currencies ?? [];
  }

  /** Readies it for one more pass, which does not report again what this one has. */
  restart(): void {
    const { options } = this.csv;
    const told = new Set(this.notes.warnings.map(({ message }) => message));
    const onWarning = (warning: Warning): unknown =>
      told.has(warning.message) || options.onWarning?.(warning);
    this.notes = new ReadNotes({ ...options, onWarning });
    this.csv = { ...this.csv, options: { ...options, onProgress: undefined } };
    this.bytes = this.rows = this.lines = 0;
  }

  private get rowsLeft(): number {
    return (this.csv.options.limit ?? Infinity) - this.rows;
  }

  /** Every row of the inputs exactly once, in order. Call it once for a pass. */
  async *chunks(job: ChunkJob, nextTask: () => TaskRequest): AsyncGenerator<VerifiedChunk> {
    this.job = job;
    this.nextTask = nextTask;
    const { notes } = this;
    const { options, inputs } = this.csv;
    const total = totalBytes(inputs);
    let current: OpenFile | undefined;
    let done = 0;
    for await (const [task, result] of inOrder(job, this.tasks())) {
      const file = this.fileOfTask.get(task)!;
      if (file !== current) {
        current = file;
        this.position = file.layout.dataStart;
        notes.beginFile(file.input.name, file.layout);
        if (file.layout.encoding) notes.settleEncoding(file.layout.encoding);
      }
      if (result.start < task.to) yield* this.readUpTo(file, result.start);
      // A chunk that meets the limit is read again, so that rows beyond it give no types and no errors.
      const overshoots = result.rows >= this.rowsLeft && task.maxRows > this.rowsLeft;
      const isMisread =
        (result.encoding !== undefined && result.encoding !== (file.shape.encoding ?? result.encoding)) ||
        currenciesClash(this.currencies, result.currencies);
      if (result.start === this.position && !overshoots && !isMisread) yield this.accept(file, task, result);
      yield* this.readUpTo(file, task.to);
      if (task.to === file.end?.footer?.start && this.rowsLeft > 0) {
        // If the last row runs on into them, they were the end of a quoted cell.
        if (this.position === task.to) notes.skipFooter(file.end.footer);
        else yield* this.readUpTo(file, file.end.position);
      }
      if (this.rowsLeft === 0) break;
      done = file.bytesBefore + task.to;
      if (done !== total) options.onProgress?.({ done, total });
    }
    done = total ?? Math.max(done, this.position);
    options.onProgress?.({ done, total: done });
  }

  private accept(file: OpenFile, task: ChunkTask, result: ChunkResult): VerifiedChunk {
    if (result.encoding !== undefined && file.shape.encoding === undefined) {
      file.shape = { ...file.shape, encoding: result.encoding };
      this.notes.settleEncoding(result.encoding);
    }
    this.currencies = withCurrencies(this.currencies, result.currencies);
    const origin = this.notes.add(result);
    this.refuseEndlessBlanks(result, file.input);
    this.position = result.next;
    this.bytes += result.next - result.start;
    this.rows += result.rows;
    this.lines += result.lines;
    return { task: { ...task, from: result.start, isExact: true }, result, input: file.input, origin };
  }

  /** A stream's bytes are kept or spooled, so one that gives no rows must not go on for ever. */
  private refuseEndlessBlanks({ rows, badRows, start, next }: ChunkResult, { size, name }: Input): void {
    this.blankBytes = rows + badRows.length > 0 || size !== undefined ? 0 : this.blankBytes + next - start;
    const limit = Math.max(this.csv.settings.maxRowBytes, DEFAULT_LIMITS.maxRowBytes);
    if (this.blankBytes <= limit) return;
    const message = `more than ${limit} bytes on end are blank lines or comments. Raise the maxRowBytes option.`;
    throw new StridaError('LIMIT_EXCEEDED', message, { file: name });
  }

  /** Reads from the known position, looking further and further ahead for the end of a long row. */
  private async *readUpTo(file: OpenFile, to: number): AsyncGenerator<VerifiedChunk> {
    for (
      let reach = Math.max(4 * (to - this.position), MIN_REACH_BYTES);
      this.position < to && this.rowsLeft > 0;
      reach *= 4
    ) {
      const task = await this.job.unlessFailed(this.taskFor(file, this.position, to, true, reach));
      yield this.accept(file, task, await this.job.run(task, true));
    }
  }

  /** `reach` bounds what a task may read past its end, and so what a wrong guess can cost. */
  private async taskFor(
    file: OpenFile,
    from: number,
    to: number,
    isExact: boolean,
    reach: number,
  ): Promise<ChunkTask> {
    const span = await file.input.span(Math.max(from - 1, 0), to + Math.max(reach, MIN_REACH_BYTES));
    return {
      shape: file.shape,
      span,
      from,
      to: Math.min(to, span.end),
      isExact,
      maxRows: this.rowsLeft,
      currencies: this.currencies,
      ...this.nextTask(),
    };
  }

  private async *sniffed(): AsyncGenerator<SniffedFile> {
    const { inputs, firstLayout, options } = this.csv;
    yield { layout: firstLayout };
    yield* sniffEach(inputs.slice(1), options, this.job.workers);
  }

  private async *tasks(): AsyncGenerator<ChunkTask> {
    const { inputs, options, settings } = this.csv;
    const total = totalBytes(inputs);
    let bytesBefore = 0;
    let index = 0;
    let shape: RowShape | undefined;
    for await (const { layout, ending } of this.sniffed()) {
      const input = inputs[index++];
      const own = shapeOf(this.csv, layout, input.name);
      // A message holds an object once, however many of its tasks refer to it.
      if (!shape || !isSameShape(own, shape)) shape = own;
      const file: OpenFile = { input, layout, shape, bytesBefore, end: ending };
      for (let from = layout.dataStart, isLast = false; !isLast;) {
        const size = chunkSize(settings, options, bytesBefore + from, layout.dataEnd ?? total);
        const task = await this.taskFor(file, from, from + size, from === layout.dataStart, size);
        const position = task.span.end;
        if (task.span.isLast && layout.dataEnd === undefined)
          file.end ??= { position, footer: await readCsvFooter(input, layout, position, options) };
        const dataEnd = layout.dataEnd ?? file.end?.footer?.start ?? file.end?.position ?? Infinity;
        from = Math.min(task.to, dataEnd);
        isLast = from === dataEnd;
        this.fileOfTask.set(task, file);
        yield Object.assign(task, { to: from });
      }
      bytesBefore += file.end?.position ?? 0;
    }
  }
}
