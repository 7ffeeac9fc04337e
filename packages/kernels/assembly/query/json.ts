// Finds the value at a path in JSON text. All of the text is checked, so that whether it is refused does not depend
// on the path. Each step over a part of the grammar returns the place after it, or 0 if the text is wrong.
import {
  BACKSLASH,
  COLON,
  COMMA,
  CR,
  DOT,
  DOUBLE_QUOTE,
  isDigit,
  LETTER_E,
  LF,
  MINUS,
  PLUS,
  SLASH,
  SPACE,
  TAB,
  ZERO,
} from '../shared/ascii';
import { writePoint } from './code-points';
import { lengthAt, setView, textAt } from './columns';
import { firstDifference } from './text';

const OPEN_LIST: u32 = 91;
const OPEN_OBJECT: u32 = 123;
const LETTER_U: u32 = 117;
const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;
const NULL: u32 = 0x6c6c756e;
const OFF_PATH = -1;

// The path: for each step the view of a key, and an index, which is -1 if the step is by key.
let keys: usize = 0;
let indexes: usize = 0;
let stepCount = 0;

let end: usize = 0;
/** Of the last string. */
let hasEscapes = false;
let foundStart: usize = 0;
let foundEnd: usize = 0;
/** Where the next string is written without its escapes. */
let area: usize = 0;

/** 0 past the end, which JSON allows nowhere. */
// @inline
function byteAt(at: usize): u32 {
  return at < end ? load<u8>(at) : 0;
}

// @inline
function pastSpace(at: usize): usize {
  for (let byte = byteAt(at); byte <= SPACE && (byte == SPACE || byte == LF || byte == CR || byte == TAB);)
    byte = byteAt(++at);
  return at;
}

function pastDigits(start: usize): usize {
  let at = start;
  while (isDigit(byteAt(at))) at++;
  return at > start ? at : 0;
}

function pastNumber(at: usize): usize {
  if (byteAt(at) == MINUS) at++;
  at = byteAt(at) == ZERO ? at + 1 : pastDigits(at);
  if (at && byteAt(at) == DOT) at = pastDigits(at + 1);
  if (!at || (byteAt(at) | 32) != LETTER_E) return at;
  return pastDigits(at + 1 + usize(byteAt(at + 1) == PLUS || byteAt(at + 1) == MINUS));
}

/** The UTF-16 unit that the escape at `at` stands for, or -1. */
function escapedAt(at: usize): i32 {
  const letter = byteAt(at + 1);
  if (letter == DOUBLE_QUOTE || letter == BACKSLASH || letter == SLASH) return letter;
  // b, f, n, r and t.
  if (letter != LETTER_U)
    return letter == 98
      ? 8
      : letter == 102
        ? 12
        : letter == 110
          ? LF
          : letter == 114
            ? CR
            : letter == 116
              ? TAB
              : -1;
  let unit = 0;
  for (let place = at + 2; place < at + 6; place++) {
    const byte = byteAt(place);
    const aboveA = (byte | 32) - 97;
    if (!isDigit(byte) && aboveA > 5) return -1;
    unit = (unit << 4) | (isDigit(byte) ? byte - ZERO : aboveA + 10);
  }
  return unit;
}

// @inline
function pastString(at: usize): usize {
  if (byteAt(at++) != DOUBLE_QUOTE) return 0;
  hasEscapes = false;
  while (at < end) {
    const bytes = v128.load(at);
    const marks = v128.or(
      i8x16.eq(bytes, i8x16.splat(i8(DOUBLE_QUOTE))),
      i8x16.eq(bytes, i8x16.splat(i8(BACKSLASH))),
    );
    const stops = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(i8(SPACE)))));
    at += ctz(stops | 0x10000);
    if (!stops) continue;
    if (byteAt(at) == DOUBLE_QUOTE) return at + 1;
    if (byteAt(at) != BACKSLASH || escapedAt(at) < 0) break;
    hasEscapes = true;
    at += 2;
  }
  return 0;
}

