import { isUtf8 } from 'node:buffer';
import { UTF8, withSpan, type ReadInto } from '@strida/io';
import { Report } from '@strida/kernels';
import { isRegular } from '../dialect.ts';
import { addFindings, noFindings } from '../types/type-findings.ts';
import { rowTooLong } from './bad-rows.ts';
import { BlockBuilder, type IndexedRows } from './build-block.ts';
import {
  NOT_WANTED,
  type Block,
  type ChunkResult,
  type ChunkTask,
  type Oddity,
  type ScanSettings,
} from './chunk.ts';
import { guessStart } from './guess-start.ts';
import { repeatedHeaders } from './repeated-headers.ts';
import { siftRows, type FoundFault, type RowRange } from './sift-rows.ts';
import { PADDING, Workspace } from './workspace.ts';

const REPORTED_ODDITIES: [Oddity, count: number, first: number][] = [
  ['emptyRows', Report.emptyRows, Report.firstEmptyRow],
  ['verbatimRows', Report.verbatimRows, Report.firstVerbatimRow],
  ['commentLines', Report.commentLines, Report.firstCommentLine],
];

export interface BlockSink {
  /** Takes a block while it is still in the kernel's memory, and adds to the result what it keeps. */
  take(block: Block, result: ChunkResult): void;
  cancelled(): boolean;
}

/** Reads one chunk, a cache-sized window at a time. */
class ChunkReader {
  private readonly workspace: Workspace;
  private readonly read: ReadInto;
  private readonly settings: ScanSettings;
  private readonly task: ChunkTask;
  private readonly sink: BlockSink;
  private readonly rungs: Uint8Array;
  private readonly result: ChunkResult;

  constructor(
    workspace: Workspace,
    read: ReadInto,
    settings: ScanSettings,
    task: ChunkTask,
    sink: BlockSink,
  ) {
    this.workspace = workspace;
    this.read = read;
    this.settings = settings;
    this.task = task;
    this.sink = sink;
    this.rungs = task.rungs.slice();
    workspace.setDialect(task.shape.dialect);
    // A guess begins in the middle of a character, which must not settle the encoding.
    workspace.encoding = task.shape.encoding ?? UTF8;
    const start = task.isExact ? task.from : guessStart(workspace, read, task);
    workspace.encoding = task.shape.encoding;
    this.result = {
      start,
      next: start,
      rows: 0,
      lines: 0,
      blocks: [],
      types: noFindings(task.rungs),
      badRows: [],
      oddities: {},
    };
  }

  readAll(): ChunkResult {
    const { result, task } = this;
    while (result.next < task.to && result.rows < task.maxRows && !result.fatal && !this.sink.cancelled()) {
      if (!this.readBlock()) break;
    }
    result.encoding = this.workspace.encoding;
    return result;
  }

  /** Returns false if the next row runs past what the span allows. */
  private readBlock(): boolean {
    const { workspace, result, settings } = this;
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
      workspace.load(this.read, position, length, isLast, indexBytes);
      const stop = workspace.addressOf(share);
      const range = { stop, maxRows: Math.min(this.task.maxRows - result.rows, 2 ** 30), isLast };
      const next = (size === usual && this.takeRegularRows(range)) || this.takeAnyRows(range);
      if (next > workspace.start) {
        result.next = position + workspace.offsetOf(next);
        return true;
      }
      if (length === longest)
        result.fatal = { ...rowTooLong(settings.maxRowBytes), line: result.lines, text: '' };
      if (length === longest || reachesEnd) return false;
    }
  }

  /** The fast path. Returns where the next row begins, or 0 to leave the window to the careful one. */
  private takeRegularRows({ stop, maxRows }: RowRange): number {
    const { kernel, start, end, index } = this.workspace;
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
    if (this.workspace.encoding !== undefined && !isUtf8(kernel.bytes.subarray(start, next))) return 0;
    const indexed = {
      rows,
      stride: kernel.reported(Report.stride),
      step: 4,
      quoting: kernel.reported(Report.quoting),
    };
    // Rows that turn out bad must not widen the other columns.
    const rungs = this.rungs.slice();
    const block = new BlockBuilder(this.workspace, this.settings, shape, indexed).build(rungs);
    if (!block) return 0;
    this.rungs.set(rungs);
    this.noteRepeatedHeaders(indexed);
    this.result.lines += kernel.reported(Report.lines);
    this.add(block);
    return next;
  }

  private takeAnyRows(range: RowRange): number {
    const { workspace, settings, result } = this;
    const { indexed, next, faults, comments } = siftRows(workspace, settings, this.task.shape, range);
    this.noteOddities(comments);
    this.noteFaults(faults);
    if (result.fatal) {
      // A read with a limit must see that the limit may come before the fault.
      result.rows += indexed.rows;
    } else if (indexed.rows > 0) {
      const block = new BlockBuilder(workspace, settings, this.task.shape, indexed).build(this.rungs)!;
      this.noteRepeatedHeaders(indexed);
      this.add(block);
    }
    result.lines += workspace.kernel.call.countLines(workspace.start, next);
    return next;
  }

  private add(block: Block): void {
    this.result.rows += block.rows;
    addFindings(this.result.types, block, this.settings.ladders);
    this.sink.take(block, this.result);
  }

  private noteOddities(comments: number[]): void {
    const { kernel } = this.workspace;
    for (const [oddity, ...slots] of REPORTED_ODDITIES) {
      const [count, first] = slots.map((slot) => kernel.reported(slot));
      if (count > 0) this.tally(oddity, count, first);
    }
    if (comments.length > 0) this.tally('commentLines', comments.length, comments[0]);
  }

  /** A header among the rows makes every column text, so no other block needs the search. */
  private noteRepeatedHeaders(indexed: IndexedRows): void {
    const { names, ladders } = this.settings;
    const isText = (rung: number, column: number): boolean =>
      rung === NOT_WANTED || ladders[column][rung].type === 'string';
    if (names.length < 2 || !this.rungs.every(isText)) return;
    const found = repeatedHeaders(this.workspace, names, this.task.shape, indexed);
    if (found.length > 0) this.tally('repeatedHeaders', found.length, found[0]);
  }

  private tally(oddity: Oddity, count: number, first: number): void {
    const { kernel, start } = this.workspace;
    const line = this.result.lines + kernel.call.countLines(start, first);
    const tally = (this.result.oddities[oddity] ??= { count: 0, line });
    tally.count += count;
    tally.line = Math.min(tally.line, line);
  }

  private noteFaults(faults: FoundFault[]): void {
    const { kernel } = this.workspace;
    let counted = this.workspace.start;
    let line = this.result.lines;
    for (const { fault, start, end } of faults) {
      line += kernel.call.countLines(counted, start);
      counted = start;
      if (!this.settings.skipsBadRows) {
        this.result.fatal = { ...fault, line, text: '' };
        return;
      }
      const text = kernel.bytes.toString('utf8', start, end).replace(/\r?\n$|\r$/, '');
      this.result.badRows.push({ ...fault, line, text });
    }
  }
}

export function readChunk(settings: ScanSettings, task: ChunkTask, sink: BlockSink): ChunkResult {
  return withSpan(task.span, (read) =>
    Workspace.with(settings.nullValues, (workspace) =>
      new ChunkReader(workspace, read, settings, task, sink).readAll(),
    ),
  );
}
