import { UTF8, type ReadInto } from '@strida/io';
import { Report, RowFault } from '@strida/kernels';
import type { ChunkTask, RowShape } from './chunk.ts';
import type { ParseBuffer } from './parse-buffer.ts';

const FIRST_WINDOW_BYTES = 16 * 1024;
const LAST_WINDOW_BYTES = 4 * 1024 * 1024;
// A line is taken for a row's start if this much reads cleanly from it.
const PROBE_BYTES = 1024;
const PROBE_ROWS = 16;
const MAX_PROBES = 512;

/** The first line in the window from which rows read cleanly, else the first that is a row at all. */
function findRowStart(buffer: ParseBuffer, shape: RowShape, firstLine: number): number | undefined {
  const { kernel, end, index } = buffer;
  const { cells, hasSpareCell } = shape;
  let plausible: number | undefined;
  let line = firstLine;
  for (let probe = 0; probe < MAX_PROBES && line < end; probe++, line = kernel.call.nextLine(line, end)) {
    kernel.clearReport(buffer.side);
    const stop = Math.min(line + PROBE_BYTES, end);
    const rows = kernel.call.indexRows(
      line,
      stop,
      end,
      cells,
      +hasSpareCell,
      PROBE_ROWS,
      index,
      false,
      false,
    );
    if (rows === 0) continue;
    plausible ??= line;
    kernel.call.countStrayQuotes(index, cells);
    const fault = kernel.reported(Report.fault);
    const anomalies = kernel.reported(Report.strayQuotes) + kernel.reported(Report.verbatimRows);
    if (anomalies === 0 && (fault === 0 || fault === RowFault.openQuote)) return line;
  }
  return plausible;
}

/** Where the chunk's first row probably begins; `to` or more if none does. A wrong guess costs only time. */
export function guessStart(
  buffer: ParseBuffer,
  read: ReadInto,
  task: Pick<ChunkTask, 'shape' | 'span' | 'from' | 'to'>,
): number {
  const { span, to, shape } = task;
  buffer.setDialect(shape.dialect);
  // A guess begins in the middle of a character, which must not settle the encoding.
  buffer.encoding = shape.encoding ?? UTF8;
  // The byte before tells whether a line begins at `from` itself.
  const position = task.from - 1;
  for (let size = FIRST_WINDOW_BYTES; ; size *= 4) {
    const length = Math.min(size, span.end - position);
    const reachesEnd = position + length === span.end;
    buffer.load(read, position, length, reachesEnd && span.isLast, PROBE_ROWS * (shape.cells + 1) * 8);
    const { kernel, start, end } = buffer;
    const firstLine = kernel.call.nextLine(start, end);
    const hasQuotes = kernel.bytes.subarray(start, end).includes(shape.dialect.quote || '\0');
    const found = hasQuotes ? findRowStart(buffer, shape, firstLine) : undefined;
    if (found !== undefined) return position + buffer.offsetOf(found);
    const isFinalTry = reachesEnd || size >= LAST_WINDOW_BYTES;
    if (end > start && (isFinalTry || !hasQuotes)) return position + buffer.offsetOf(firstLine);
    if (isFinalTry) return to;
  }
}
