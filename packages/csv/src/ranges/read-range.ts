// Reads one byte range of one file, for a run that is spread over machines. Ranges and results are plain JSON.
import { placed, StridaError, type ErrorCode } from '@strida/core';
import type { RunOptions } from '@strida/scheduler';
import type { QuerySource, Warning } from '@strida/table';
import type { CsvOptions } from '../options.ts';
import { planScan, shapeOf } from '../plan.ts';
import { fieldsOn, scanRows } from '../query/scan-rows.ts';
import type { Opened } from '../query/type-survey.ts';
import { ReadNotes } from '../read-notes.ts';
import { NOT_WANTED } from '../scan/chunk.ts';
import { guessStart } from '../scan/guess-start.ts';
import { readTask } from '../scan/read-task.ts';
import { Workspace } from '../scan/workspace.ts';
import { rereadStale } from '../settle-types.ts';
import { sniffLayout, type Layout } from '../sniff/layout.ts';
import { UTF8 } from '../source/encodings.ts';
import type { Input } from '../source/input.ts';
import { openSource } from '../source/sources.ts';
import { withSpan } from '../source/span.ts';
import { SpooledInput } from '../source/spooled-input.ts';
import { startJob } from '../start-scan.ts';
import { StoredChunk } from '../stored-chunk.ts';
import { TypeLedger } from '../types/type-ledger.ts';
import { verifiedChunks } from '../verified-chunks.ts';

/** The rows that begin from `from` up to `to`, which is null at the file's end. */
export interface CsvRange {
  readonly path: string;
  /** The file whose header names the columns. */
  readonly firstPath: string;
  readonly from: number;
  readonly to: number | null;
  /** A row is known to begin at `from`. */
  readonly isExact: boolean;
  readonly encoding: string | null;
  readonly rungs: readonly number[];
}

/** A range whose types and place are settled. */
export interface SettledRange extends CsvRange {
  /** How many of the columns the table has. */
  readonly columns: number;
  /** Lines of data before it in its file, and rows before it in all. */
  readonly linesBefore: number;
  readonly rowsBefore: number;
}

export interface RangeFindings {
  readonly start: number;
  readonly next: number;
  readonly rows: number;
  readonly lines: number;
  readonly encoding: string | null;
  readonly rungs: readonly number[];
  readonly evidence: readonly number[];
  /** The bad row that ended it. Its line leaves out those of the ranges before. */
  readonly fault?: { code: ErrorCode; line: number; column?: string; problem: string };
}

export async function openFile(path: string, options: CsvOptions): Promise<[Input, Layout]> {
  const [direct] = openSource(path, options.encoding);
  const input = direct.size === undefined ? new SpooledInput(direct) : direct;
  try {
    return [input, await sniffLayout(input, options)];
  } catch (error) {
    input.close();
    throw error;
  }
}

/** The file as if its data were this range alone. Its input must be closed. */
async function openRange(range: CsvRange, options: CsvOptions, linesBefore: number): Promise<Opened> {
  const [first, firstLayout] = await openFile(range.firstPath, options);
  if (range.path !== range.firstPath) first.close();
  const [input, layout] =
    range.path === range.firstPath ? [first, firstLayout] : await openFile(range.path, options);
  try {
    const settings = planScan(firstLayout, options, range.firstPath);
    if (
      range.rungs.length !== settings.names.length ||
      range.rungs.some((rung, column) => rung !== NOT_WANTED && !settings.ladders[column][rung])
    ) {
      throw new StridaError('FILE_CHANGED', 'its columns are not those that the run began with.', {
        file: range.firstPath,
      });
    }
    const { from } = range;
    const to = range.to ?? input.size ?? Infinity;
    let start = Math.max(from, layout.dataStart);
    if (!range.isExact && from > layout.dataStart) {
      const shape = shapeOf(layout, settings.names, options.columns !== undefined, input.name);
      const span = await input.span(from - 1, Infinity);
      start = withSpan(span, (read) =>
        Workspace.with(undefined, (workspace) => {
          workspace.setDialect(shape.dialect);
          workspace.encoding = shape.encoding ?? UTF8;
          return guessStart(workspace, read, {
            shape,
            span,
            from,
            to,
            isExact: false,
            maxRows: 0,
            rungs: new Uint8Array(),
          });
        }),
      );
    }
    const ownLayout = {
      ...layout,
      dataStart: start,
      dataEnd: range.to ?? undefined,
      encoding: range.encoding ?? layout.encoding,
      linesBeforeData: layout.linesBeforeData + linesBefore,
    };
    return { inputs: [input], firstLayout: ownLayout, options, settings };
  } catch (error) {
    input.close();
    throw error;
  }
}

/** Reads a range for its borders and its types alone. */
export async function surveyRange(range: CsvRange, options: CsvOptions & RunOptions): Promise<RangeFindings> {
  const opened = await openRange(range, options, 0);
  const { inputs, settings, firstLayout } = opened;
  const ledger = new TypeLedger(settings);
  const asked = (rung: number, column: number): number =>
    range.rungs[column] === NOT_WANTED ? NOT_WANTED : rung;
  range.rungs.forEach((rung, column) => (ledger.rungs[column] = rung === NOT_WANTED ? 0 : rung));
  const notes = new ReadNotes(options);
  const found = { start: firstLayout.dataStart, next: firstLayout.dataStart, rows: 0, lines: 0 };
  let fault: RangeFindings['fault'];
  try {
    const job = await startJob(readTask, { settings, keepsValues: false }, inputs, settings, options, false);
    const scan = { ...opened, job, ledger, notes, nextTask: () => ({ rungs: ledger.rungs.map(asked) }) };
    const chunks: StoredChunk[] = [];
    try {
      for await (const { task, result } of verifiedChunks(scan)) {
        chunks.push(new StoredChunk(task, result));
        Object.assign(found, {
          next: result.next,
          rows: found.rows + result.rows,
          lines: found.lines + result.lines,
        });
      }
      await rereadStale(scan, chunks);
    } finally {
      await job.close();
    }
  } catch (error) {
    // It may come of a wrong guess, which only the ranges before can tell.
    if (!(error instanceof StridaError) || error.line === undefined) throw error;
    fault = {
      code: error.code,
      line: error.line,
      column: error.column,
      problem: error.message.slice(placed('', error).length),
    };
  } finally {
    inputs[0].close();
  }
  return {
    ...found,
    encoding: notes.firstEncoding ?? null,
    rungs: [...ledger.rungs.map(asked)],
    evidence: [...ledger.evidence],
    fault,
  };
}

/** A settled range as the source of a query. */
export function csvRangeSource(range: SettledRange, given: CsvOptions): QuerySource {
  return {
    label: 'a range of CSV',
    paths: [range.path],
    toJSON: () => range,
    async open(run) {
      const opened = await openRange(range, { ...given, signal: run.options.signal }, range.linesBefore);
      const { names } = opened.settings;
      const notes = new ReadNotes(opened.options);
      return {
        names: names.slice(0, range.columns),
        reader(wanted) {
          const columns = [...names.keys()].filter((column) => wanted.includes(names[column]));
          const rungs = Uint8Array.from(range.rungs, (rung, column) =>
            columns.includes(column) ? rung : NOT_WANTED,
          );
          return {
            fields: fieldsOn(opened, columns, rungs),
            run: (pipeline) =>
              scanRows({ ...opened, notes }, run, pipeline, { columns, rungs, rowsBefore: range.rowsBefore }),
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
