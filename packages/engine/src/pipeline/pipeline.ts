import { unpack, type Batch, type Field, type Packed, type Vector } from '@strida/columns';
import type { TaskContext, TaskKind } from '@strida/scheduler';
import type { Col } from '../kernel/cols.ts';
import { frameOfBatches, lazily, type Frame } from '../kernel/frame.ts';
import { QueryKernel } from '../kernel/query-kernel.ts';
import { RowFaultError, type RowFault } from '../kernel/row-fault.ts';
import { isShared, joinPieces, layOut, ownCopy } from '../kernel/transfer.ts';
import { encoderNamed, type EncodeBatch } from './encoders.ts';
import { arrange, wantsWholeTask, type Sink, type TaskParams } from './sinks.ts';
import { runStage, type Stage } from './stages.ts';
import { OutputBuilder, type Output } from './task-output.ts';
import type { InvalidRow, RejectSink, TextOfRow } from './validate-stage.ts';

/** What a worker does with each batch of a source. It is plain data. */
export interface Pipeline {
  readonly inputs: readonly Field[];
  readonly stages: readonly Stage[];
  readonly outputs: readonly Field[];
  readonly sink: Sink;
  readonly memoryLimit: number;
}

/** The rest of a pipeline, from some step on. */
export type Tail = Pick<Pipeline, 'stages' | 'outputs' | 'sink'>;

/** Calls `feed` with each of a task's batches, whose views need last only that long. */
export type RunPipeline = (
  params: TaskParams,
  source: (feed: (batch: Batch, textOfRow?: TextOfRow) => void) => void,
) => Output;

const CANCELLED: RowFault = { code: 'WORKER_FAILED', problem: 'Cancelled.' };

class PipelineTask implements RejectSink {
  private readonly kernel: QueryKernel;
  private readonly pipeline: Pipeline;
  private readonly context: TaskContext;
  private readonly encode: EncodeBatch<unknown> | undefined;
  private readonly output: OutputBuilder;
  /** For a sink that wants all the rows at once: the pieces of each output column. */
  private readonly held: (Vector | Col)[][] | undefined;
  private heldRows = 0;
  private readonly scope;
  private rowsIn = 0;
  private textOfRow: TextOfRow | undefined;
  private fault: RowFault | undefined;

  constructor(
    kernel: QueryKernel,
    pipeline: Pipeline,
    context: TaskContext,
    encode: EncodeBatch<unknown> | undefined,
    params: TaskParams,
  ) {
    const { sink, outputs, memoryLimit } = pipeline;
    kernel.beginTask();
    this.kernel = kernel;
    this.pipeline = pipeline;
    this.context = context;
    this.encode = encode;
    this.scope = kernel.current;
    this.output = new OutputBuilder(kernel, context.arena, memoryLimit, params.spare);
    this.held = wantsWholeTask(sink) ? outputs.map(() => []) : undefined;
  }

  feed(batch: Batch, textOfRow: TextOfRow | undefined): void {
    const { kernel } = this;
    this.textOfRow = textOfRow;
    this.guarded(() =>
      kernel.scoped(() => this.pass(frameOfBatches(kernel, this.pipeline.inputs, [batch], this.rowsIn), 0)),
    );
    this.rowsIn += batch.length;
  }

  sourceText(row: number): string | undefined {
    return this.textOfRow?.(row - this.rowsIn);
  }

  reject(invalid: InvalidRow): void {
    const count = this.output.invalidRows.push(invalid);
    // The calling thread makes the error, since only it knows the row's line.
    if (invalid.text === undefined || count > invalid.maxRejects) throw new RowFaultError(CANCELLED);
  }

  finish(params: TaskParams): Output {
    const { kernel, held, heldRows: length } = this;
    const { sink, outputs } = this.pipeline;
    if (held && sink.op !== 'store') {
      const columns = outputs.map(
        ({ name, type }, index) =>
          [name, lazily(kernel, () => joinPieces(kernel, type, held[index]))] as const,
      );
      const frame = { length, columns: new Map(columns), sourceRow: (row: number) => row };
      this.guarded(() =>
        sink.op === 'encode'
          ? this.encodeFrame(frame)
          : this.output.storeArranged(arrange(kernel, sink, frame, outputs, params)),
      );
    }
    return this.output.finish(this.fault);
  }

  // A fault is a value, because a scan's task may turn out to have guessed its rows wrongly.
  private guarded(work: () => void): void {
    try {
      if (!this.fault) work();
    } catch (error) {
      if (!(error instanceof RowFaultError)) throw error;
      this.fault = error.fault;
    }
  }

  private pass(frame: Frame, index: number): void {
    const { kernel, held } = this;
    const { stages, outputs } = this.pipeline;
    if (frame.length === 0) return;
    if (this.context.cancelled()) throw new RowFaultError(CANCELLED);
    if (index < stages.length)
      return runStage(kernel, stages[index], frame, (next) => this.pass(next, index + 1), this);
    if (!held) return this.encode ? this.encodeFrame(frame) : this.output.store(frame, outputs);
    this.heldRows += frame.length;
    outputs.forEach(({ name, type }, column) => {
      const { vector, get } = frame.columns.get(name)!;
      if (vector && isShared(vector)) return held[column].push(vector);
      const col = vector ? undefined : get();
      held[column].push(
        kernel.within(this.scope, () => (col ? ownCopy(kernel, col) : joinPieces(kernel, type, [vector!]))),
      );
    });
  }

  private encodeFrame(frame: Frame): void {
    if (frame.length === 0) return;
    const laidOut = this.pipeline.outputs.map(({ name }) => {
      const { vector, get } = frame.columns.get(name)!;
      return vector ? () => vector : layOut(this.kernel, get());
    });
    this.output.notes.push(
      this.encode!({ length: frame.length, vectors: laidOut.map((view) => view()) }, this.output.write),
    );
    this.output.rows += frame.length;
  }
}

/** Sets a pipeline up on this thread, for the length of a job. */
export async function openPipeline(pipeline: Pipeline, context: TaskContext): Promise<RunPipeline> {
  const { sink, outputs } = pipeline;
  const encode =
    sink.op === 'encode' ? await encoderNamed(sink.encoder).open(sink.setup as never, outputs) : undefined;
  // An instance costs gigabytes of addresses, so a job keeps one between its tasks only if it has built something there.
  let kept: QueryKernel | undefined;
  context.onClose(() => kept?.release());
  return (params, source) => {
    const kernel = kept ?? QueryKernel.acquire(pipeline.memoryLimit);
    try {
      const task = new PipelineTask(kernel, pipeline, context, encode, params);
      source((batch, textOfRow) => task.feed(batch, textOfRow));
      return task.finish(params);
    } finally {
      if (kernel.isWorthKeeping) kept = kernel;
      else kernel.release();
    }
  };
}

export function kernelsOf({ sink }: Pipeline): string[] {
  return ['query', ...(sink.op === 'encode' ? (encoderNamed(sink.encoder).kernels ?? []) : [])];
}

export interface BatchesTask extends TaskParams {
  readonly batches: readonly Packed[];
}

/** Runs a pipeline over batches that are in shared memory. */
export const batchesTask: TaskKind<Pipeline, BatchesTask, Output> = {
  name: 'table.batches',
  kernels: kernelsOf,
  bytesOf: (_, { bytes }) => bytes,
  async open(pipeline, context) {
    const runPipeline = await openPipeline(pipeline, context);
    return (task) =>
      runPipeline(task, (feed) =>
        task.batches.flatMap((each) => unpack(each, pipeline.inputs)).forEach((batch) => feed(batch)),
      );
  },
};
