import { MemoryBudget, reportSharedBytes } from '@strida/core';
import type { Progress } from '@strida/scheduler';
import { orderWantedBy } from '../engine/row-fault.ts';
import type { Notes } from '../parts.ts';
import { Compiler } from './compile.ts';
import { DateOrders } from './date-orders.ts';
import { into, type Flow } from './flow.ts';
import type { QueryOptions } from './options.ts';
import { sourcesOf, type Plan } from './plan.ts';
import { Run } from './run.ts';
import { isTypeFault, TypesChanged, type OpenSource, type QuerySource } from './source.ts';

/** A plan with its sources open. It must be closed. */
export class Execution {
  readonly run: Run;
  private readonly plan: Plan<QuerySource>;
  private readonly sources = new Map<QuerySource, OpenSource>();
  private readonly dateOrders: DateOrders<QuerySource>;
  private reported = -1;

  constructor(plan: Plan<QuerySource>, options: QueryOptions) {
    this.plan = plan;
    this.dateOrders = new DateOrders(plan);
    const layers = [
      ...sourcesOf(plan)
        .map(({ defaults }) => defaults ?? {})
        .reverse(),
      options,
    ];
    this.run = new Run(
      Object.fromEntries(
        layers
          .flatMap((layer) => Object.entries<unknown>({ ...layer }))
          .filter(([, value]) => value !== undefined),
      ),
    );
  }

  /**
   * Yields what `use` does with the flow. A scan guesses its types from its first rows, and if a late value
   * changes one, all starts again. `isFinal` says that what leaves cannot be taken back, and must wait for sure types.
   */
  async *attempts<Item>(isFinal: boolean, use: (flow: Flow) => AsyncIterable<Item>): AsyncGenerator<Item> {
    const { plan, run, sources, dateOrders } = this;
    run.options.signal?.throwIfAborted();
    for (const source of new Set(sourcesOf(plan))) sources.set(source, await source.open(run));
    const { merge } = run;
    const compile = (
      part: Plan<QuerySource>,
      prunes: boolean,
      isFinal: boolean,
      report?: Execution['report'],
    ): Promise<Flow> => {
      run.budget = new MemoryBudget(run.options.memoryLimit);
      run.merge = merge;
      return new Compiler(run, sources, prunes).compile(part, isFinal, report);
    };
    if ([...sources.values()].every(({ fields }) => fields)) await compile(plan, false, isFinal);
    let haveRowsLeft = false;
    const watched = (flow: Flow): Flow => ({
      fields: flow.fields,
      async *run(tail) {
        for await (const output of flow.run(tail)) {
          haveRowsLeft ||= isFinal && output.rows > 0;
          yield output;
        }
      },
    });
    for (;;) {
      try {
        const { plan: part, isSearch } = dateOrders.next();
        if (!isSearch) {
          yield* use(watched(await compile(part, true, isFinal, this.report)));
          return run.options.signal?.throwIfAborted();
        }
        for await (const { bytes } of into(await compile(part, true, false))) reportSharedBytes(bytes);
        dateOrders.endSearch();
      } catch (error) {
        run.options.signal?.throwIfAborted();
        if (haveRowsLeft || !(await this.shouldRetry(error))) throw error;
      }
    }
  }

  /** For a use that has one result. */
  async result<Result>(isFinal: boolean, use: (flow: Flow) => Promise<Result>): Promise<Result> {
    async function* once(flow: Flow): AsyncGenerator<Result> {
      yield await use(flow);
    }
    let result: Result | undefined;
    for await (result of this.attempts(isFinal, once));
    return result!;
  }

  notes(): Required<Notes> {
    const all = [...this.sources.values()].map((source) => source.notes());
    return {
      warnings: all.flatMap(({ warnings = [] }) => warnings),
      rejects: all.flatMap(({ rejects = [] }) => rejects),
    };
  }

  async close(): Promise<void> {
    // Workers have made these, so this thread's collector does not know how much they hold.
    reportSharedBytes(this.run.spares.splice(0).reduce((sum, { byteLength }) => sum + byteLength, 0));
    for (const source of this.sources.values()) await source.close?.();
  }

  private async shouldRetry(error: unknown): Promise<boolean> {
    if (error instanceof TypesChanged) return true;
    const wanted = orderWantedBy(error);
    if (wanted) {
      this.dateOrders.learn(wanted);
      return ![...this.sources].some(([{ isPart }, { isReadOnce }]) => isPart || isReadOnce);
    }
    if (!isTypeFault(error)) return false;
    for (const source of this.sources.values()) if (await source.reconsider?.()) return true;
    return false;
  }

  // Progress never goes back, even if the run starts again.
  private readonly report = (progress: Progress): void => {
    if (progress.done <= this.reported && progress.done !== progress.total) return;
    this.reported = progress.done;
    this.run.options.onProgress?.(progress);
  };
}

export async function withExecution<Result>(
  plan: Plan<QuerySource>,
  options: QueryOptions,
  use: (execution: Execution) => Promise<Result>,
): Promise<Result> {
  const execution = new Execution(plan, options);
  try {
    return await use(execution);
  } finally {
    await execution.close();
  }
}
