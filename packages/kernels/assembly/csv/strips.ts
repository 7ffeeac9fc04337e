// Every type has a plain parser for one cell and SIMD passes for its usual spellings. A pass takes
// four cells at a time without a branch, and leaves each cell that it is not sure of to the plain parser.
import { rewriteAmounts } from './amount-pass';
import { markNull, markNulls, openCell, skipEmpty, startOf } from './cells';
import { quote } from './dialect';
import { get, put, Report } from './report';
import { Format, format } from './value-format';

// Short enough to stay in L1 for the plain parser, and to give up early on the wrong type.
export const STRIP_ROWS = 256;
export const SAMPLE_STEP = 40;
const FLAGS = memory.data(STRIP_ROWS / 4, 16);
const UNQUOTED = memory.data(STRIP_ROWS * 8, 16);
export const PAIR_FAULTS = memory.data(32, 16);

/** Parses the open cell into `value`, and says whether it fits. */
export type CellParser = (value: usize) => bool;
/** Parses `rows` cells, a multiple of 8, and calls `flag` for each four. */
export type Pass = (cell: usize, stride: usize, rows: i32, values: usize) => void;
/** Chooses the pass for a strip from its cells, or null for none. */
export type PassChooser = (cell: usize, stride: usize, rows: i32) => Pass | null;

export let usesPasses: bool = true;

/** Tests turn the passes off to compare them with the plain parsers. */
export function setUsesPasses(uses: bool): void {
  usesPasses = uses;
}

let allowedMisfits: u32 = 0;

/** The parsers count the cells that do not fit, and go on past so many. Set it back to 0 afterwards. */
export function allowMisfits(count: u32): void {
  allowedMisfits = count;
  put(Report.Misfits, 0);
}

function passesOver(row: i32): bool {
  if (get(Report.Misfits) == 0) put(Report.FirstMisfit, row);
  put(Report.Misfits, get(Report.Misfits) + 1);
  return allowedMisfits > 0 && get(Report.Misfits) <= allowedMisfits;
}

/** For four rows from `row`: a bit for each that is left over, and for each that is empty. */
// @inline
export function flagBits(row: i32, left: u32, empty: u32): void {
  store<u8>(row >> 2, left | (empty << 4), FLAGS);
}

/** `isSure` and `isEmpty` have all ones or none in each of four lanes. */
// @inline
export function flag(row: i32, isSure: v128, isEmpty: v128): void {
  flagBits(row, i32x4.bitmask(v128.or(isSure, isEmpty)) ^ 15, i32x4.bitmask(isEmpty));
}

/** After `flag`: leaves over more cells, a bit for each from `row` on among its four, unless they are empty. */
export function leaveOver(row: i32, left: u32): void {
  const flags = u32(load<u8>(row >> 2, FLAGS));
  store<u8>(row >> 2, flags | ((left << (row & 3)) & ~(flags >> 4)), FLAGS);
}

/** The lengths of four cells, each plus one. */
// @inline
export function spansOf(cell: usize, stride: usize): v128 {
  const first = v128.load64_lane(cell + stride, v128.load64_zero(cell), 1);
  const second = v128.load64_lane(cell + 3 * stride, v128.load64_zero(cell + 2 * stride), 1);
  return i32x4.sub(v128.shuffle<u32>(first, second, 1, 3, 5, 7), evenLanes(first, second));
}

// @inline
export function evenLanes(first: v128, second: v128): v128 {
  return v128.shuffle<u32>(first, second, 0, 2, 4, 6);
}

/** After `flag`: whether the pass has found a row's value. */
// @inline
export function isTaken(row: i32): bool {
  return (load<u8>(row >> 2, FLAGS) & (0x11 << (row & 3))) == 0;
}

/** Halves each vector's width, keeping what is not zero not zero. */
// @inline
export function pack(first: v128, second: v128): v128 {
  return i8x16.narrow_i16x8_s(first, second);
}

// @inline
export function isZero(lanes: v128): v128 {
  return i32x4.eq(lanes, i32x4.splat(0));
}

