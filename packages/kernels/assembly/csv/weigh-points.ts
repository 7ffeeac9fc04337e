import { DOT, isDigit } from '../shared/ascii';
import { contentEnd, contentStart, openCell } from './cells';
import { looksGrouped } from './number-style';
import { Evidence, note } from './report';

function evidenceOfPoint(): Evidence {
  let point = contentEnd - 1;
  while (point > contentStart && load<u8>(point) != DOT) point--;
  if (load<u8>(point) != DOT) return isDigit(load<u8>(contentEnd - 1)) ? Evidence.NoPoint : 0;
  let first = contentStart;
  while (first < point && !isDigit(load<u8>(first))) first++;
  const hasNoExponent = isDigit(load<u8>(point, 1)) && isDigit(load<u8>(point, 2));
  return hasNoExponent && looksGrouped(load<u8>(first), point - first, contentEnd - point - 1)
    ? Evidence.GroupedPoint
    : Evidence.DecimalPoint;
}

/** Notes what the points in a column of numbers could be, as far as the first that must be a decimal one. */
export function weighPoints(cell: usize, stride: usize, rows: i32): void {
  let evidence = 0;
  for (; rows > 0 && !(evidence & Evidence.DecimalPoint); rows--, cell += stride) {
    if (openCell(cell)) evidence |= evidenceOfPoint();
  }
  note(evidence);
}
