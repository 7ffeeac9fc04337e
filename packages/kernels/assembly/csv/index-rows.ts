// Finds the cells of any rows, one row at a time. It is also the scalar twin of index-regular.ts.
import { SPACE, TAB } from '../shared/ascii';
import { NOTHING } from './cells';
import { commentLength, commentText, matches } from './dialect';
import { nextLine } from './lines';
import { get, put, Report, RowFault } from './report';
import { filledBytes, keptVerbatim, lastCellBytes, rowEnd, splitRow } from './split-row';

function isOnlySpaces(at: usize, end: usize): bool {
  while (at < end && (load<u8>(at) == SPACE || load<u8>(at) == TAB)) at++;
  return at == end;
}

function tally(countSlot: Report, firstSlot: Report, rowStart: usize): void {
  if (get(countSlot) == 0) put(firstSlot, u32(rowStart));
  put(countSlot, get(countSlot) + 1);
}

/**
 * Indexes the rows that begin before `stop`, up to the first faulty one, and returns how many.
 * Each takes a pair for every column, and then its own start and end.
 */
export function indexRows(
  at: usize,
  stop: usize,
  end: usize,
  columns: i32,
  spare: i32,
  maxRows: i32,
  pairs: usize,
  padsShortRows: bool,
  keepsBlankRows: bool,
): i32 {
  let rows = 0;
  put(Report.Fault, 0);
  while (at < stop && rows < maxRows) {
    if (commentLength > 0 && matches(at, commentText, commentLength)) {
      tally(Report.CommentLines, Report.FirstCommentLine, at);
      at = nextLine(at, end);
      continue;
    }
    const side = get(Report.Side);
    let cells = splitRow(at, end, pairs, columns);
    if (cells < 0) {
      put(Report.Fault, -cells);
      put(Report.Side, side);
      break;
    }
    const isBlank = filledBytes == 0 || (cells == 1 && columns > 1 && isOnlySpaces(at, rowEnd));
    if (isBlank && !(keepsBlankRows && (cells == columns || cells == columns + spare))) {
      if (cells > 1) tally(Report.EmptyRows, Report.FirstEmptyRow, at);
      at = get(Report.Next);
      continue;
    }
    if (cells == columns + spare && lastCellBytes == 0) cells = columns;
    for (; padsShortRows && cells < columns; cells++) {
      store<u32>(pairs + (cells << 3), u32(NOTHING) - 1);
      store<u32>(pairs + (cells << 3), u32(NOTHING), 4);
    }
    if (cells != columns) {
      put(Report.Fault, RowFault.WrongCellCount);
      put(Report.FaultCells, cells);
      put(Report.FaultEnd, u32(rowEnd));
      break;
    }
    if (keptVerbatim) tally(Report.VerbatimRows, Report.FirstVerbatimRow, at);
    pairs += columns << 3;
    store<u32>(pairs, u32(at));
    store<u32>(pairs, u32(rowEnd), 4);
    pairs += 8;
    rows++;
    at = get(Report.Next);
  }
  put(Report.Next, u32(at));
  return rows;
}
