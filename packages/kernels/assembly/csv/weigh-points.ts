import { DOT, isDigit, ZERO } from '../shared/ascii';
import { contentEnd, contentStart, endOf, openCell } from './cells';
import { Evidence, note } from './report';

/** Whether a number that ends at `end` is written like 1.234, 12.345 or 123.456. */
// @inline
function isGrouped(end: usize, value: f64): bool {
  // No sign, space or e has the bit that all digits have.
  const endsSo = i32((load<u32>(end - 4) & 0x101010ff) == (0x10101000 | DOT));
  return bool(endsSo & i32(abs(value) >= 1) & i32(abs(value) < 1000));
}

function evidenceOfOpenCell(value: f64): u32 {
  let first = contentStart;
  while (first < contentEnd && !isDigit(load<u8>(first)) && load<u8>(first) != DOT) first++;
  if (first == contentEnd) return 0;
  if (contentEnd - first > 4 && isGrouped(contentEnd, value)) return Evidence.GroupedPoint;
  while (first < contentEnd && load<u8>(first) != DOT) first++;
  return first < contentEnd ? Evidence.DecimalPoint : Evidence.NoPoint;
}

/** Notes what the points in a column just parsed as doubles could be, as far as the first that must be a decimal one. */
export function weighPoints(cell: usize, stride: usize, rows: i32, values: usize): void {
  let evidence: u32 = 0;
  for (const end = values + (rows << 3); values < end && !(evidence & Evidence.DecimalPoint);) {
    // A loop with no call in it keeps its values in registers.
    const start = values;
    for (; values < end && isGrouped(endOf(cell), load<f64>(values)); values += 8) cell += stride;
    if (values > start) evidence |= Evidence.GroupedPoint;
    if (values < end && openCell(cell)) evidence |= evidenceOfOpenCell(load<f64>(values));
    values += 8;
    cell += stride;
  }
  note(evidence);
}

function evidenceOfOpenText(): u32 {
  let first = contentStart;
  let end = contentEnd;
  while (first < end && !isDigit(load<u8>(first)) && load<u8>(first) != DOT) first++;
  while (first < end && !isDigit(load<u8>(end - 1))) end--;
  if (first == end) return 0;
  let point = first;
  while (point < end && load<u8>(point) != DOT) point++;
  if (point == end) return Evidence.NoPoint;
  const hasThree = end - point == 4 && isDigit(load<u8>(point + 1)) && isDigit(load<u8>(point + 2));
  const looksGrouped = hasThree && point - first - 1 < 3 && load<u8>(first) != ZERO;
  return looksGrouped ? Evidence.GroupedPoint : Evidence.DecimalPoint;
}

/** The same from the text alone, which is slower, for a column of any type of number and with any sign or currency. */
export function weighPointsInText(cell: usize, stride: usize, rows: i32): void {
  let evidence: u32 = 0;
  for (; rows > 0 && !(evidence & Evidence.DecimalPoint); rows--, cell += stride)
    if (openCell(cell)) evidence |= evidenceOfOpenText();
  note(evidence);
}