/** Writes the checked string at `at` to `area`. Returns the end, or 0 for half of a surrogate pair. */
function unescape(at: usize): usize {
  let out = area;
  for (at++; load<u8>(at) != DOUBLE_QUOTE;) {
    if (load<u8>(at) != BACKSLASH) {
      store<u8>(out++, load<u8>(at++));
      continue;
    }
    let point = escapedAt(at);
    at += load<u8>(at, 1) == LETTER_U ? 6 : 2;
    if (point >> 11 == 0xd800 >> 11) {
      const low = load<u8>(at) == BACKSLASH ? escapedAt(at) : 0;
      if (point >= 0xdc00 || low >> 10 != 0xdc00 >> 10) return 0;
      point = 0x10000 + ((point & 1023) << 10) + (low & 1023);
      at += 6;
    }
    out = writePoint(out, point);
  }
  return out;
}

/** Whether the string that has just been stepped over is the key of this step. */
// @inline
function isKey(start: usize, keyEnd: usize, step: i32): bool {
  const key = keys + (step << 3);
  const text = hasEscapes ? area : start + 1;
  const length = (hasEscapes ? unescape(start) : keyEnd - 1) - text;
  const isByKey = load<i32>(indexes + (step << 2)) < 0;
  return isByKey && length == lengthAt(key) && firstDifference(text, textAt(key), length) >= length;
}

/** Steps over an object or a list, to which `step` steps of the path have led. */
function pastMembers(at: usize, step: i32, depthLeft: i32): usize {
  const open = byteAt(at);
  const close = open + 2;
  const isOnPath = step != OFF_PATH && step < stepCount;
  if (byteAt(pastSpace(at + 1)) == close) return pastSpace(at + 1) + 1;
  let index = 0;
  do {
    at = pastSpace(at + 1);
    let isWanted = isOnPath && open == OPEN_LIST && index++ == load<i32>(indexes + (step << 2));
    if (open == OPEN_OBJECT) {
      const keyEnd = pastString(at);
      if (!keyEnd || byteAt(pastSpace(keyEnd)) != COLON) return 0;
      isWanted = isOnPath && isKey(at, keyEnd, step);
      at = pastSpace(keyEnd) + 1;
    }
    // Of equal keys the last counts, as in JSON.parse.
    if (isWanted) foundStart = 0;
    at = pastValue(at, isWanted ? step + 1 : OFF_PATH, depthLeft);
  } while (at && byteAt(at) == COMMA);
  return at && byteAt(at) == close ? at + 1 : 0;
}

/** With the space on both sides. */
function pastValue(at: usize, step: i32, depthLeft: i32): usize {
  const start = pastSpace(at);
  const byte = byteAt(start);
  const word = start + 4 <= end ? load<u32>(start) : 0;
  if (byte == OPEN_OBJECT || byte == OPEN_LIST)
    at = depthLeft > 0 ? pastMembers(start, step, depthLeft - 1) : 0;
  else if (byte == DOUBLE_QUOTE) at = pastString(start);
  else if (word == TRUE || word == NULL) at = start + 4;
  else at = word == FALS && byteAt(start + 4) == LETTER_E ? start + 5 : pastNumber(start);
  if (step == stepCount && word != NULL) {
    foundStart = start;
    foundEnd = at;
  }
  return at ? pastSpace(at) : 0;
}

/** `text` has room for as many bytes as the rows hold. */
export function setJsonPath(keyViews: usize, stepIndexes: usize, steps: i32, text: usize): void {
  keys = keyViews;
  indexes = stepIndexes;
  stepCount = steps;
  area = text;
}

/** Returns false for a string that UTF-8 cannot hold. */
function setFound(out: usize): bool {
  if (load<u8>(foundStart) == DOUBLE_QUOTE) {
    foundEnd = unescape(foundStart);
    if (!foundEnd) return false;
    foundStart = area;
    area = foundEnd;
  }
  setView(out, foundStart, foundEnd - foundStart);
  return true;
}

/** `present` is as in text-parts.ts. */
export function getJsonValues(
  views: usize,
  maxDepth: i32,
  faults: usize,
  out: usize,
  present: usize,
  count: i32,
): void {
  for (let row = 0; row < count; row++, views += 8, out += 8) {
    if (!load<u8>(present + row)) continue;
    end = textAt(views) + lengthAt(views);
    foundStart = 0;
    const isJson = pastValue(textAt(views), 0, maxDepth) == end && (!foundStart || setFound(out));
    store<u8>(faults + row, u8(!isJson));
    store<u8>(present + row, u8(isJson && foundStart != 0));
  }
}
