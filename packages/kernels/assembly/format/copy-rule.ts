// What a PostgreSQL column takes, and why a cell is refused. format-kernel.ts lists both in this order.
import { FAULT } from './rows';

export const enum Target {
  Nulls,
  Bool,
  Integer,
  Real,
  Double,
  Numeric,
  Text,
  Name,
  Literal,
  Date,
  Timestamp,
}

export const enum Refusal {
  Type,
  Range,
  Rounded,
  Length,
  Nul,
  Syntax,
}

// A column's prefix holds its rule: the target, and a limit in bytes, characters, decimals or microseconds.
export const RULE_LIMIT = 4;

/** Gives the 0 that a cell's writer returns for a value that would not arrive as it is. */
export function refuse(reason: Refusal): usize {
  store<u32>(FAULT, reason, 8);
  return 0;
}
