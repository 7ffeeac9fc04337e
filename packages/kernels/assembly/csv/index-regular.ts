// Finds the cells of a run of regular rows. It gives up on anything else (a stray quote, a blank or
// ragged row, mixed line ends), and index-rows.ts takes the block.
import { CR, LF } from '../shared/ascii';
import { delimiter } from './dialect';
import { countLines } from './lines';
import { entryCount, lineEndCount, listSeparators, quotedLineEndCount } from './list-separators';
import { put, Report } from './report';

const IRREGULAR = -1;
const CRLF = CR | (LF << 8);

/** If a line end stands wherever one should, their count shows that none stands anywhere else. */
// @inline
function rowsEndRight(isCrlf: bool, index: usize, rows: u32, cells: u32): bool {
  const separator = delimiter;
  const stride = (cells + u32(isCrlf)) << 2;
  const last = index + rows * stride;
  for (; index < last; index += stride) {
    const lineEnd = load<u32>(index + (cells << 2));
    if (isCrlf ? load<u16>(lineEnd) != CRLF : load<u8>(lineEnd) == separator) return false;
    if (lineEnd - load<u32>(index) == cells) return false;
  }
  return true;
}

function cellsAreEmpty(cell: usize, rows: u32, stride: usize): bool {
  for (; rows > 0; rows--, cell += stride) if (load<u32>(cell, 4) - load<u32>(cell) != 1) return false;
  return true;
}

/**
 * Indexes the rows that begin before `stop`. The input ends with a line end, and 64 zeros follow it.
 * A cell lies between two neighbouring entries. `spare` is 1 if every row ends with a delimiter.
 * Returns the number of rows, or -1.
 */
export function indexRegular(
  start: usize,
  stop: usize,
  end: usize,
  columns: u32,
  spare: u32,
  maxRows: u32,
  index: usize,
  hasQuotes: bool,
  hasCrs: bool,
): i32 {
  store<u32>(index, u32(start) - 1);
  const cells = columns + spare;
  if (!listSeparators(start, end, index + 4, hasQuotes, hasCrs) || entryCount < cells) return IRREGULAR;

  // A CRLF is two entries, with an empty cell between them that the stride steps over.
  const isCrlf = u32(load<u16>(load<u32>(index + (cells << 2))) == CRLF);
  const stride = (cells + isCrlf) << 2;
  const complete = lineEndCount >> isCrlf;
  if (complete == 0 || complete << isCrlf != lineEndCount || u64(complete) * (stride >> 2) > entryCount)
    return IRREGULAR;
  if (!(isCrlf ? rowsEndRight(true, index, complete, cells) : rowsEndRight(false, index, complete, cells)))
    return IRREGULAR;
  if (spare && !cellsAreEmpty(index + (columns << 2), complete, stride)) return IRREGULAR;

  let rows = min(complete, maxRows);
  while (rows > 0 && load<u32>(index + (rows - 1) * stride) + 1 >= u32(stop)) rows--;
  const next = load<u32>(index + rows * stride) + 1;
  put(Report.Next, next);
  put(Report.Stride, stride);
  if (quotedLineEndCount == 0) put(Report.Lines, rows);
  else if (hasCrs) put(Report.Lines, countLines(start, next));
  else put(Report.Lines, lineEndCount + quotedLineEndCount - countLines(next, end));
  return rows;
}
