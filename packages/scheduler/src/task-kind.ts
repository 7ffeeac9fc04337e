import { Arena } from '@strida/runtime';

export interface TaskContext {
  /** True once nobody waits for the result. A long task looks now and then, and returns anything. */
  cancelled(): boolean;
  /** For the job's output on this thread. */
  readonly arena: Arena;
  /** Called when the job ends. */
  onClose(cleanUp: () => void): void;
}

export type TaskRunner<Input, Output> = (input: Input) => Output | Promise<Output>;

/** A kind of work that any thread can do. Setups, inputs and outputs are structured-cloned. */
export interface TaskKind<Setup = never, Input = never, Output = unknown> {
  readonly name: string;
  /** The wasm modules it runs, so that workers share this thread's compiled code. */
  kernels?(setup: Setup): readonly string[];
  /** It runs a user's code, which may block or exit: it gets a worker to itself. */
  readonly runsUserCode?: boolean;
  /** How much new shared memory a task has made or seen, which collectors must be told of. */
  bytesOf?(input: Input, output: Output): number;
  /**
   * Roughly how many milliseconds a task takes. Tasks that say so travel several to a message, and many more
   * are under way at once, so it suits only those whose inputs are small and whose outputs are all kept.
   */
  effortOf?(input: Input): number | undefined;
  /** Called once on each thread that takes part in a job. A task may run twice, and on any of them. */
  open(setup: Setup, context: TaskContext): TaskRunner<Input, Output> | Promise<TaskRunner<Input, Output>>;
}

/** What every thread that takes part in a job is given. */
export interface JobConfig {
  setup: unknown;
  cancelFlag: Int32Array;
  expectedBytes: number;
}

/** One job's life on one thread. */
export class JobRunner {
  readonly kind: TaskKind;
  private readonly arena: Arena;
  private readonly cleanUps: (() => void)[] = [];
  private readonly opening: TaskRunner<never, unknown> | Promise<TaskRunner<never, unknown>>;

  constructor(kind: TaskKind, { setup, cancelFlag, expectedBytes }: JobConfig) {
    this.kind = kind;
    this.arena = new Arena(expectedBytes);
    this.opening = kind.open(setup as never, {
      arena: this.arena,
      onClose: (cleanUp) => this.cleanUps.push(cleanUp),
      cancelled: () => Atomics.load(cancelFlag, 0) !== 0,
    });
    // Each task meets a failure, but the first may come a turn of the event loop later.
    Promise.resolve(this.opening).catch(() => {});
  }

  async run(input: unknown): Promise<unknown> {
    try {
      const runTask = await this.opening;
      return await runTask(input as never);
    } finally {
      this.arena.suspend();
    }
  }

  close(): void {
    this.arena.close();
    for (const cleanUp of this.cleanUps) cleanUp();
  }
}
