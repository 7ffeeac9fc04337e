import type { Readable } from 'node:stream';
import type { RowCollector } from '@strida/columns';
import { invalidArgument } from '@strida/runtime';

// A generator closes only once the row that it is working on has come, which may be never.
const CLOSING_MS = 250;
// However few rows that is, a batch ends at this many characters.
const BATCH_TEXT = 8 * 1024 * 1024;

/** The iterators and streams that have been scanned. */
const used = new WeakSet<object>();

export type Rows = Iterable<unknown> | AsyncIterable<unknown>;

/** One pass over the user's rows. It must be closed. */
export class RowPuller {
  isDone = false;
  private isWaiting = false;
  private readonly rows: Rows;
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;

  constructor(rows: Rows) {
    // A stream makes a new iterator each time, but has its rows only once.
    if ('pipe' in rows || 'getReader' in rows) claim(rows);
    this.rows = rows;
    this.iterator = Symbol.asyncIterator in rows ? rows[Symbol.asyncIterator]() : rows[Symbol.iterator]();
    claim(this.iterator);
  }

  /** Adds rows until `target` has `count`, or holds `mostText` characters more. */
  async fill(target: RowCollector, count: number, mostText: number = BATCH_TEXT): Promise<void> {
    const isAsync = Symbol.asyncIterator in this.rows;
    while (!this.isDone && target.length < count && mostText > 0) {
      this.isWaiting = true;
      const next = this.iterator.next();
      const step = isAsync ? await next : (next as IteratorResult<unknown>);
      this.isWaiting = false;
      if (step.done) this.isDone = true;
      else mostText -= target.add(step.value);
    }
  }

  async close(): Promise<void> {
    if (this.isDone) return;
    this.isDone = true;
    const closing = (async () => this.iterator.return?.())();
    if (!this.isWaiting) return void (await closing);
    if ('pipe' in this.rows) (this.rows as Readable).destroy();
    await new Promise((resolve) => {
      const timer = setTimeout(resolve, CLOSING_MS);
      void closing.catch(() => {}).then(() => resolve(clearTimeout(timer)));
    });
  }
}

function claim(once: object): void {
  if (used.has(once))
    throw invalidArgument(
      'An iterator or a stream can be scanned only once. Make a new one, or collect the query first.',
    );
  used.add(once);
}
