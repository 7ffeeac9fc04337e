// Text cells: copied 16 bytes at a time, and written again byte by byte if they need quotes or escapes.
import { APOSTROPHE, BACKSLASH, CR, DOUBLE_QUOTE, LF } from '../shared/ascii';

const NO_QUOTE: u32 = 256;

// What a cell's first byte asks for; format-kernel.ts names the same.
const STARTS_FORMULA: u8 = 2;
export const FIRST_BYTES = memory.data(256);

// Four vectors to compare with. V8 builds a vector constant anew at each use; a load takes one instruction.
const MARKS = memory.data(64, 16);
// The letters of JSON's short escapes, for the bytes 8 to 13.
const SHORT_ESCAPES = memory.data<u8>([98, 116, 110, 0, 102, 114]);

let quote: u32 = DOUBLE_QUOTE;
let guardsDelimiters = false;
export let nullText: usize = 0;
export let nullLength: usize = 0;

export function setNullText(text: usize, length: usize): void {
  nullText = text;
  nullLength = length;
}

/** `delimiterByte` is the delimiter's first: a cell without it cannot run into the delimiter either. */
export function setCsvMarks(delimiterByte: u32, quoteByte: u32, hasOneColumn: bool): void {
  guardsDelimiters = hasOneColumn && quoteByte != NO_QUOTE;
  quote = quoteByte;
  memory.fill(MARKS, u8(delimiterByte), 16);
  memory.fill(MARKS + 16, u8(quote == NO_QUOTE ? LF : quote), 16);
  memory.fill(MARKS + 32, u8(LF), 16);
  memory.fill(MARKS + 48, u8(CR), 16);
}

export function setJsonMarks(): void {
  memory.fill(MARKS, u8(BACKSLASH), 16);
  memory.fill(MARKS + 16, u8(DOUBLE_QUOTE), 16);
  memory.fill(MARKS + 32, 31, 16);
}

/** Copies a cell, and says whether it is free of marks. It may stop at the first one. */
// @inline
function copyPlain(out: usize, text: usize, length: usize, isJson: bool): bool {
  let at: usize = 0;
  let first: usize;
  do {
    const bytes = v128.load(text + at);
    v128.store(out + at, bytes);
    const marks = v128.or(i8x16.eq(bytes, v128.load(MARKS)), i8x16.eq(bytes, v128.load(MARKS, 16)));
    const breaks = isJson
      ? i8x16.le_u(bytes, v128.load(MARKS, 32))
      : v128.or(i8x16.eq(bytes, v128.load(MARKS, 32)), i8x16.eq(bytes, v128.load(MARKS, 48)));
    first = usize(ctz(i8x16.bitmask(v128.or(marks, breaks)) | 0x10000));
    at += first;
  } while (first == 16 && at < length);
  return at >= length;
}

// @inline
export function writeEmptyQuotes(out: usize): usize {
  store<u16>(out, u16(quote * 0x101));
  return quote == NO_QUOTE ? out : out + 2;
}

/** Returns 0 for a cell that cannot do without quotes, where there are none. */
function writeQuoted(out: usize, text: usize, length: usize): usize {
  const hasQuotes = quote != NO_QUOTE;
  store<u8>(out, quote);
  out += usize(hasQuotes);
  store<u8>(out, APOSTROPHE);
  out += usize(length > 0 && load<u8>(FIRST_BYTES + load<u8>(text)) == STARTS_FORMULA);
  if (!hasQuotes) return copyPlain(out, text, length, false) ? out + length : 0;
  for (const end = text + length; text < end;) {
    const bytes = v128.load(text);
    v128.store(out, bytes);
    const plain = usize(ctz(i8x16.bitmask(i8x16.eq(bytes, v128.load(MARKS, 16))) | 0x10000));
    if (plain >= end - text) {
      out += end - text;
      break;
    }
    text += plain;
    out += plain;
    if (plain == 16) continue;
    store<u16>(out, u16(quote * 0x101));
    text++;
    out += 2;
  }
  store<u8>(out, quote);
  return out + 1;
}

/** With one column there is no real delimiter, so a reader might take a comma, semicolon, tab or bar for it. */
function hasUsualDelimiter(text: usize, length: usize): bool {
  for (const end = text + length; text < end; text++) {
    const byte = load<u8>(text);
    if (byte == 44 || byte == 59 || byte == 9 || byte == 124) return true;
  }
  return false;
}

// @inline
export function writeCsvText(out: usize, text: usize, length: usize): usize {
  const isPlain =
    copyPlain(out, text, length, false) &&
    length != 0 &&
    !(guardsDelimiters && hasUsualDelimiter(text, length)) &&
    load<u8>(FIRST_BYTES + load<u8>(text)) == 0 &&
    (length != nullLength || memory.compare(text, nullText, length) != 0);
  return isPlain ? out + length : writeQuoted(out, text, length);
}

function writeEscaped(out: usize, text: usize, length: usize): usize {
  for (const end = text + length; text < end; text++) {
    const byte = u32(load<u8>(text));
    if (byte >= 32) {
      store<u8>(out, BACKSLASH);
      out += usize(byte == DOUBLE_QUOTE || byte == BACKSLASH);
      store<u8>(out++, byte);
    } else if (byte - 8 < 6 && byte != 11) {
      store<u8>(out, BACKSLASH);
      store<u8>(out, load<u8>(SHORT_ESCAPES + byte - 8), 1);
      out += 2;
    } else {
      // \u00 and two hex digits.
      store<u32>(out, 0x3030755c);
      store<u8>(out, 48 + (byte >> 4), 4);
      store<u8>(out, (byte & 15) + ((byte & 15) < 10 ? 48 : 87), 5);
      out += 6;
    }
  }
  return out;
}

/** The inside of a JSON string. */
// @inline
export function writeJsonText(out: usize, text: usize, length: usize): usize {
  return copyPlain(out, text, length, true) ? out + length : writeEscaped(out, text, length);
}
