import { totalmem } from 'node:os';
import { controlGroupSettings } from './control-groups.ts';
import { StridaError } from './errors.ts';

const MB = 1024 * 1024;
// The rest is for the threads' working memory, which is not counted, and for the system.
const USABLE_SHARE = 0.75;
// A call that holds less than this never needs to ask what there is.
const ALWAYS_ALLOWED_BYTES = 16 * MB;

let machineBytes: number | undefined;

/** Most of the machine's or the container's memory, less what the process has already. */
export function defaultMemoryLimit(): number {
  machineBytes ??= Math.min(
    totalmem(),
    ...[...controlGroupSettings('', 'memory.max'), ...controlGroupSettings('memory', 'memory.limit_in_bytes')]
      .map(Number)
      .filter((bytes) => bytes > 0),
  );
  // Part of what it has may be garbage, so it does not count for everything.
  return Math.max(
    USABLE_SHARE * machineBytes - process.memoryUsage.rss(),
    machineBytes / 8,
    ALWAYS_ALLOWED_BYTES,
  );
}

export function memoryLimitExceeded(
  what: string,
  limit: number,
  remedy: string = 'Keep fewer rows or columns',
): StridaError {
  const size = limit < MB ? `${limit} bytes` : `${Math.round(limit / MB)} MB`;
  return new StridaError(
    'MEMORY_LIMIT',
    `${what} needs more than ${size} of memory. ${remedy}, or raise the memoryLimit option.`,
  );
}

/** Counts the memory that one call holds. */
export class MemoryBudget {
  private held = 0;
  private known: number | undefined;

  constructor(limit: number | undefined) {
    this.known = limit;
  }

  get limit(): number {
    return (this.known ??= defaultMemoryLimit());
  }

  hold(bytes: number, what: string, remedy?: string): void {
    this.held += bytes;
    if (this.held > (this.known ?? ALWAYS_ALLOWED_BYTES) && this.held > this.limit)
      throw memoryLimitExceeded(what, this.limit, remedy);
  }

  release(bytes: number): void {
    this.held -= bytes;
  }
}
