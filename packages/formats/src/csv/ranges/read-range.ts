// The two ways to read a range: for its borders and types alone, or as the source of a query, which finds those too.
import type { Warning } from '@strida/columns';
import type { QuerySource } from '@strida/engine';
import { placed, StridaError } from '@strida/runtime';
import type { RunOptions } from '@strida/scheduler';
import { TypeInference } from '../infer/type-inference.ts';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import type { ChunkResult } from '../parse/chunk.ts';
import { readTask } from '../parse/read-task.ts';
import type { Opened } from '../read/lookahead.ts';
import { rereadStale } from '../read/parse-columns.ts';
import { verifiedChunks } from '../read/read-loop.ts';
import { ReadNotes } from '../read/read-notes.ts';
import { startJob } from '../read/start-job.ts';
import { StoredChunk } from '../read/stored-chunk.ts';
import { fieldsOn, scanRows } from '../scan/scan-rows.ts';
import { openRange } from './open-range.ts';
import type { CsvRange, PlacedRange, RangeFindings } from './range.ts';

/** What a range's chunks have shown so far. */
class RangeTally {
  readonly ledger: TypeInference;
  readonly notes: ReadNotes;
  private readonly range: CsvRange;
  private readonly found: { start: number; next: number; rows: number; lines: number; firstLine: number };

  constructor(range: CsvRange, { settings, options, firstLayout }: Opened) {
    const { dataStart, linesBeforeData } = firstLayout;
    this.range = range;
    this.ledger = new TypeInference(settings);
    this.ledger.rungs.set(range.rungs.map((rung) => (rung === NOT_WANTED ? 0 : rung)));
    this.notes = new ReadNotes(options);
    this.found = { start: dataStart, next: dataStart, rows: 0, lines: 0, firstLine: linesBeforeData + 1 };
  }

  /** The rungs by now of the columns that the range asks for. */
  get rungs(): Uint8Array {
    return this.ledger.rungs.map((rung, column) =>
      this.range.rungs[column] === NOT_WANTED ? NOT_WANTED : rung,
    );
  }

  add({ next, rows, lines }: ChunkResult): void {
    this.found.next = next;
    this.found.rows += rows;
    this.found.lines += lines;
  }

  findings(fault?: RangeFindings['fault']): RangeFindings {
    const encoding = this.notes.firstEncoding ?? null;
    return { ...this.found, encoding, rungs: [...this.rungs], evidence: [...this.ledger.evidence], fault };
  }
}

export async function surveyRange(range: CsvRange, options: CsvOptions & RunOptions): Promise<RangeFindings> {
  const opened = await openRange(range, options, 0);
  const { inputs, settings } = opened;
  const tally = new RangeTally(range, opened);
  const { ledger, notes } = tally;
  try {
    const job = await startJob(readTask, { settings, keepsValues: false }, inputs, settings, options, false);
    const scan = { ...opened, job, ledger, notes, nextTask: () => ({ rungs: tally.rungs }) };
    const chunks: StoredChunk[] = [];
    try {
      for await (const { task, result } of verifiedChunks(scan)) {
        chunks.push(new StoredChunk(task, result));
        tally.add(result);
      }
      await rereadStale(scan, chunks);
    } finally {
      await job.close();
    }
    return tally.findings();
  } catch (error) {
    // It may come of a wrong guess, which only the ranges before can tell.
    if (!(error instanceof StridaError) || error.line === undefined) throw error;
    const { code, line, column, message } = error;
    return tally.findings({ code, line, column, problem: message.slice(placed('', error).length) });
  } finally {
    inputs[0].close();
  }
}

export interface RangeSource extends QuerySource {
  /** After a run that has read every row. */
  findings(): RangeFindings;
}

/** The run fails if a cell does not fit the range's types. */
export function csvRangeSource(range: PlacedRange, given: CsvOptions): RangeSource {
  let tally: RangeTally;
  function inspect({ result }: { result: ChunkResult }): void {
    tally.add(result);
    if (tally.rungs.every((rung, column) => rung === range.rungs[column])) return;
    throw new StridaError('FILE_CHANGED', 'its types are not those that the run began with.', {
      file: range.path,
    });
  }
  return {
    label: 'a range of CSV',
    paths: [range.path],
    toJSON: () => range,
    findings: () => tally.findings(),
    async open(run) {
      const opened = await openRange(range, { ...given, signal: run.options.signal }, range.linesBefore);
      const { names } = opened.settings;
      const { ledger, notes } = (tally = new RangeTally(range, opened));
      return {
        names: names.slice(0, range.columns),
        reader(wanted) {
          const columns = [...names.keys()].filter((column) => wanted.includes(names[column]));
          const { rungs } = tally;
          const rows = { columns, rungs, rowsBefore: range.rowsBefore, inspect };
          return {
            fields: fieldsOn(opened, columns, rungs),
            run: (pipeline) => scanRows({ ...opened, ledger, notes }, run, pipeline, rows),
          };
        },
        notes(): { warnings: Warning[] } {
          notes.endRead();
          return notes;
        },
        close: () => opened.inputs[0].close(),
      };
    },
  };
}
