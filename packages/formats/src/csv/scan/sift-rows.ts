// The careful path: indexes a window row by row, and sets the bad rows apart.
import { isUtf8 } from 'node:buffer';
import { Quoting, Report, RowFault } from '@strida/kernels';
import { BAD_QUOTE, badEncoding, misfit, OPEN_QUOTE, wrongCellCount, type Fault } from './bad-rows.ts';
import { BlockBuilder, type IndexedRows } from './build-block.ts';
import type { RowShape, ScanSettings } from './chunk.ts';
import type { Workspace } from './workspace.ts';

/** Which of a window's rows to take. */
export interface RowRange {
  /** Rows begin before this address. */
  readonly stop: number;
  readonly maxRows: number;
  /** The window ends where the data does. */
  readonly isLast: boolean;
}

export interface FoundFault {
  readonly fault: Fault;
  readonly start: number;
  readonly end: number;
}

export interface SiftedRows {
  readonly indexed: IndexedRows;
  readonly next: number;
  /** In the input's order. */
  readonly faults: FoundFault[];
  /** Where the comments begin that the dialect did not foresee. */
  readonly comments: number[];
}

const COMMENT_START = /^#[#\s]/;

function indexRows(
  workspace: Workspace,
  settings: ScanSettings,
  shape: RowShape,
  range: RowRange,
): SiftedRows {
  const { kernel, end, index } = workspace;
  const stride = (shape.cells + 1) * 8;
  const maxRows = Math.min(range.maxRows, Math.floor(workspace.indexBytes / stride));
  const faults: FoundFault[] = [];
  const comments: number[] = [];
  const findsComments = settings.findsComments && shape.dialect.delimiter !== '#';
  let rows = 0;
  let next = workspace.start;
  for (;;) {
    rows += kernel.call.indexRows(
      next,
      range.stop,
      end,
      shape.cells,
      +shape.hasSpareCell,
      maxRows - rows,
      index + rows * stride,
      settings.padsShortRows,
      settings.keepsBlankRows,
    );
    const start = (next = kernel.reported(Report.next));
    const kind = kernel.reported(Report.fault);
    if (kind === 0 || (kind === RowFault.openQuote && !range.isLast)) break;
    if (findsComments && COMMENT_START.test(kernel.bytes.toString('latin1', start, start + 2))) {
      comments.push(start);
      next = kernel.call.nextLine(start, end);
      continue;
    }
    const isRagged = kind === RowFault.wrongCellCount;
    // A bad quote spoils only its own line: the rows that it would swallow are read as rows.
    next = kernel.call.nextLine(isRagged ? kernel.reported(Report.faultEnd) : start, end);
    const quoteFault = kind === RowFault.openQuote ? OPEN_QUOTE : BAD_QUOTE;
    const fault = isRagged ? wrongCellCount(kernel.reported(Report.faultCells), shape.cells) : quoteFault;
    faults.push({ fault, start, end: next });
    if (!settings.skipsBadRows) break;
  }
  return { indexed: { rows, stride, step: 8, quoting: Quoting.doubled }, next, faults, comments };
}

export function siftRows(
  workspace: Workspace,
  settings: ScanSettings,
  shape: RowShape,
  range: RowRange,
): SiftedRows {
  const { indexed, next, faults, comments } = indexRows(workspace, settings, shape, range);
  const { kernel, index } = workspace;
  const { rows, stride } = indexed;
  const boundsOf = (row: number): Int32Array => kernel.words.subarray((index + (row + 1) * stride) / 4 - 2);
  const dropped = new Set<number>();

  /** Returns whether to look further: without skipping, only the first fault counts. */
  function drop(row: number, fault: Fault): boolean {
    const [start, end] = boundsOf(row);
    if (!dropped.has(row)) faults.push({ fault, start, end });
    dropped.add(row);
    return settings.skipsBadRows;
  }

  if (!isUtf8(kernel.bytes.subarray(workspace.start, next))) {
    for (let row = 0; row < rows; row++) {
      const [start, end] = boundsOf(row);
      if (!isUtf8(kernel.bytes.subarray(start, end)) && !drop(row, badEncoding(workspace.encoding))) break;
    }
  }
  const builder = new BlockBuilder(workspace, settings, shape, indexed);
  settings.ladders.forEach((ladder, column) => {
    for (const row of builder.misfits(column)) {
      const text = workspace.cellText(
        index + row * stride + shape.cellOfColumn[column] * 8,
        shape.dialect.quote,
      );
      if (!drop(row, misfit(settings.names[column], ladder[0].type, text))) break;
    }
  });

  let kept = 0;
  for (let row = 0; row < rows; row++) {
    if (dropped.has(row)) continue;
    if (kept < row)
      kernel.bytes.copyWithin(index + kept * stride, index + row * stride, index + (row + 1) * stride);
    kept++;
  }
  return {
    indexed: { ...indexed, rows: kept },
    next,
    comments,
    faults: faults.sort((a, b) => a.start - b.start),
  };
}
