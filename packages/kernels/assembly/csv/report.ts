// What a call found besides its return value. `Report` in csv-kernel.ts names the same slots.
export const REPORT = memory.data(128, 16);

export const NEXT = 0;
export const LINES = 1;
export const QUOTING = 2;
export const STRIDE = 3;
export const FAULT = 4;
export const FAULT_CELLS = 5;
export const FAULT_END = 6;
export const EMPTY_ROWS = 7;
export const FIRST_EMPTY_ROW = 8;
export const STRAY_QUOTES = 9;
export const VERBATIM_ROWS = 10;
export const FIRST_VERBATIM_ROW = 11;
export const NULLS = 12;
export const EVIDENCE = 13;
export const COMMENT_LINES = 14;
export const FIRST_COMMENT_LINE = 15;
export const SIDE = 16;

// QUOTING
export const NO_QUOTES = 0;
export const PLAIN_QUOTES = 1;
export const DOUBLED_QUOTES = 2;

// FAULT
export const WRONG_CELL_COUNT = 1;
export const OPEN_QUOTE = 2;
export const BAD_QUOTE = 3;

// EVIDENCE
/** A number that is not a whole one was written. */
export const SAW_FRACTION = 1;
/** A cell would mean something else under another convention. */
export const SAW_AMBIGUOUS = 2;
/** A cell can be read under this convention alone. */
export const SAW_PROOF = 4;
/** A cell's groups of digits may be those of a phone number or an address. */
export const SAW_CODE = 8;
export const SAW_DAY_FIRST = 16;
export const SAW_MONTH_FIRST = 32;
/** A time lost digits past the microsecond. */
export const SAW_ROUNDING = 64;

// @inline
export function put(slot: i32, value: u32): void {
  store<u32>(REPORT + (slot << 2), value);
}

// @inline
export function get(slot: i32): u32 {
  return load<u32>(REPORT + (slot << 2));
}

// @inline
export function witness(evidence: u32): void {
  put(EVIDENCE, get(EVIDENCE) | evidence);
}
