import { F32, F64, I32, I64 } from '../array/number-types';

// statistics-kernel.ts names the same flags.
const GREATEST = 1;
const SKIPS_MISSING = 2;
const DATES = 4;

// @inline
function isMissing<T>(value: T, flags: i32): bool {
  if (isFloat<T>()) return value != value;
  return (flags & DATES) != 0 && <i64>value == i64.MIN_VALUE;
}

/** The first item that beats `best` or is missing, or else `end`. */
// @inline
function nextCandidate<T>(at: usize, end: usize, best: T, flags: i32): usize {
  if (flags & GREATEST)
    while (at < end && load<T>(at) <= best && !isMissing<T>(load<T>(at), flags)) at += sizeof<T>();
  else while (at < end && load<T>(at) >= best) at += sizeof<T>();
  return at;
}

function findAs<T>(
  flags: i32,
  at: usize,
  length: i32,
  lines: i32,
  before: i64,
  values: usize,
  places: usize,
): void {
  for (; lines > 0; lines--, values += sizeof<T>(), places += 8) {
    const start = at;
    const end = at + length * sizeof<T>();
    let best = load<T>(before > 0 ? values : at);
    let place = before > 0 ? load<i64>(places) : -1;
    for (; at < end; at += sizeof<T>()) {
      if (place >= 0) {
        if (isMissing<T>(best, flags)) break;
        at = nextCandidate<T>(at, end, best, flags);
        if (at == end) break;
      }
      if (flags & SKIPS_MISSING && isMissing<T>(load<T>(at), flags)) continue;
      best = load<T>(at);
      place = before + <i64>((at - start) / sizeof<T>());
    }
    store<T>(values, best);
    store<i64>(places, place);
    at = end;
  }
}

/**
 * The first least or greatest item of each line, and its place: -1 if every item was skipped.
 * A line of which `before` items have been seen goes on from its results so far.
 */
export function findExtremes(
  type: i32,
  flags: i32,
  at: usize,
  length: i32,
  lines: i32,
  before: f64,
  values: usize,
  places: usize,
): void {
  if (type == F64) findAs<f64>(flags, at, length, lines, <i64>before, values, places);
  else if (type == F32) findAs<f32>(flags, at, length, lines, <i64>before, values, places);
  else if (type == I32) findAs<i32>(flags, at, length, lines, <i64>before, values, places);
  else if (type == I64) findAs<i64>(flags, at, length, lines, <i64>before, values, places);
  else findAs<u64>(flags, at, length, lines, <i64>before, values, places);
}
