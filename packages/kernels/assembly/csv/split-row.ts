// Splits one row of any dialect. Every cell comes out in one form, so the parsers know no other:
// it has no quotes, or it is in quotes with the inner ones doubled.
import { CR, LF, SPACE } from '../shared/ascii';
import {
  delimiter,
  delimiterLength,
  delimiterText,
  escape,
  isLineEnd,
  matches,
  NONE,
  quote,
  skipsSpaces,
} from './dialect';
import { findAny, pastLineEnd } from './lines';
import { get, put, Report, RowFault } from './report';

/** Of the last row: where its line end is, the bytes in its cells and in the last one. */
export let rowEnd: usize = 0;
export let filledBytes: usize = 0;
export let lastCellBytes: usize = 0;
/** A cell of the last row had text after its closing quote, and was kept as it was written. */
export let keptVerbatim: bool = false;

export function keptCellVerbatim(): bool {
  return keptVerbatim;
}

let cellStart: usize = 0;
let cellEnd: usize = 0;

// @inline
function endsCell(at: usize): bool {
  const byte = u32(load<u8>(at));
  return isLineEnd(byte) || (byte == delimiter && matches(at, delimiterText, delimiterLength));
}

function findCellEnd(at: usize, end: usize): usize {
  at = findAny(at, end, delimiter, LF, CR);
  while (delimiterLength > 1 && !endsCell(at)) at = findAny(at + 1, end, delimiter, LF, CR);
  return at;
}

// Before anything else, as in C:\temp, an escape is a plain character.
// @inline
function isEscapable(byte: u32): bool {
  return byte == escape || byte == quote || byte == delimiter;
}

const VERBATIM = 0;
const QUOTED = 1;
const UNQUOTED = 2;

/** Writes a cell again in the side area, in the one form. */
function rewrite(from: usize, to: usize, form: i32): void {
  let out = usize(get(Report.Side));
  cellStart = out;
  store<u8>(out++, quote);
  for (; from < to; from++) {
    let byte = u32(load<u8>(from));
    const following = u32(load<u8>(from + 1));
    const isDoubled = form == QUOTED && byte == quote && following == quote;
    if (isDoubled || (form != VERBATIM && byte == escape && isEscapable(following))) {
      byte = following;
      from++;
    }
    store<u8>(out++, byte);
    if (byte == quote) store<u8>(out++, byte);
  }
  store<u8>(out++, quote);
  cellEnd = out;
  put(Report.Side, u32(out));
}

/** Returns where the cell's delimiter or line end is, or a fault. */
function takeQuotedCell(open: usize, end: usize): usize {
  const other = escape == NONE ? quote : escape;
  let hasEscapes = false;
  let close = findAny(open + 1, end, quote, other, other);
  while (close < end) {
    const following = u32(load<u8>(close + 1));
    const isQuote = load<u8>(close) == quote;
    if (isQuote && following != quote) break;
    if (!isQuote) hasEscapes = true;
    close = findAny(close + 1 + usize(following == quote || following == other), end, quote, other, other);
  }
  if (close >= end) return RowFault.OpenQuote;

  let after = close + 1;
  while (load<u8>(after) == SPACE && !endsCell(after)) after++;
  if (endsCell(after)) {
    cellStart = open;
    cellEnd = close + 1;
    if (hasEscapes) rewrite(open + 1, close, QUOTED);
    return after;
  }
  // Across lines this is a quote left open that met the next cell's; within one it is `"Big" Ben`.
  if (findAny(open, close, LF, CR, CR) < close) return RowFault.BadQuote;
  after = findCellEnd(after, end);
  rewrite(open, after, VERBATIM);
  keptVerbatim = true;
  return after;
}

/** Takes an unquoted cell in a dialect with an escape, and returns its end. */
function takeEscapedCell(start: usize): usize {
  let hasEscapes = false;
  let at = start;
  for (; !endsCell(at); at++) {
    if (load<u8>(at) != escape || !isEscapable(load<u8>(at + 1))) continue;
    hasEscapes = true;
    at++;
  }
  cellStart = start;
  cellEnd = at;
  if (hasEscapes) rewrite(start, at, UNQUOTED);
  return at;
}

/**
 * Stores up to `maxCells` pairs of (start - 1, end), and reports where the next row starts.
 * Returns the number of cells, or a fault negated. The input ends with a line end.
 */
export function splitRow(at: usize, end: usize, pairs: usize, maxCells: i32): i32 {
  let cells = 0;
  let filled: usize = 0;
  keptVerbatim = false;
  while (true) {
    if (skipsSpaces && (cells > 0 || delimiter == SPACE)) {
      while (load<u8>(at) == SPACE) at++;
      if (delimiter == SPACE && cells > 0 && isLineEnd(load<u8>(at))) break;
    }
    if (load<u8>(at) == quote) {
      at = takeQuotedCell(at, end);
      if (at <= usize(RowFault.BadQuote)) return -i32(at);
    } else if (escape != NONE) {
      at = takeEscapedCell(at);
    } else {
      cellStart = at;
      cellEnd = at = findCellEnd(at, end);
    }
    if (cells < maxCells) {
      store<u32>(pairs + (cells << 3), u32(cellStart) - 1);
      store<u32>(pairs + (cells << 3), u32(cellEnd), 4);
    }
    cells++;
    filled += cellEnd - cellStart;
    if (isLineEnd(load<u8>(at))) break;
    at += delimiterLength;
  }
  rowEnd = at;
  filledBytes = filled;
  lastCellBytes = cellEnd - cellStart;
  put(Report.Next, u32(pastLineEnd(at)));
  return cells;
}

/** Reports how many of these cells hold a quote without starting with one. */
export function countStrayQuotes(pairs: usize, cells: i32): void {
  for (; cells > 0; cells--, pairs += 8) {
    const start = usize(load<u32>(pairs) + 1);
    const end = usize(load<u32>(pairs, 4));
    const first = findAny(start, end, quote, quote, quote);
    if (first > start && first < end) put(Report.StrayQuotes, get(Report.StrayQuotes) + 1);
  }
}
