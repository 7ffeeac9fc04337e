// A column is a pointer into the index and a stride: each row has the address before its cell, then the cell's end.
import { SPACE, TAB } from '../shared/ascii';
import { matches, quote } from './dialect';
import { get, put, Report } from './report';

/** Where an empty cell that is not in the input lies. The parsers read up to 33 bytes to each side. */
export const NOTHING = memory.data(128) + 64;

/** The content of the cell last opened. */
export let contentStart: usize = 0;
export let contentEnd: usize = 0;

let nullTexts: usize = 0;
let nullTextCount = -1;

/** Each text is a 32-bit length and its bytes. A count of -1 stands for NA, N/A, #N/A and null in any case, and \N. */
export function setNullTexts(texts: usize, count: i32): void {
  nullTexts = texts;
  nullTextCount = count;
}

// @inline
export function startOf(cell: usize): usize {
  return load<u32>(cell) + 1;
}

// @inline
export function endOf(cell: usize): usize {
  return load<u32>(cell, 4);
}

/** Starts a column: every row is valid, and nothing has been seen. */
export function beginColumn(validity: usize, rows: i32): void {
  memory.fill(validity, 255, (rows + 7) >> 3);
  put(Report.Nulls, 0);
  put(Report.Evidence, 0);
}

// @inline
export function markNull(validity: usize, row: i32): void {
  const at = validity + (row >> 3);
  store<u8>(at, i32(load<u8>(at)) & ~(1 << (row & 7)));
  put(Report.Nulls, get(Report.Nulls) + 1);
}

/** Marks up to 32 rows, a bit for each, from one that starts a byte. None may have been marked before. */
// @inline
export function markNulls(validity: usize, row: i32, nulls: u32): void {
  store<u32>(validity + (row >> 3), ~nulls);
  put(Report.Nulls, get(Report.Nulls) + popcnt(nulls));
}

// @inline
function isSpace(byte: u32): bool {
  return byte == SPACE || byte == TAB;
}

// @inline
function findContent(cell: usize, trims: bool): void {
  let start = startOf(cell);
  let end = endOf(cell);
  if (load<u8>(start) == quote) {
    start++;
    end--;
  }
  while (trims && start < end && isSpace(load<u8>(start))) start++;
  while (trims && start < end && isSpace(load<u8>(end - 1))) end--;
  contentStart = start;
  contentEnd = end;
}

/** Drops a cell's quotes and the spaces round it. Returns false if it stands for a missing value. */
export function openCell(cell: usize): bool {
  findContent(cell, true);
  const length = contentEnd - contentStart;
  if (length == 0) return false;
  if (nullTextCount >= 0 || length > 4) return true;
  const word = load<u32>(contentStart);
  if (length == 2) return (word & 0xdfdf) != 0x414e && (word & 0xffff) != 0x4e5c; // NA, \N
  if (length == 3) return (word & 0xdfffdf) != 0x412f4e; // N/A
  return length == 1 || ((word & 0xdfffdfff) != 0x412f4e23 && (word & 0xdfdfdfdf) != 0x4c4c554e); // #N/A, NULL
}

function isNullText(): bool {
  let text = nullTexts;
  for (let left = nullTextCount; left > 0; left--) {
    const length = usize(load<u32>(text));
    if (length == contentEnd - contentStart && matches(contentStart, text + 4, length)) return true;
    text += 4 + length;
  }
  return false;
}

/** Copies a column's pairs with the user's null texts emptied, for one such as -999 would parse. */
export function emptyNullTexts(cell: usize, stride: usize, rows: i32, pairs: usize, trims: bool): void {
  for (; rows > 0; rows--, cell += stride, pairs += 8) {
    findContent(cell, false);
    let isNull = isNullText();
    if (trims && !isNull) {
      findContent(cell, true);
      isNull = isNullText();
    }
    store<u32>(pairs, isNull ? u32(NOTHING) - 1 : load<u32>(cell));
    store<u32>(pairs, isNull ? u32(NOTHING) : load<u32>(cell, 4), 4);
  }
}

/** The number of rows before the first cell that holds anything. */
export function skipEmpty(cell: usize, stride: usize, rows: i32): i32 {
  let row = 0;
  for (; row < rows && startOf(cell) == endOf(cell); cell += stride) row++;
  return row;
}

/** The first row from `row` on whose content has this length and these first bytes, up to eight; else `rows`. */
export function findCell(cell: usize, stride: usize, row: i32, rows: i32, length: usize, head: u64): i32 {
  const inHead = length < 8 ? (u64(1) << u64(8 * length)) - 1 : u64.MAX_VALUE;
  for (cell += row * stride; row < rows; row++, cell += stride) {
    const quotes = usize(load<u8>(startOf(cell)) == quote);
    const start = startOf(cell) + quotes;
    if ((((load<u64>(start) & inHead) ^ head) | u64((endOf(cell) - quotes - start) ^ length)) == 0) break;
  }
  return row;
}
