// The format that the user has named for a column. columns/src/text/spelling.ts sets it, and has the same codes.
import { Field } from '../shared/time-fields';

export const enum Format {
  None,
  Accounting,
  Percent,
  Pattern,
  Excel,
  EpochSeconds,
  EpochMillis,
  EpochMicros,
}

/** The column's currency as up to 8 bytes of text, or zeros until a cell has shown it. A pattern's steps follow. */
export const CURRENCY = memory.data(8 + 4 * 256, 8);
/** Each step has a field's letter or 0, and three bytes more. columns/src/text/time-pattern.ts describes them. */
export const STEPS = CURRENCY + 8;

export let format: Format = Format.None;
export let stepsEnd: usize = 0;
// A bit for each letter in the pattern.
let fields: u64 = 0;
/** The decimal mark is the user's choice, and no guess. */
export let isMarkNamed: bool = false;
/** Nothing shows the decimal mark, and the delimiter speaks against the guess. */
export let isMarkDoubted: bool = false;
/** The text is that of a double, whose last digits are noise. */
export let isInexact: bool = false;

// @inline
function fieldBit(letter: u32): u64 {
  return u64(1) << u64(letter - 64);
}

// @inline
export function hasField(field: Field): bool {
  return (fields & fieldBit(field)) != 0;
}

export function formatAddress(): usize {
  return CURRENCY;
}

export function setFormat(kind: Format, steps: i32, namesMark: bool, inexact: bool, doubtsMark: bool): void {
  format = kind;
  store<u64>(CURRENCY, 0);
  stepsEnd = STEPS + (steps << 2);
  isMarkNamed = namesMark;
  isMarkDoubted = doubtsMark;
  isInexact = inexact;
  fields = 0;
  for (let step = STEPS; step < stepsEnd; step += 4)
    if (load<u8>(step) != 0) fields |= fieldBit(load<u8>(step));
}

/** The zone of times that have no offset, or 0. */
export let zone = 0;
/** A time that the zone's clocks skipped fits for now, as SKIPPED_TIME. */
export let keepsSkipped: bool = false;

export function setTimeZone(number: i32, keeps: bool): void {
  zone = number;
  keepsSkipped = keeps;
}
