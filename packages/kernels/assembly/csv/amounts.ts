// Turns amounts of money and percentages into plain numbers, for the parser of any type.
import { COMMA, DOT, isDigit, MINUS, ZERO } from '../shared/ascii';
import { copyOver } from '../shared/bytes';
import { digitsEnd, digitsStart, isNegative, readAffixes, unit } from './affixes';
import { contentEnd, contentStart } from './cells';
import { isCurrency } from './host';
import { decimalMark, dropMarks, MAX_LENGTH, plainEnd, plainStart, setPlain } from './number-style';
import { CURRENCY, Format, format, isMarkDoubted, isMarkNamed } from './value-format';

export const PERCENT: u64 = 37;
const AMOUNT = memory.data(i32(MAX_LENGTH) + 32);

/** $, £, ¥, ₹, US$, USD and GBP. */
function usesPoint(currency: u64): bool {
  return (
    currency == 0x24 ||
    currency == 0xa3c2 ||
    currency == 0xa5c2 ||
    currency == 0xb982e2 ||
    currency == 0x245355 ||
    currency == 0x445355 ||
    currency == 0x504247
  );
}

/** Whether a guess at the mark in 1.234 or 1,234 could make it wrong a thousandfold. */
function isInDoubt(): bool {
  const mark = u32(load<u8>(digitsEnd - 4));
  const looksGrouped = digitsEnd - digitsStart - 5 < 3 && load<u8>(digitsStart) != ZERO;
  if (isMarkNamed || !looksGrouped || (mark != DOT && mark != COMMA)) return false;
  if (isMarkDoubted) return mark == DOT || !usesPoint(unit);
  if (format == Format.Percent) return mark != decimalMark;
  if (decimalMark == COMMA) return mark == COMMA || usesPoint(unit);
  return mark == DOT && unit != 0 && !usesPoint(unit);
}

/** Divides a number's text by 100. */
// @inline
export function movePoint(point: usize, mark: u32): void {
  store<u16>(point - 1, load<u16>(point - 2));
  store<u8>(point - 2, mark);
}

/** The first currency becomes the column's. */
function takeCurrency(): bool {
  if (unit == 0 || unit == load<u64>(CURRENCY)) return true;
  if (load<u64>(CURRENCY) != 0 || !isCurrency(unit)) return false;
  store<u64>(CURRENCY, unit);
  return true;
}

/** Finds the open cell's plain text, by its format if it has one. Returns false if it breaks the rules. */
export function makePlain(): bool {
  if (format == Format.None) return dropMarks(contentStart, contentEnd);
  if (!readAffixes(contentStart, contentEnd, decimalMark)) return false;
  const isPercent = format == Format.Percent;
  if (digitsStart == digitsEnd) {
    store<u8>(AMOUNT, ZERO);
    setPlain(AMOUNT, AMOUNT + 1);
    return isNegative && !isPercent && takeCurrency();
  }
  if (digitsEnd - digitsStart > MAX_LENGTH || isInDoubt() || !dropMarks(digitsStart, digitsEnd)) return false;

  // A sign, and two zeros for the point of a percentage to move into.
  store<u32>(AMOUNT, (isNegative ? MINUS : ZERO) | 0x303000);
  copyOver(AMOUNT + 3, plainStart, plainEnd - plainStart);
  let end = AMOUNT + 3 + (plainEnd - plainStart);
  let point = end;
  for (let at = AMOUNT + 3; at < end; at++) {
    if (isDigit(load<u8>(at))) continue;
    if (load<u8>(at) != DOT || point != end) return false;
    point = at;
  }
  if (isPercent) {
    movePoint(point, DOT);
    end += usize(point == end);
  }
  setPlain(AMOUNT, end);
  return isPercent ? unit == PERCENT : takeCurrency();
}
