import type { Warning } from '@strida/columns';
import { Spool, type Input, type Source } from '@strida/io';
import { MemoryBudget, placed } from '@strida/runtime';
import type { JobOptions } from '@strida/scheduler';
import type { CommonReadOptions } from './read-options.ts';
import { openInputs } from './signatures.ts';

// Below this, the calling thread is done before a worker could help.
const POOLED_BYTES = 2 * 1024 * 1024;
// A stream that ends sooner needs no temporary file.
const HELD_BYTES = 8 * 1024 * 1024;

/** What one read holds: its inputs, its warnings, its memory and its temporary file. It must be closed. */
export class ReadContext {
  readonly inputs: readonly Input[];
  /** The bytes in all, where that is known at the start. */
  readonly size: number | undefined;
  readonly budget: MemoryBudget;
  readonly warnings: Warning[] = [];
  private readonly options: CommonReadOptions;
  private spool: Spool | undefined;
  private readonly said = new Set<string>();

  /** Only text is looked at for UTF-16. */
  constructor(source: Source, format: { title: string; isText?: boolean }, options: CommonReadOptions) {
    options.signal?.throwIfAborted();
    this.options = options;
    this.inputs = openInputs(source, format.title, format.isText ? undefined : 'utf-8');
    const size = this.inputs.reduce((sum, input) => sum + (input.size ?? NaN), 0);
    this.size = Number.isNaN(size) ? undefined : size;
    this.budget = new MemoryBudget(options.memoryLimit);
    options.signal?.addEventListener('abort', this.interrupt);
  }

  /** Waits for a format to open the inputs, and closes if that fails. */
  async opening<Opened>(work: Promise<Opened>): Promise<Opened> {
    try {
      return await work;
    } catch (error) {
      this.close();
      this.options.signal?.throwIfAborted();
      throw error;
    }
  }

  /** An input that can be read in any order without being held in memory. Use it in place of the one given. */
  async rereadable(input: Input): Promise<Input> {
    if (input.size !== undefined) return input;
    if (this.inputs.length === 1 && (await input.span(0, HELD_BYTES)).isLast) return input;
    return (this.spool ??= new Spool()).add(input);
  }

  /** Asks for workers, unless the input is small. */
  async jobOptions(): Promise<JobOptions> {
    const { signal, threads } = this.options;
    const isOneStream = this.size === undefined && this.inputs.length === 1 && !this.spool;
    const isSmall = isOneStream
      ? (await this.inputs[0].span(0, POOLED_BYTES)).isLast
      : (this.size ?? Infinity) < POOLED_BYTES;
    return { signal, threads, tasks: isSmall ? 1 : undefined, expectedBytes: this.size };
  }

  /** Says each thing once. */
  warn(warning: Warning): void {
    const message = placed(warning.message, warning);
    if (this.said.has(message)) return;
    this.said.add(message);
    this.warnings.push({ ...warning, message });
    this.options.onWarning?.(this.warnings.at(-1)!);
  }

  /** Says those that are about these columns. */
  warnOfColumns(warnings: readonly Warning[], names: readonly string[]): void {
    for (const warning of warnings) if (names.includes(warning.column!)) this.warn(warning);
  }

  /** No thread may still be reading. */
  close(): void {
    this.options.signal?.removeEventListener('abort', this.interrupt);
    this.interrupt();
    this.spool?.close();
  }

  /** Ends the streams. Temporary files must stay open until the threads that read them have stopped. */
  readonly interrupt = (): void => this.inputs.forEach((input) => input.close());
}
