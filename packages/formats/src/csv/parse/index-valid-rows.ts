// The careful path: indexes a window row by row, and sets the bad rows apart.
import { isUtf8 } from 'node:buffer';
import { Quoting, Report, RowFault } from '@strida/kernels';
import {
  BAD_QUOTE,
  badEncoding,
  OPEN_QUOTE,
  wrongCellCount,
  wrongType,
  type RowProblem,
} from './bad-rows.ts';
import { BlockBuilder, type IndexedRows, type ParseContext } from './build-block.ts';
import { rowBounds } from './row-places.ts';

/** Which of a window's rows to take. */
export interface RowLimits {
  /** Rows begin before this address. */
  readonly stop: number;
  readonly maxRows: number;
  /** The window ends where the data does. */
  readonly isLast: boolean;
}

export interface FoundProblem {
  readonly fault: RowProblem;
  readonly start: number;
  readonly end: number;
}

export interface ValidRows {
  readonly indexed: IndexedRows;
  readonly next: number;
  /** In the input's order. */
  readonly faults: FoundProblem[];
  /** Where the comments begin that the dialect did not foresee. */
  readonly comments: number[];
}

const COMMENT_START = /^#[#\s]/;

function indexRows({ buffer, settings, shape }: ParseContext, limits: RowLimits): ValidRows {
  const { kernel, end, index } = buffer;
  const stride = (shape.cells + 1) * 8;
  const maxRows = Math.min(limits.maxRows, Math.floor(buffer.indexBytes / stride));
  const faults: FoundProblem[] = [];
  const comments: number[] = [];
  const findsComments = settings.findsComments && shape.dialect.delimiter !== '#';
  let rows = 0;
  let next = buffer.start;
  for (;;) {
    rows += kernel.call.indexRows(
      next,
      limits.stop,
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
    if (kind === 0 || (kind === RowFault.openQuote && !limits.isLast)) break;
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

export function indexValidRows(context: ParseContext, limits: RowLimits): ValidRows {
  const { buffer, settings } = context;
  const { indexed, next, faults, comments } = indexRows(context, limits);
  const { kernel, index } = buffer;
  const { rows, stride } = indexed;
  const dropped = new Set<number>();

  /** Returns whether to look further: without skipping, only the first fault counts. */
  function drop(row: number, fault: RowProblem): boolean {
    const [start, end] = rowBounds(buffer, indexed, row);
    if (!dropped.has(row)) faults.push({ fault, start, end });
    dropped.add(row);
    return settings.skipsBadRows;
  }

  if (!isUtf8(kernel.bytes.subarray(buffer.start, next))) {
    for (let row = 0; row < rows; row++) {
      const [start, end] = rowBounds(buffer, indexed, row);
      if (!isUtf8(kernel.bytes.subarray(start, end)) && !drop(row, badEncoding(buffer.encoding))) break;
    }
  }
  const builder = new BlockBuilder(context, indexed);
  settings.candidates.forEach((candidates, column) => {
    const name = settings.names[column];
    const chosen = candidates.at(context.choices[column]);
    const candidate = chosen?.isStrict ? chosen : candidates.at(-1)!;
    for (const row of builder.wrongTypeRows(column, candidate)) {
      const text = builder.cellText(column, row);
      if (!drop(row, wrongType(name, candidate, text, context.currencies.get(name)))) break;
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
