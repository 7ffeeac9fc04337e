// A scan must name its types before it has read everything. It guesses them from the first rows, and
// reads further, for the types alone, when a guess proves wrong or cannot be afforded.
import { StridaError } from '@strida/runtime';
import { TypeInference } from '../infer/type-inference.ts';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { readTask } from '../parse/read-task.ts';
import { rereadStale } from './parse-columns.ts';
import { verifiedChunks, type Scan } from './read-loop.ts';
import { ReadNotes } from './read-notes.ts';
import { startJob } from './start-job.ts';
import { StoredChunk } from './stored-chunk.ts';

export const GUESS_BYTES = 512 * 1024;

export type Opened = Pick<Scan, 'inputs' | 'firstLayout' | 'options' | 'settings'>;

export class TypeSurvey {
  readonly ledger: TypeInference;
  private readonly opened: Opened;
  /** For each column, how many bytes its rung is known to fit; Infinity for all. */
  private readonly surveyed: number[];

  constructor(opened: Opened) {
    this.opened = opened;
    this.ledger = new TypeInference(opened.settings);
    this.surveyed = opened.settings.candidates.map((ladder) => (ladder.length === 1 ? Infinity : 0));
  }

  isSettled(column: number): boolean {
    return this.surveyed[column] === Infinity;
  }

  /** These columns, and those whose given types decide which rows are skipped. */
  withDeciding(columns: readonly number[]): number[] {
    const { candidates, skipsBadRows } = this.opened.settings;
    return [
      ...new Set([
        ...columns,
        ...candidates.flatMap(([{ isGiven }], column) => (skipsBadRows && isGiven ? [column] : [])),
      ]),
    ];
  }

  /** A number such as 1,234 is judged by the other columns, so it brings them all in. */
  async cover(columns: readonly number[], bytes: number): Promise<void> {
    await this.survey(columns, bytes);
    if (columns.some((column) => this.ledger.leansOnOthers(column)))
      await this.survey([...this.surveyed.keys()], bytes);
  }

  private async survey(wanted: readonly number[], bytes: number): Promise<void> {
    const columns = wanted.filter((column) => this.surveyed[column] < bytes);
    if (columns.length === 0) return;
    const { ledger, opened } = this;
    const isPartial = bytes < Infinity;
    const options: CsvOptions = {
      ...opened.options,
      onProgress: undefined,
      onWarning: undefined,
      ...(isPartial && { chunkBytes: Math.max(GUESS_BYTES, Math.ceil(bytes / 16)) }),
      ...(bytes <= GUESS_BYTES && { threads: 1 }),
    };
    const asked = new Set(this.withDeciding(columns));
    const rungs = (): Uint8Array =>
      ledger.rungs.map((rung, column) => (asked.has(column) ? rung : NOT_WANTED));
    const job = await startJob(
      readTask,
      { settings: opened.settings, keepsValues: false },
      opened.inputs,
      opened.settings,
      options,
      false,
    );
    const scan = {
      ...opened,
      options,
      job,
      ledger,
      notes: new ReadNotes(options),
      nextTask: () => ({ rungs: rungs() }),
    };
    const chunks: StoredChunk[] = [];
    let done = 0;
    try {
      for await (const { task, result } of verifiedChunks(scan)) {
        chunks.push(new StoredChunk(task, result));
        if ((done += result.next - result.start) >= bytes) break;
      }
      await rereadStale(scan, chunks);
    } catch (error) {
      // The run itself meets a bad row, unless a limit stops it sooner.
      if (!isPartial || !(error instanceof StridaError) || error.line === undefined) throw error;
      done = bytes;
    } finally {
      await job.close();
    }
    for (const column of columns) this.surveyed[column] = done < bytes ? Infinity : bytes;
  }
}
