import { unpack, type Batch, type Field, type Packed, type Vector } from '@strida/columns';
import type { TaskContext, TaskKind } from '@strida/scheduler';
import type { Col } from './cols.ts';
import { encoderNamed, type EncodeBatch } from './encoders.ts';
import { frameOfBatches, lazily, type Frame } from './frame.ts';
import { RowFaultError, type RowFault } from './row-fault.ts';
import { arrange, type Sink, type TaskOrders } from './sinks.ts';
import { runStage, type Stage } from './stages.ts';
import { OutputBuilder, type Output } from './task-output.ts';
import { isShared, joinPieces, layOut, ownCopy } from './transfer.ts';
import { Workbench } from './workbench.ts';

/** What a worker does with each batch of a source. It is plain data. */
export interface Pipeline {
  readonly inputs: readonly Field[];
  readonly stages: readonly Stage[];
  readonly outputs: readonly Field[];
  readonly sink: Sink;
  readonly memoryLimit: number;
}

/** Calls `feed` with each of a task's batches, whose views need last only that long. */
export type RunPipeline = (orders: TaskOrders, source: (feed: (batch: Batch) => void) => void) => Output;

class PipelineTask {
  private readonly bench: Workbench;
  private readonly pipeline: Pipeline;
  private readonly context: TaskContext;
  private readonly encode: EncodeBatch<unknown> | undefined;
  private readonly output: OutputBuilder;
  /** For a sink that wants all the rows at once: the pieces of each output column. */
  private readonly held: (Vector | Col)[][] | undefined;
  private heldRows = 0;
  private readonly scope;
  private rowsIn = 0;
  private fault: RowFault | undefined;

  constructor(
    bench: Workbench,
    pipeline: Pipeline,
    context: TaskContext,
    encode: EncodeBatch<unknown> | undefined,
    orders: TaskOrders,
  ) {
    const { sink, outputs, memoryLimit } = pipeline;
    bench.beginTask();
    this.bench = bench;
    this.pipeline = pipeline;
    this.context = context;
    this.encode = encode;
    this.scope = bench.current;
    this.output = new OutputBuilder(bench, context.arena, memoryLimit, orders.spare);
    const holds = sink.op === 'encode' ? encoderNamed(sink.encoder).wholeTask : sink.op !== 'store';
    this.held = holds ? outputs.map(() => []) : undefined;
  }

  feed(batch: Batch): void {
    const { bench } = this;
    this.guarded(() =>
      bench.scoped(() => this.pass(frameOfBatches(bench, this.pipeline.inputs, [batch], this.rowsIn), 0)),
    );
    this.rowsIn += batch.length;
  }

  finish(orders: TaskOrders): Output {
    const { bench, held, heldRows: length } = this;
    const { sink, outputs } = this.pipeline;
    if (held && sink.op !== 'store') {
      const columns = outputs.map(
        ({ name, type }, index) => [name, lazily(bench, () => joinPieces(bench, type, held[index]))] as const,
      );
      const frame = { length, columns: new Map(columns), sourceRow: (row: number) => row };
      this.guarded(() =>
        sink.op === 'encode'
          ? this.encodeFrame(frame)
          : this.output.storeArranged(arrange(bench, sink, frame, outputs, orders)),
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
    const { bench, held } = this;
    const { stages, outputs } = this.pipeline;
    if (frame.length === 0) return;
    if (this.context.cancelled())
      throw new RowFaultError({
        code: 'WORKER_FAILED',
        column: undefined,
        row: undefined,
        problem: 'Cancelled.',
      });
    if (index < stages.length)
      return runStage(bench, stages[index], frame, (next) => this.pass(next, index + 1));
    if (!held) return this.encode ? this.encodeFrame(frame) : this.output.store(frame, outputs);
    this.heldRows += frame.length;
    outputs.forEach(({ name, type }, column) => {
      const { vector, get } = frame.columns.get(name)!;
      if (vector && isShared(vector)) return held[column].push(vector);
      const col = vector ? undefined : get();
      held[column].push(
        bench.within(this.scope, () => (col ? ownCopy(bench, col) : joinPieces(bench, type, [vector!]))),
      );
    });
  }

  private encodeFrame(frame: Frame): void {
    if (frame.length === 0) return;
    const laidOut = this.pipeline.outputs.map(({ name }) => {
      const { vector, get } = frame.columns.get(name)!;
      return vector ? () => vector : layOut(this.bench, get());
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
  let kept: Workbench | undefined;
  context.onClose(() => kept?.release());
  return (orders, source) => {
    const bench = kept ?? Workbench.acquire(pipeline.memoryLimit);
    try {
      const task = new PipelineTask(bench, pipeline, context, encode, orders);
      source((batch) => task.feed(batch));
      return task.finish(orders);
    } finally {
      if (bench.isWorthKeeping) kept = bench;
      else bench.release();
    }
  };
}

export function kernelsOf({ sink }: Pipeline): string[] {
  return ['query', ...(sink.op === 'encode' ? (encoderNamed(sink.encoder).kernels ?? []) : [])];
}

export interface BatchesTask extends TaskOrders {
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
        task.batches.flatMap((each) => unpack(each, pipeline.inputs)).forEach(feed),
      );
  },
};
