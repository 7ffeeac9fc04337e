import { COMMA, CR, DOUBLE_QUOTE, LF } from '../shared/ascii';

/** Stands for a character that the dialect does not have. */
export const NONE: u32 = 256;

export let delimiter: u32 = COMMA;
export let delimiterText: usize = 0;
export let delimiterLength: usize = 1;
export let quote: u32 = DOUBLE_QUOTE;
export let escape: u32 = NONE;
export let commentText: usize = 0;
export let commentLength: usize = 0;
export let skipsSpaces: bool = false;

export function setDelimiter(text: usize, length: usize, spacesFollow: bool): void {
  delimiter = load<u8>(text);
  delimiterText = text;
  delimiterLength = length;
  skipsSpaces = spacesFollow;
}

export function setQuote(quoteByte: u32, escapeByte: u32): void {
  quote = quoteByte;
  escape = escapeByte;
}

export function setComment(text: usize, length: usize): void {
  commentText = text;
  commentLength = length;
}

// @inline
export function isLineEnd(byte: u32): bool {
  return byte == LF || byte == CR;
}

// @inline
export function matches(at: usize, text: usize, length: usize): bool {
  let index: usize = 0;
  while (index < length && load<u8>(at + index) == load<u8>(text + index)) index++;
  return index == length;
}
