import { isUtf8 } from 'node:buffer';
import { isString } from '@strida/columns';
import type { TextOfRow } from '@strida/engine';
import { withSpan, type ReadInto } from '@strida/io';
import { Report } from '@strida/kernels';
import { isRegular } from '../dialect.ts';
import { OddCellTally } from '../infer/odd-cells.ts';
import { addStats, emptyStats } from '../infer/type-stats.ts';
import { rowTooLong } from './bad-rows.ts';
import { NOT_WANTED, type ParsedBlock } from './block.ts';
import { BlockBuilder, type IndexedRows, type ParseContext } from './build-block.ts';
import type { Anomaly, ChunkResult, ChunkTask, ParseSettings, RowShape } from './chunk.ts';
import { findOddCells, FORMAT_TRIAL_BYTES } from './find-odd-cells.ts';
import { guessStart } from './guess-start.ts';
import { indexValidRows, type FoundProblem, type RowLimits } from './index-valid-rows.ts';
import { PADDING, ParseBuffer } from './parse-buffer.ts';
import { repeatedHeaders } from './repeated-headers.ts';
import { LineJumps, rowBounds, rowsWithin } from './row-places.ts';

const REPORTED_ANOMALIES: [Anomaly, count: number, first: number][] = [
  ['emptyRows', Report.emptyRows, Report.firstEmptyRow],
  ['verbatimRows', Report.verbatimRows, Report.firstVerbatimRow],
  ['commentLines', Report.commentLines, Report.firstCommentLine],
];

export interface BlockSink {
  /** Takes a block while it is still in the kernel's memory, and adds to the result what it keeps. */
  take(block: ParsedBlock, result: ChunkResult, textOfRow: TextOfRow): void;
  cancelled(): boolean;
}

/** Reads one chunk, a cache-sized window at a time. */
class ChunkReader implements ParseContext {
  readonly buffer: ParseBuffer;
  readonly settings: ParseSettings;
  readonly shape: RowShape;
  readonly choices: Uint8Array;
  readonly currencies: Map<string, string>;
  private readonly read: ReadInto;
  private readonly task: ChunkTask;
  private readonly sink: BlockSink;
  private readonly result: ChunkResult;
  private readonly jumps = new LineJumps();
  private readonly oddCells = new OddCellTally();

  constructor(
    { buffer, settings, shape }: Pick<ParseContext, 'buffer' | 'settings' | 'shape'>,
    read: ReadInto,
    task: ChunkTask,
    sink: BlockSink,
  ) {
    this.buffer = buffer;
    this.settings = settings;
    this.shape = shape;
    this.read = read;
    this.task = task;
    this.sink = sink;
    this.choices = task.choices.slice();
    this.currencies = new Map(task.currencies);
    const start = task.isExact ? task.from : guessStart(buffer, read, task);
    buffer.setDialect(shape.dialect);
    buffer.encoding = shape.encoding;
    this.result = {
      start,
      next: start,
      rows: 0,
      lines: 0,
      jumps: new Int32Array(),
      blocks: [],
      types: emptyStats(task.choices),
      badRows: [],
      oddCells: [],
      nulls: [],
      anomalies: {},
    };
  }

  readAll(): ChunkResult {
    const { result, task } = this;
    while (result.next < task.to && result.rows < task.maxRows && !result.fatal && !this.sink.cancelled()) {
      if (!this.readBlock()) break;
    }
    result.encoding = this.buffer.encoding;
    result.currencies = [...this.currencies];
    result.jumps = this.jumps.all();
    result.oddCells = this.oddCells.allButNulls;
    result.nulls = this.oddCells.nulls;
    return result;
  }

  /** Returns false if the next row runs past what the span allows. */
  private readBlock(): boolean {
    const { buffer, result, settings } = this;
    const { span, to, shape } = this.task;
    const position = result.next;
    // Even shares, and a margin for the last row, so that no chunk ends with a sliver of a block.
    const share = Math.ceil((to - position) / Math.max(1, Math.round((to - position) / settings.blockBytes)));
    const usual = share + Math.max(1024, settings.blockBytes >>> 6);
    const longest = settings.maxRowBytes + 2;
    const indexBytes = Math.max(4 * (usual + PADDING), (shape.cells + 1) * 8);

    for (let size = usual; ; size *= 4) {
      const length = Math.min(size, longest, span.end - position);
      const reachesEnd = position + length === span.end;
      const isLast = reachesEnd && span.isLast;
      buffer.load(this.read, position, length, isLast, indexBytes);
      const stop = buffer.addressOf(share);
      const limits = { stop, maxRows: Math.min(this.task.maxRows - result.rows, 2 ** 30), isLast };
      const next = (size === usual && this.takeRegularRows(limits)) || this.takeAnyRows(limits);
      if (next > buffer.start) {
        result.next = position + buffer.offsetOf(next);
        return true;
      }
      if (length === longest)
        result.fatal = { ...rowTooLong(settings.maxRowBytes), line: result.lines, text: '' };
      if (length === longest || reachesEnd) return false;
    }
  }