/** The longest of a few cells spread over a strip. */
export function sampledLength(cell: usize, stride: usize, rows: i32): u32 {
  let longest: u32 = 0;
  for (let row = 0; row < rows; row += SAMPLE_STEP) {
    longest = max(longest, load<u32>(cell + row * stride, 4) - load<u32>(cell + row * stride) - 1);
  }
  return longest;
}

/** The low four bits of each of eight bytes, side by side. */
// @inline
function lowNibbles(bytes: u64): u32 {
  bytes &= 0x0f0f0f0f0f0f0f0f;
  bytes = (bytes | (bytes >> 4)) & 0x00ff00ff00ff00ff;
  bytes = (bytes | (bytes >> 8)) & 0x0000ffff0000ffff;
  return u32(bytes | (bytes >> 16));
}

// @inline
function parseCell(
  cell: usize,
  row: i32,
  values: usize,
  width: usize,
  validity: usize,
  parse: CellParser,
): bool {
  const value = values + row * width;
  if (openCell(cell)) return parse(value) || passesOver(row);
  for (let byte: usize = 0; byte < width; byte++) store<u8>(value + byte, 0);
  markNull(validity, row);
  return true;
}

/** Copies a strip's pairs without their quotes, for the passes know none. */
function stripQuotes(cell: usize, stride: usize, rows: i32): void {
  const quoteByte = quote;
  for (let at: usize = 0; at < usize(rows) << 3; at += 8, cell += stride) {
    const pair = load<u64>(cell);
    const quotes = u64(load<u8>(u32(pair), 1) == quoteByte);
    store<u64>(at, pair + quotes - (quotes << 32), UNQUOTED);
  }
}

/** Returns false if no pass suits the strip. */
// @inline
function passStrip(cell: usize, stride: usize, rows: i32, values: usize, choosePass: PassChooser): bool {
  const isAmount = format == Format.Accounting || format == Format.Percent;
  // Only speed depends on this guess: a pass leaves a quoted cell to the plain parser.
  const filled = skipEmpty(cell, stride, rows - 1);
  if (isAmount || load<u8>(startOf(cell + filled * stride)) == quote) {
    if (isAmount) rewriteAmounts(cell, stride, rows, UNQUOTED);
    else stripQuotes(cell, stride, rows);
    cell = UNQUOTED;
    stride = 8;
  }
  const pass = choosePass(cell, stride, rows);
  if (!pass) return false;
  memory.fill(FLAGS + (rows >> 2), 0, (STRIP_ROWS - rows) >> 2);
  pass(cell, stride, rows, values);
  return true;
}

/** Fills rows from `row` on, whose cell is `cell`. Returns `rows`, or the first row that does not fit. */
export function parseInStrips(
  cell: usize,
  stride: usize,
  row: i32,
  rows: i32,
  values: usize,
  validity: usize,
  width: usize,
  parse: CellParser,
  choosePass: PassChooser,
): i32 {
  // The first cell alone rules out most types.
  let plainRows = 8 - (row & 7);
  while (row < rows) {
    for (const end = min(row + plainRows, rows); row < end; row++, cell += stride) {
      if (!parseCell(cell, row, values, width, validity, parse)) return row;
    }
    const count = min(STRIP_ROWS, (rows - row) & ~7);
    const isPassed =
      usesPasses && count > 0 && passStrip(cell, stride, count, values + row * width, choosePass);
    plainRows = isPassed ? 0 : 64;
    if (!isPassed) continue;

    for (let done = 0; done < count; done += 32) {
      const flags = load<u64>(done >> 2, FLAGS);
      if (flags == 0) continue;
      markNulls(validity, row + done, lowNibbles(flags >> 4));
      for (let left = lowNibbles(flags); left != 0; left &= left - 1) {
        const at = done + ctz(left);
        if (!parseCell(cell + at * stride, row + at, values, width, validity, parse)) return row + at;
      }
    }
    row += count;
    cell += count * stride;
  }
  return rows;
}
