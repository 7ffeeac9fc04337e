// Finds the cells of any rows, one row at a time. It is also the plain twin of index-regular.ts.
import { NOTHING } from './cells';
import { commentLength, commentText, matches, SPACE } from './dialect';
import { nextLine } from './lines';
import {
  COMMENT_LINES,
  EMPTY_ROWS,
  FAULT,
  FAULT_CELLS,
  FAULT_END,
  FIRST_COMMENT_LINE,
  FIRST_EMPTY_ROW,
  FIRST_VERBATIM_ROW,
  get,
  NEXT,
  put,
  SIDE,
  VERBATIM_ROWS,
  WRONG_CELL_COUNT,
} from './report';
import { filledBytes, keptVerbatim, lastCellBytes, rowEnd, splitRow } from './split-row';

function isOnlySpaces(at: usize, end: usize): bool {
  while (at < end && (load<u8>(at) == SPACE || load<u8>(at) == 9)) at++;
  return at == end;
}

function tally(countSlot: i32, firstSlot: i32, rowStart: usize): void {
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
  put(FAULT, 0);
  while (at < stop && rows < maxRows) {
    if (commentLength > 0 && matches(at, commentText, commentLength)) {
      tally(COMMENT_LINES, FIRST_COMMENT_LINE, at);
      at = nextLine(at, end);
      continue;
    }
    const side = get(SIDE);
    let cells = splitRow(at, end, pairs, columns);
    if (cells < 0) {
      put(FAULT, -cells);
      put(SIDE, side);
      break;
    }
    const isBlank = filledBytes == 0 || (cells == 1 && columns > 1 && isOnlySpaces(at, rowEnd));
    if (isBlank && !(keepsBlankRows && (cells == columns || cells == columns + spare))) {
      if (cells > 1) tally(EMPTY_ROWS, FIRST_EMPTY_ROW, at);
      at = get(NEXT);
      continue;
    }
    if (cells == columns + spare && lastCellBytes == 0) cells = columns;
    for (; padsShortRows && cells < columns; cells++) {
      store<u32>(pairs + (cells << 3), u32(NOTHING) - 1);
      store<u32>(pairs + (cells << 3), u32(NOTHING), 4);
    }
    if (cells != columns) {
      put(FAULT, WRONG_CELL_COUNT);
      put(FAULT_CELLS, cells);
      put(FAULT_END, u32(rowEnd));
      break;
    }
    if (keptVerbatim) tally(VERBATIM_ROWS, FIRST_VERBATIM_ROW, at);
    pairs += columns << 3;
    store<u32>(pairs, u32(at));
    store<u32>(pairs, u32(rowEnd), 4);
    pairs += 8;
    rows++;
    at = get(NEXT);
  }
  put(NEXT, u32(at));
  return rows;
}
