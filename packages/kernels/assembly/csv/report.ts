// What a call found besides its return value. csv-kernel.ts names the same slots and codes.
const REPORT = memory.data(128, 16);

export const enum Report {
  Next,
  Lines,
  Quoting,
  Stride,
  Fault,
  FaultCells,
  FaultEnd,
  EmptyRows,
  FirstEmptyRow,
  StrayQuotes,
  VerbatimRows,
  FirstVerbatimRow,
  Nulls,
  Evidence,
  CommentLines,
  FirstCommentLine,
  Side,
  Misfits,
  FirstMisfit,
}

export const enum Quoting {
  None,
  Plain,
  Doubled,
}

export const enum RowFault {
  WrongCellCount = 1,
  OpenQuote,
  BadQuote,
}

export const enum Evidence {
  /** A number that is not a whole one was written. */
  Fraction = 1,
  /** A cell would mean something else under another convention. */
  Ambiguous = 2,
  /** A cell can be read under this convention alone. */
  Proof = 4,
  /** A cell's digits may be a code, a phone number or an address. */
  Code = 8,
  DayFirst = 16,
  MonthFirst = 32,
  /** A time lost digits past the microsecond. */
  Rounding = 64,
  /** A time is one that its zone's clocks skipped. No column has both this and `Code`. */
  SkippedTime = Code,
  /** Numbers like 987, like 1.234 and like 1.5. They have the bits that are otherwise those of times. */
  NoPoint = DayFirst,
  GroupedPoint = MonthFirst,
  DecimalPoint = Rounding,
}

export function reportAddress(): usize {
  return REPORT;
}

// @inline
export function put(slot: Report, value: u32): void {
  store<u32>(REPORT + (slot << 2), value);
}

// @inline
export function get(slot: Report): u32 {
  return load<u32>(REPORT + (slot << 2));
}

// @inline
export function note(evidence: u32): void {
  put(Report.Evidence, get(Report.Evidence) | evidence);
}
