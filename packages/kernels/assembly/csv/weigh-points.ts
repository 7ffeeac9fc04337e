import { DOT, isDigit, MINUS } from '../shared/ascii';
import { contentEnd, contentStart, endOf, openCell, startOf } from './cells';
import { looksGrouped } from './number-style';
import { Evidence, note } from './report';

// @inline
function isGrouped(first: usize, end: usize): bool {
  // No sign, space or e has the bit that all digits have.
  const endsSo = (load<u32>(end - 4) & 0x101010ff) == (0x10101000 | DOT);
  return endsSo && isDigit(load<u8>(first)) && looksGrouped(load<u8>(first), end - 4 - first, 3);
}

function evidenceOfOpenCell(): u32 {
  let first = contentStart;
  while (first < contentEnd && !isDigit(load<u8>(first)) && load<u8>(first) != DOT) first++;
  if (first == contentEnd) return 0;
  if (isGrouped(first, contentEnd)) return Evidence.GroupedPoint;
  while (first < contentEnd && load<u8>(first) != DOT) first++;
  return first < contentEnd ? Evidence.DecimalPoint : Evidence.NoPoint;
}

/** Notes what the points in a column of numbers could be, as far as the first that must be a decimal one. */
export function weighPoints(cell: usize, stride: usize, rows: i32): void {
  let evidence: u32 = 0;
  for (; rows > 0 && !(evidence & Evidence.DecimalPoint); rows--, cell += stride) {
    const first = startOf(cell) + usize(load<u8>(startOf(cell)) == MINUS);
    if (isGrouped(first, endOf(cell))) evidence |= Evidence.GroupedPoint;
    else if (openCell(cell)) evidence |= evidenceOfOpenCell();
  }
  note(evidence);
}
