import { areSameFields, joinedNotes, type Notes } from '@strida/columns';
import { MemoryBudget, reportSharedBytes, StridaError } from '@strida/runtime';
import type { Progress } from '@strida/scheduler';
import { orderWantedBy, withoutOrderWanted } from '../kernel/row-fault.ts';
import { into, type Flow } from '../operators/flow.ts';
import type { Tail } from '../pipeline/pipeline.ts';
import type { Output } from '../pipeline/task-output.ts';
import { DateOrders } from '../planner/date-orders.ts';
import { isScan, sourcesOf, withInputs, type Plan } from '../planner/plan.ts';
import { Planner, type PlanHalf } from '../planner/planner.ts';
import { verbOf } from '../verbs/registry.ts';
import type { QueryOptions } from './options.ts';
import { rejectWarnings, withRejects } from './rejects.ts';
import { Run } from './run.ts';
import { isTypeFault, TypesChanged, type OpenSource, type QuerySource } from './source.ts';

/** The plan, with a source of its own at each place whose rows pass once. */
function withOwnPasses(plan: Plan<QuerySource>): Plan<QuerySource> {
  if (isScan(plan)) return plan.source.passesOnce ? { op: 'source', source: { ...plan.source } } : plan;
  const source = verbOf(plan).ownSource?.(plan, (options) => new Execution(plan.input, options));
  return withInputs(plan, (input) => (source ? { op: 'source', source } : withOwnPasses(input)));
}

/** A plan with its sources open. It must be closed. */
export class Execution {
  readonly run: Run;
  private readonly plan: Plan<QuerySource>;
  private readonly sources = new Map<QuerySource, OpenSource>();
  private readonly dateOrders: DateOrders<QuerySource>;
  private readonly half: PlanHalf | undefined;
  /** Those that cannot be taken back. */
  private rowsSent = 0;
  /** The latest error of a cast that needs its order. It stands if the run cannot start again. */
  private orderFault: unknown;
  private reported = -1;
  /** For each source, how many of its notes `newNotes` has given. */
  private readonly given = new Map<object, { warnings: number; rejects: number }>();

  constructor(plan: Plan<QuerySource>, options: QueryOptions, half?: PlanHalf) {
    this.plan = withOwnPasses(plan);
    this.half = half;
    this.dateOrders = new DateOrders(this.plan);
    // A later entry wins, so the call's own options go last, and the first source's before them.
    const layers = [
      ...sourcesOf(plan)
        .map(({ defaults }) => defaults)
        .reverse(),
      options,
    ];
    const entries = layers.flatMap((layer) => Object.entries<unknown>({ ...layer }));
    this.run = new Run(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
  }

  /**
   * Yields what `use` does with the flow. A scan guesses its types from its first rows, and if a late value
   * changes one, all starts again. `isFinal` says that what leaves cannot be taken back, and must wait for sure types.
   */
  async *attempts<Item>(isFinal: boolean, use: (flow: Flow) => AsyncIterable<Item>): AsyncGenerator<Item> {
    const { plan, run, sources } = this;
    run.options.signal?.throwIfAborted();
    run.passesOnce = sourcesOf(plan).some(({ passesOnce }) => passesOnce);
    run.mayRewind = this.dateOrders.hasCasts;
    for (const source of new Set(sourcesOf(plan))) sources.set(source, await source.open(run));
    if ([...sources.values()].every(({ fields }) => fields))
      await this.planner(false).compile(plan, isFinal, undefined);
    for (;;) {
      try {
        const flow = await this.nextFlow(isFinal);
        yield* use(isFinal ? { fields: flow.fields, run: (tail) => this.resuming(flow, tail) } : flow);
        return run.options.signal?.throwIfAborted();
      } catch (error) {
        run.options.signal?.throwIfAborted();
        if (this.rowsSent > 0 || !(await this.shouldRetry(error))) throw withoutOrderWanted(error);
      }
    }
  }

  /** The notes that no earlier call has given. */
  newNotes(hasEnded: boolean): Required<Notes> {
    const unsaid = (owner: object, { warnings = [], rejects = [] }: Notes): Required<Notes> => {
      const given = this.given.get(owner) ?? { warnings: 0, rejects: 0 };
      // A run that starts again finds its first notes again.
      this.given.set(owner, {
        warnings: Math.max(given.warnings, warnings.length),
        rejects: Math.max(given.rejects, rejects.length),
      });
      return { warnings: warnings.slice(given.warnings), rejects: rejects.slice(given.rejects) };
    };
    const { run, sources } = this;
    const read = Array.from(sources.values(), (source) =>
      unsaid(source, (!hasEnded && source.notesSoFar?.()) || source.notes()),
    );
    const paths = [...sources.keys()].flatMap(({ paths }) => paths);
    const invalid = unsaid(run, {
      warnings: hasEnded ? [...run.warnings.values(), ...rejectWarnings(run.rejects)] : [],
      rejects: run.rejects,
    });
    return withRejects(joinedNotes(read), invalid, paths);
  }

  async close(): Promise<void> {
    // Workers have made these, so this thread's collector does not know how much they hold.
    reportSharedBytes(this.run.spares.splice(0).reduce((sum, { byteLength }) => sum + byteLength, 0));
    for (const source of this.sources.values()) await source.close?.();
  }

  private planner(prunes: boolean): Planner {
    const { run } = this;
    run.budget = new MemoryBudget(run.options.memoryLimit);
    run.rejects = [];
    return new Planner(run, this.sources, prunes, prunes ? this.half : undefined);
  }

  /** The plan's flow, once every search for an order of dates that is due has been made. */
  private async nextFlow(isFinal: boolean): Promise<Flow> {
    for (;;) {
      const { plan, isSearch } = this.dateOrders.next();
      if (!isSearch) return this.planner(true).compile(plan, isFinal, this.report);
      try {
        for await (const { bytes } of into(await this.planner(true).compile(plan, false, undefined)))
          reportSharedBytes(bytes);
      } catch (error) {
        if (await this.shouldRetry(error)) continue;
        // The run itself meets a bad row, unless a limit stops it sooner.
        if (!isTypeFault(error) && !(error instanceof StridaError && error.line !== undefined)) throw error;
      }
      this.dateOrders.endSearch();
      if (!this.rewind()) throw this.orderFault;
    }
  }

  /** Rows that have left before a cast needed its order are the same under any. So the run starts again, and passes over them. */
  private async *resuming(first: Flow, tail: Tail): AsyncGenerator<Output> {
    for (let flow = first; ;) {
      let rows = 0;
      try {
        for await (const output of flow.run(tail)) {
          if (rows < this.rowsSent && rows + output.rows > this.rowsSent) break;
          if ((rows += output.rows) <= this.rowsSent) continue;
          this.rowsSent = rows;
          yield output;
        }
      } catch (error) {
        if (!orderWantedBy(error) || !(await this.shouldRetry(error))) throw error;
        flow = await this.nextFlow(true);
        if (areSameFields(flow.fields, first.fields)) continue;
        throw error;
      }
      if (rows < this.rowsSent) throw this.orderFault;
      return;
    }
  }

  private rewind(): boolean {
    return [...this.sources].every(([{ isPart }, open]) => !isPart && (open.rewind?.() ?? true));
  }

  private async shouldRetry(error: unknown): Promise<boolean> {
    if (error instanceof TypesChanged) return true;
    const wanted = orderWantedBy(error);
    if (wanted) {
      this.dateOrders.learn(wanted);
      this.orderFault = error;
      return this.rewind();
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
