// Workers guess where their chunk's first row begins. A guess holds if the rows before end just
// there; otherwise the bytes in between are read from the known position.
import { inOrder, type Job } from '@strida/scheduler';
import type { CsvOptions } from './options.ts';
import { shapeOf } from './plan.ts';
import type { ReadNotes } from './read-notes.ts';
import type { ChunkResult, ChunkTask, RowShape, ScanSettings } from './scan/chunk.ts';
import { chunkSize } from './chunk-size.ts';
import { sniffLayout, type Layout } from './sniff/layout.ts';
import type { Input } from './source/input.ts';
import type { TypeLedger } from './types/type-ledger.ts';

const MIN_REACH_BYTES = 64 * 1024;

export interface Scan {
  readonly inputs: readonly Input[];
  readonly firstLayout: Layout;
  readonly options: CsvOptions;
  readonly settings: ScanSettings;
  readonly job: Job<ChunkTask, ChunkResult>;
  /** Is told what each verified chunk says about types. */
  readonly ledger?: TypeLedger;
  /** What to ask of the task that is about to be sent. */
  nextTask(): Pick<ChunkTask, 'rungs' | 'spare'>;
  readonly notes: ReadNotes;
}

export interface VerifiedChunk {
  /** Running it again gives the same rows in the same blocks. */
  readonly task: ChunkTask;
  readonly result: ChunkResult;
  readonly input: Input;
}

interface OpenFile {
  readonly input: Input;
  readonly layout: Layout;
  readonly shape: RowShape;
  /** The size of the inputs before it. */
  readonly bytesBefore: number;
}

class ChunkChain {
  private readonly scan: Scan;
  private readonly fileOfTask = new WeakMap<ChunkTask, OpenFile>();
  private rowsLeft: number;
  /** Where the next row of the current file begins. */
  private position = 0;

  constructor(scan: Scan) {
    this.scan = scan;
    this.rowsLeft = scan.options.limit ?? Infinity;
  }

  async *verified(): AsyncGenerator<VerifiedChunk> {
    const { job, notes, options, inputs } = this.scan;
    const total = totalBytes(inputs);
    let current: OpenFile | undefined;
    let done = 0;
    for await (const [task, result] of inOrder(job, this.tasks())) {
      const file = this.fileOfTask.get(task)!;
      if (file !== current) {
        current = file;
        this.position = file.layout.dataStart;
        notes.beginFile(file.input.name, file.layout.linesBeforeData, file.layout.warnings);
      }
      if (result.start < task.to) yield* this.readUpTo(file, result.start);
      // A chunk that meets the limit is read again, so that rows beyond it give no types and no errors.
      const overshoots = result.rows >= this.rowsLeft && task.maxRows > this.rowsLeft;
      if (result.start === this.position && !overshoots) yield this.accept(task, result);
      yield* this.readUpTo(file, task.to);
      if (this.rowsLeft === 0) break;
      done = file.bytesBefore + task.to;
      if (done !== total) options.onProgress?.({ done, total });
    }
    done = total ?? Math.max(done, this.position);
    options.onProgress?.({ done, total: done });
  }

  private accept(task: ChunkTask, result: ChunkResult): VerifiedChunk {
    this.scan.notes.add(result);
    this.scan.ledger?.record(result.types);
    this.position = result.next;
    this.rowsLeft -= result.rows;
    return {
      task: { ...task, from: result.start, isExact: true },
      result,
      input: this.fileOfTask.get(task)!.input,
    };
  }

  /** Reads from the known position, looking further and further ahead for the end of a long row. */
  private async *readUpTo(file: OpenFile, to: number): AsyncGenerator<VerifiedChunk> {
    for (
      let reach = Math.max(4 * (to - this.position), MIN_REACH_BYTES);
      this.position < to && this.rowsLeft > 0;
      reach *= 4
    ) {
      const task = await this.scan.job.unlessFailed(this.taskFor(file, this.position, to, true, reach));
      yield this.accept(task, await this.scan.job.run(task, true));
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
    const task = {
      shape: file.shape,
      span,
      from,
      to: Math.min(to, span.end),
      isExact,
      maxRows: this.rowsLeft,
      ...this.scan.nextTask(),
    };
    this.fileOfTask.set(task, file);
    return task;
  }

  private async *tasks(): AsyncGenerator<ChunkTask> {
    const { inputs, firstLayout, options, settings } = this.scan;
    const total = totalBytes(inputs);
    let bytesBefore = 0;
    for (const [index, input] of inputs.entries()) {
      const layout = index === 0 ? firstLayout : await sniffLayout(input, options);
      const shape = shapeOf(layout, settings.names, options.columns !== undefined, input.name);
      const file = { input, layout, shape, bytesBefore };
      for (let from = layout.dataStart, isLast = false; !isLast;) {
        const size = chunkSize(settings, options, bytesBefore + from, total);
        const task = await this.taskFor(file, from, from + size, from === layout.dataStart, size);
        yield task;
        from = task.to;
        isLast = task.span.isLast && from === task.span.end;
        if (isLast) bytesBefore += from;
      }
    }
  }
}

export function totalBytes(inputs: readonly Input[]): number | undefined {
  const total = inputs.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  return Number.isNaN(total) ? undefined : total;
}

/** Every row of the inputs exactly once, in order. */
export function verifiedChunks(scan: Scan): AsyncGenerator<VerifiedChunk> {
  return new ChunkChain(scan).verified();
}
