// Text for COPY. The server cuts spaces past a length without a word.
import { BACKSLASH } from '../shared/ascii';
import { Refusal, refuse, Target } from './copy-rule';

// The letters that escape the bytes 8 to 13.
const ESCAPES = memory.data<u8>([98, 116, 110, 118, 102, 114]);

function countCharacters(text: usize, end: usize): i32 {
  let count = 0;
  for (; text < end; text++) count += i32((load<u8>(text) & 0xc0) != 0x80);
  return count;
}

function writeEscaped(out: usize, text: usize, end: usize): usize {
  for (; text < end; text++) {
    const byte = load<u8>(text);
    if (byte == 0) return refuse(Refusal.Nul);
    const isControl = u32(byte) - 8 < 6;
    if (isControl || byte == BACKSLASH) store<u8>(out++, BACKSLASH);
    store<u8>(out++, isControl ? load<u8>(ESCAPES + byte - 8) : byte);
  }
  return out;
}

// @inline
export function writeCopyText(
  out: usize,
  text: usize,
  length: usize,
  target: Target,
  limit: i32,
  isBinary: bool,
): usize {
  const end = text + length;
  if (i32(length) > limit && (target == Target.Name || countCharacters(text, end) > limit))
    return refuse(Refusal.Length);
  if (!isBinary) return writeEscaped(out, text, end);
  for (let at: usize = 0; at < length; at += 16) {
    const bytes = v128.load(text + at);
    v128.store(out + at, bytes);
    const zeros = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
    if (zeros != 0 && at + ctz(zeros) < length) return refuse(Refusal.Nul);
  }
  return out + length;
}
