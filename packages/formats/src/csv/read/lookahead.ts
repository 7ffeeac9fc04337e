// A scan must name its types before it has read everything. It guesses them from the first rows, and
// reads further, for the types alone, when a guess proves wrong or cannot be afforded.
import type { TypeInference } from '../infer/type-inference.ts';
import { isRowError } from '../parse/bad-rows.ts';
import type { OpenedCsv } from './open-csv.ts';
import { parseColumns } from './parse-columns.ts';
import { ReadLoop } from './read-loop.ts';

export const GUESS_BYTES = 512 * 1024;

export class Lookahead {
  private readonly csv: OpenedCsv;
  private readonly types: TypeInference;
  /** For each column, how many bytes its choice is known to fit; Infinity for all. */
  private readonly inferredBytes: number[];

  constructor(csv: OpenedCsv, types: TypeInference) {
    this.csv = csv;
    this.types = types;
    this.inferredBytes = csv.settings.candidates.map(({ length }) => (length === 1 ? Infinity : 0));
  }

  isComplete(column: number): boolean {
    return this.inferredBytes[column] === Infinity;
  }

  /** Infers these columns from at least so many bytes. */
  infer(columns: readonly number[], bytes: number = Infinity): Promise<void> {
    return this.types.inferWith(columns, (wanted) => this.read(wanted, bytes));
  }

  private async read(wanted: readonly number[], maxBytes: number): Promise<void> {
    const columns = wanted.filter((column) => this.inferredBytes[column] < maxBytes);
    if (columns.length === 0) return;
    const isPartial = maxBytes < Infinity;
    const loop = new ReadLoop(this.csv, {
      onProgress: undefined,
      onWarning: undefined,
      ...(isPartial && { chunkBytes: Math.max(GUESS_BYTES, Math.ceil(maxBytes / 16)) }),
      ...(maxBytes <= GUESS_BYTES && { threads: 1 }),
    });
    let inferred = maxBytes;
    try {
      await parseColumns(loop, this.types, { columns, maxBytes });
      if (loop.bytes < maxBytes) inferred = Infinity;
    } catch (error) {
      // The run itself meets a bad row, unless a limit stops it sooner.
      if (!isPartial || !isRowError(error)) throw error;
    }
    for (const column of columns) this.inferredBytes[column] = inferred;
  }
}
