export const TAB: u32 = 9;
export const LF: u32 = 10;
export const CR: u32 = 13;
export const SPACE: u32 = 32;
export const DOUBLE_QUOTE: u32 = 34;
export const APOSTROPHE: u32 = 39;
export const PLUS: u32 = 43;
export const COMMA: u32 = 44;
export const MINUS: u32 = 45;
export const DOT: u32 = 46;
export const SLASH: u32 = 47;
export const ZERO: u32 = 48;
export const COLON: u32 = 58;
export const BACKSLASH: u32 = 92;
export const LETTER_E: u32 = 101;

// @inline
export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

// @inline
export function isLetter(byte: u32): bool {
  return (byte | 32) - 97 < 26;
}

/** The bytes of a space, a tab or a no-break space in UTF-8; 0 for anything else. */
export function spaceLengthAt(at: usize): usize {
  const bytes = load<u32>(at);
  if (u8(bytes) == SPACE || u8(bytes) == TAB) return 1;
  return u16(bytes) == 0xa0c2 ? 2 : (bytes & 0xffffff) == 0xaf80e2 ? 3 : 0;
}
export const CRLF = CR | (LF << 8);