  /** The fast path. Returns where the next row begins, or 0 to leave the window to the careful one. */
  private takeRegularRows({ stop, maxRows }: RowLimits): number {
    const { kernel, start, end, index } = this.buffer;
    const { shape } = this.task;
    if (!isRegular(shape.dialect)) return 0;
    // Node's own searches use wider vectors than wasm has, and let the indexer skip what is not there.
    const window = kernel.bytes.subarray(start, end);
    const hasQuotes = shape.dialect.quote !== '' && window.includes(shape.dialect.quote.charCodeAt(0));
    const hasCrs = window.includes(13);
    const rows = kernel.call.indexRegular(
      start,
      stop,
      end,
      shape.cells,
      +shape.hasSpareCell,
      maxRows,
      index,
      hasQuotes,
      hasCrs,
    );
    if (rows <= 0) return 0;
    const next = kernel.reported(Report.next);
    if (this.buffer.encoding !== undefined && !isUtf8(kernel.bytes.subarray(start, next))) return 0;
    const indexed = {
      rows,
      stride: kernel.reported(Report.stride),
      step: 4,
      quoting: kernel.reported(Report.quoting),
    };
    const lines = kernel.reported(Report.lines);
    if (!this.addBlock(indexed, lines)) return 0;
    this.result.lines += lines;
    return next;
  }

  private takeAnyRows(limits: RowLimits): number {
    const { buffer, result } = this;
    const { indexed, next, faults, comments } = indexValidRows(this, limits);
    this.noteAnomalies(comments);
    this.noteFaults(faults);
    const lines = buffer.kernel.call.countLines(buffer.start, next);
    // A read with a limit must see that the limit may come before the fault.
    if (result.fatal) result.rows += indexed.rows;
    else if (indexed.rows > 0) this.addBlock(indexed, lines);
    result.lines += lines;
    return next;
  }

  /** Returns false if a cell does not fit a given type. */
  private addBlock(indexed: IndexedRows, lines: number): boolean {
    this.jumps.add(this.buffer, indexed, lines, this.result);
    // Rows that turn out bad must not widen the other columns.
    const choices = this.choices.slice();
    const builder = new BlockBuilder(this, indexed);
    const block = builder.build(choices);
    if (!block) return false;
    this.choices.set(choices);
    this.noteRepeatedHeaders(indexed);
    const trialRows = rowsWithin(this.buffer, indexed, FORMAT_TRIAL_BYTES - this.result.next);
    if (!this.task.isRepeat) findOddCells(this, builder, block, this.oddCells, trialRows);
    this.result.rows += block.rows;
    addStats(this.result.types, block, this.settings.candidates);
    this.sink.take(block, this.result, (row) => this.buffer.rowText(...rowBounds(this.buffer, indexed, row)));
    return true;
  }

  private noteAnomalies(comments: number[]): void {
    const { kernel } = this.buffer;
    for (const [anomaly, ...slots] of REPORTED_ANOMALIES) {
      const [count, first] = slots.map((slot) => kernel.reported(slot));
      if (count > 0) this.countAnomaly(anomaly, count, first);
    }
    if (comments.length > 0) this.countAnomaly('commentLines', comments.length, comments[0]);
  }

  /** A header among the rows makes every column text, so no other block needs the search. */
  private noteRepeatedHeaders(indexed: IndexedRows): void {
    const { names, candidates } = this.settings;
    const isText = (choice: number, column: number): boolean =>
      choice === NOT_WANTED || isString(candidates[column][choice].type);
    if (names.length < 2 || !this.choices.every(isText)) return;
    const found = repeatedHeaders(this, indexed);
    if (found.length > 0) this.countAnomaly('repeatedHeaders', found.length, found[0]);
  }

  private countAnomaly(anomaly: Anomaly, count: number, first: number): void {
    const { kernel, start } = this.buffer;
    const line = this.result.lines + kernel.call.countLines(start, first);
    const seen = (this.result.anomalies[anomaly] ??= { count: 0, line });
    seen.count += count;
    seen.line = Math.min(seen.line, line);
  }

  private noteFaults(faults: FoundProblem[]): void {
    const { kernel } = this.buffer;
    let counted = this.buffer.start;
    let line = this.result.lines;
    for (const { fault, start, end } of faults) {
      line += kernel.call.countLines(counted, start);
      counted = start;
      if (!this.settings.skipsBadRows) {
        this.result.fatal = { ...fault, line, text: '' };
        return;
      }
      this.result.badRows.push({ ...fault, line, text: this.buffer.rowText(start, end) });
    }
  }
}

export function readChunk(settings: ParseSettings, task: ChunkTask, sink: BlockSink): ChunkResult {
  return withSpan(task.span, (read) =>
    ParseBuffer.with(settings.nullValues, (buffer) =>
      new ChunkReader({ buffer, settings, shape: task.shape }, read, task, sink).readAll(),
    ),
  );
}
