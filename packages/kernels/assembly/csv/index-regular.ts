// Finds the cells of a run of regular rows. It gives up on anything else (a stray quote, a blank or
// ragged row, mixed line ends), and index-rows.ts takes the block.
import { CRLF } from '../shared/ascii';
import { delimiter } from './dialect';
import { entryCount, lastBreak, lineEndCount, listSeparators } from './list-separators';
import { get, put, Report } from './report';

const IRREGULAR = -1;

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
  let last = lastBreak;
  while (last < get(Report.Side) && load<u32>(last) > index + rows * stride) last += 4;
  put(Report.Lines, rows + u32((get(Report.Side) - last) >> 2));
  return rows;
}

/** After `indexRegular`: lists the jumps that its first `breaks` line breaks in quotes make, as `listLineJumps` does. */
export function listBreakJumps(index: usize, breaks: u32, row: i32, line: i32, out: usize): usize {
  const side = get(Report.Side);
  const stride = get(Report.Stride);
  store<i32>(out, row);
  store<i32>(out, line, 4);
  for (let count: u32 = 1; count <= breaks; count++) {
    const rowsUpTo = (load<u32>(side - (count << 2)) - u32(index) - 4) / stride + 1;
    out += usize(row + rowsUpTo != load<i32>(out)) << 3;
    store<i32>(out, row + rowsUpTo);
    store<i32>(out, line + rowsUpTo + count, 4);
  }
  return out + 8;
}
