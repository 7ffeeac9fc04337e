import type { ReadInto } from '@strida/io';
import { Report, RowFault } from '@strida/kernels';
import type { ChunkTask } from './chunk.ts';
import type { Workspace } from './workspace.ts';

const FIRST_WINDOW_BYTES = 16 * 1024;
const LAST_WINDOW_BYTES = 4 * 1024 * 1024;
// A line is taken for a row's start if this much reads cleanly from it.
const TRIAL_BYTES = 1024;
const TRIAL_ROWS = 16;
const MAX_TRIALS = 512;

/** The first line in the window from which rows read cleanly, else the first that is a row at all. */
function findRowStart(workspace: Workspace, { shape }: ChunkTask, firstLine: number): number | undefined {
  const { kernel, end, index } = workspace;
  const { cells, hasSpareCell } = shape;
  let plausible: number | undefined;
  let line = firstLine;
  for (let trial = 0; trial < MAX_TRIALS && line < end; trial++, line = kernel.call.nextLine(line, end)) {
    kernel.clearReport(workspace.side);
    const stop = Math.min(line + TRIAL_BYTES, end);
    const rows = kernel.call.indexRows(
      line,
      stop,
      end,
      cells,
      +hasSpareCell,
      TRIAL_ROWS,
      index,
      false,
      false,
    );
    if (rows === 0) continue;
    plausible ??= line;
    kernel.call.countStrayQuotes(index, cells);
    const fault = kernel.reported(Report.fault);
    const oddities = kernel.reported(Report.strayQuotes) + kernel.reported(Report.verbatimRows);
    if (oddities === 0 && (fault === 0 || fault === RowFault.openQuote)) return line;
  }
  return plausible;
}

/** Where the chunk's first row probably begins; `to` or more if none does. A wrong guess costs only time. */
export function guessStart(workspace: Workspace, read: ReadInto, task: ChunkTask): number {
  const { span, to, shape } = task;
  // The byte before tells whether a line begins at `from` itself.
  const position = task.from - 1;
  for (let size = FIRST_WINDOW_BYTES; ; size *= 4) {
    const length = Math.min(size, span.end - position);
    const reachesEnd = position + length === span.end;
    workspace.load(read, position, length, reachesEnd && span.isLast, TRIAL_ROWS * (shape.cells + 1) * 8);
    const { kernel, start, end } = workspace;
    const firstLine = kernel.call.nextLine(start, end);
    const hasQuotes = kernel.bytes.subarray(start, end).includes(shape.dialect.quote || '\0');
    const found = hasQuotes ? findRowStart(workspace, task, firstLine) : undefined;
    if (found !== undefined) return position + workspace.offsetOf(found);
    const isFinalTry = reachesEnd || size >= LAST_WINDOW_BYTES;
    if (end > start && (isFinalTry || !hasQuotes)) return position + workspace.offsetOf(firstLine);
    if (isFinalTry) return to;
  }
}
