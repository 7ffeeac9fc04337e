// Turns a number with thousands separators, a decimal comma or a Unicode minus into plain text, and notes how sure that reading is.
import { APOSTROPHE, COMMA, DOT, isDigit, MINUS, PLUS, SPACE, ZERO } from '../shared/ascii';
import { Evidence, note } from './report';

const NO_GROUPS: u32 = 0;
/** Any usual separator that is not the decimal mark. */
const ANY_GROUPS: u32 = 1;
const FIXED_SPACE: u32 = 160;
export const MAX_LENGTH: usize = 400;
const PLAIN = memory.data(i32(MAX_LENGTH) + 32) + 16;
// U+2212
const MINUS_SIGN: u32 = 0x9288e2;

export let decimalMark: u32 = DOT;
let groupMark: u32 = NO_GROUPS;
/** The user named the type, so there is no need to ask whether 007 or +4930123456 is a number. */
export let isGiven: bool = false;

export let plainStart: usize = 0;
export let plainEnd: usize = 0;

export function setNumberStyle(decimal: u32, group: u32, given: bool): void {
  decimalMark = decimal;
  groupMark = group;
  isGiven = given;
}

let separatorLength: usize = 0;

function separatorAt(at: usize): u32 {
  let found = u32(load<u8>(at));
  separatorLength = 1;
  if (load<u16>(at) == 0xa0c2 || (load<u32>(at) & 0xffffff) == 0xaf80e2) {
    separatorLength = found == 0xc2 ? 2 : 3;
    found = FIXED_SPACE;
  } else if ((load<u32>(at) & 0xffffff) == 0x9980e2) {
    separatorLength = 3;
    found = APOSTROPHE;
  }
  if (found == decimalMark || groupMark == NO_GROUPS) return 0;
  if (groupMark != ANY_GROUPS)
    return found == groupMark || (found == FIXED_SPACE && groupMark == SPACE) ? found : 0;
  return found == COMMA || found == DOT || found == SPACE || found == APOSTROPHE || separatorLength > 1
    ? found
    : 0;
}

/** Whether a decimal mark could as well be a thousands separator, as in 1,234. */
// @inline
function looksGrouped(firstDigit: u32, wholeDigits: usize, fractionDigits: usize): bool {
  return bool(i32(fractionDigits == 3) & i32(wholeDigits - 1 < 3) & i32(firstDigit != ZERO));
}

function noteGroups(separator: u32, groups: i32, hasFraction: bool): void {
  if (hasFraction || separator == FIXED_SPACE || separator == APOSTROPHE) note(Evidence.Proof);
  else if (separator == SPACE || (separator == DOT && groups == 3)) note(Evidence.Code);
  else note(separator == COMMA && groups > 1 ? Evidence.Proof : Evidence.Ambiguous);
}

export function isGroupMark(byte: u32): bool {
  return groupMark == byte || groupMark == ANY_GROUPS;
}

// @inline
export function setPlain(start: usize, end: usize): void {
  plainStart = start;
  plainEnd = end;
}

/** Copies the plain text with hyphens for its minus signs. */
function replaceMinusSigns(): void {
  let out = PLAIN;
  for (let at = plainStart; at < plainEnd; at++) {
    const isSign = (load<u32>(at) & 0xffffff) == MINUS_SIGN;
    store<u8>(out++, isSign ? MINUS : load<u8>(at));
    if (isSign) at += 2;
  }
  setPlain(PLAIN, out);
}

/** Finds a number's plain text. Returns false if it breaks the style's rules. */
export function dropMarks(from: usize, to: usize): bool {
  setPlain(from, to);
  // A sign stands first, or before an exponent's last digits.
  const mayHaveSign = (load<u8>(plainStart) | load<u32>(plainEnd - 4)) & 0x80808080;
  if (mayHaveSign && plainEnd - plainStart <= MAX_LENGTH) replaceMinusSigns();
  let at = plainStart;
  const end = plainEnd;
  if (decimalMark == DOT && groupMark == NO_GROUPS) return true;
  if (end - at > MAX_LENGTH) return false;

  let out = PLAIN;
  if (load<u8>(at) == MINUS || load<u8>(at) == PLUS) store<u8>(out++, load<u8>(at++));
  const firstDigit = u32(load<u8>(at));
  let separator: u32 = 0;
  let groups = 0;
  let run: usize = 0;
  // Of the groups between the first and the last: 3, or 2 as in India's 12,34,567.
  let inner: usize = 3;
  let firstRun: usize = 0;
  for (; at < end; at++) {
    if (isDigit(load<u8>(at))) {
      store<u8>(out++, load<u8>(at));
      run++;
      continue;
    }
    const found = separatorAt(at);
    if (found == 0) break;
    if (groups == 0) firstRun = run;
    else if (groups == 1 && run == 2 && firstRun < 3 && found == COMMA) inner = 2;
    if (groups == 0 ? run - 1 >= 3 || firstDigit == ZERO : run != inner || found != separator) return false;
    separator = found;
    groups++;
    run = 0;
    at += separatorLength - 1;
  }
  if (groups > 0 && run != 3) return false;

  const hasFraction = at < end && load<u8>(at) == decimalMark;
  if (groups > 0) noteGroups(separator, groups, hasFraction);
  if (hasFraction) {
    store<u8>(out++, DOT);
    at++;
    // "12," is a word and its comma.
    if (at == end && decimalMark == COMMA) return false;
    if (groups == 0) note(looksGrouped(firstDigit, run, end - at) ? Evidence.Ambiguous : Evidence.Proof);
  }
  for (; at < end; at++) {
    if (load<u8>(at) == DOT) return false;
    store<u8>(out++, load<u8>(at));
  }
  setPlain(PLAIN, out);
  return true;
}

/** Whether whole digits spell a code, which would lose something as a number: 007, +4930123456. */
// @inline
export function isCode(sign: u32, start: usize, digits: usize, isWhole: bool): bool {
  const looksSo = (digits > 1 && load<u8>(start) == ZERO) || (isWhole && sign == PLUS && digits > 6);
  if (looksSo) note(Evidence.Code);
  return looksSo && !isGiven;
}
