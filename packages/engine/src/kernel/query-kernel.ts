import { formatImports, Kernel, numberImports, zoneImports, type QueryExports } from '@strida/kernels';
import { adviseHugePages, memoryLimitExceeded, StridaError } from '@strida/runtime';
import type { FirstCurrency } from './row-fault.ts';

const MB = 1024 * 1024;
// Kernels run past the end of what they are given by up to this much.
const PADDING = 64;
const REGION_BYTES = MB;
const MAX_BYTES = 4096 * MB - 8 * MB;
// Fresh memory is slow to touch, so a thread keeps one instance; but wasm memory never shrinks, so not a huge one.
const KEPT_BYTES = 192 * MB;
const ADVISED_BYTES = 4 * MB;

interface Region {
  readonly start: number;
  readonly bytes: number;
}

/** Memory that is given back all at once. */
export class Scope {
  readonly regions: Region[] = [];
  next = 0;
  end = 0;
}

let idleKernel: QueryKernel | undefined;

/** An instance of the query kernel, and the memory in it. */
export class QueryKernel extends Kernel<QueryExports> {
  /** Answers the matcher's questions about the pattern in work. */
  isInSet!: (set: number, point: number) => boolean;
  /** The first that each cast from accounting has met in this task, unless the run had told it one. */
  currencies: FirstCurrency[] = [];
  /** What a job builds once on each thread, such as a join's table. */
  private lasting = new Map<object, unknown>();
  private scope = new Scope();
  private spare: Region[] = [];
  /** The end of the memory in use, and of the part that outlives a task. */
  private top = 0;
  private kept = 0;
  private limit = 0;

  private constructor() {
    const bytes = (): Buffer => this.bytes;
    const allocate = (count: number): number => this.allocate(count >>> 0);
    const isInSet = (set: number, point: number): boolean => this.isInSet(set, point);
    const zones = zoneImports(() => this.words);
    super('query', { ...numberImports(bytes), ...formatImports(bytes), ...zones, allocate, isInSet });
  }

  static acquire(memoryLimit: number): QueryKernel {
    const kernel = idleKernel ?? new QueryKernel();
    idleKernel = undefined;
    kernel.top = kernel.kept = kernel.heapStart + 4 * PADDING;
    kernel.limit = memoryLimit;
    return kernel;
  }

  release(): void {
    this.lasting = new Map();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is being put back
    if (this.bytes.length <= KEPT_BYTES) idleKernel = this;
  }

  /** Whether a job's next task would lose something if it got another instance. */
  get isWorthKeeping(): boolean {
    return this.lasting.size > 0 || this.bytes.length > KEPT_BYTES;
  }

  get current(): Scope {
    return this.scope;
  }

  /** Forgets all that the last task made. */
  beginTask(): void {
    this.top = this.kept;
    this.spare = [];
    this.scope = new Scope();
    this.currencies = [];
  }

  /** Uninitialised, and good until the current scope ends. */
  allocate(bytes: number): number {
    const { scope } = this;
    const size = Math.ceil(bytes / 64) * 64 + PADDING;
    if (scope.next + size > scope.end) {
      const region = this.takeRegion(Math.max(size, REGION_BYTES));
      scope.regions.push(region);
      if (size >= REGION_BYTES) return region.start;
      scope.next = region.start;
      scope.end = region.start + region.bytes;
    }
    return (scope.next += size) - size;
  }

  filled(bytes: number, value: number): number {
    const start = this.allocate(bytes);
    this.bytes.fill(value, start, start + bytes);
    return start;
  }

  within<Result>(scope: Scope, use: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return use();
    } finally {
      this.scope = outer;
    }
  }

  /** What `use` allocates is reused afterwards, while it is still in cache. */
  scoped<Result>(use: () => Result): Result {
    const scope = new Scope();
    const result = this.within(scope, use);
    this.spare.push(...scope.regions.reverse());
    return result;
  }

  /** Builds something at its first use in the job, and keeps it. */
  once<Value>(key: object, build: () => Value): Value {
    if (!this.lasting.has(key)) {
      this.lasting.set(key, this.within(new Scope(), build));
      this.kept = this.top;
    }
    return this.lasting.get(key) as Value;
  }

  private takeRegion(bytes: number): Region {
    const index = this.spare.findLastIndex((region) => region.bytes >= bytes && region.bytes <= 4 * bytes);
    if (index >= 0) return this.spare.splice(index, 1)[0];
    const region = { start: this.top, bytes };
    this.top += bytes;
    if (this.top > MAX_BYTES) {
      throw new StridaError(
        'MEMORY_LIMIT',
        "One step of the query needs more than a thread's 4 GB. Keep fewer rows or columns, and put a join's smaller table on the right.",
      );
    }
    if (this.top > this.limit) throw memoryLimitExceeded('One step of the query', this.limit);
    if (this.top > this.bytes.length) this.grow();
    return region;
  }

  private grow(): void {
    if (this.top < ADVISED_BYTES) return this.reserve(ADVISED_BYTES);
    this.reserve(Math.min(this.top + Math.max(this.top / 4, 8 * MB), MAX_BYTES));
    adviseHugePages(this.bytes.buffer);
  }
}
