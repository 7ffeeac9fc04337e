import { isAscii, isUtf8 } from 'node:buffer';

export const UTF8 = 'utf-8';
export const WINDOWS_1252 = 'windows-1252';

/** The standard name for a label such as "latin1"; undefined if Node cannot decode it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^utf-?16-?(?=[lb]e$)/i, 'utf-16').replace(/^utf-?8-sig$/i, UTF8))
      .encoding;
  } catch {
    return undefined;
  }
}

// Bytes 0x80 to 0x9F. Node 20's own decoder takes them for Latin-1's control characters.
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

let spellings: Int32Array | undefined;

/** For each byte from 0x80: its UTF-8, and in the top byte the length of that. */
export function windows1252Spellings(): Int32Array {
  return (spellings ??= Int32Array.from({ length: 128 }, (_, at) => {
    const bytes = Buffer.from(WINDOWS_1252_EXTRAS[at] ?? String.fromCharCode(0x80 + at));
    return bytes.readUIntLE(0, bytes.length) | (bytes.length << 24);
  }));
}

function sequenceLength(bytes: Buffer, at: number): number {
  const length = bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}

/**
 * Which of the two the first `votes` characters outside ASCII speak for; undefined if there are none.
 * Windows-1252 text is seldom valid UTF-8 by chance, so a tie goes to UTF-8, whose damage is then reported.
 */
export function likelyEncoding(bytes: Buffer, votes: number): string | undefined {
  if (isAscii(bytes)) return undefined;
  if (votes > 1 && isUtf8(bytes)) return UTF8;
  let lead = 0;
  for (let at = 0; at < bytes.length && votes > 0; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceLength(bytes, at);
    lead += length > 0 ? 1 : -1;
    at += Math.max(length - 1, 0);
    votes--;
  }
  return lead >= 0 ? UTF8 : WINDOWS_1252;
}

/** UTF-16 by its mark, or by the zeros that its ASCII characters have on one side. */
export function utf16Order(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  const lineEnds = [0, 0];
  for (let at = 0; at < (head.length & ~1); at++) {
    if (head[at] !== 0 || head[at ^ 1] === 0) continue;
    zeros[at & 1]++;
    if (head[at ^ 1] === 10) lineEnds[at & 1]++;
  }
  const side = zeros[1] > zeros[0] ? 1 : 0;
  const isClear =
    zeros[side] >= Math.max(head.length / 40, 2 * zeros[1 - side], 2) &&
    (lineEnds[side] > 0 || !head.includes(10) || zeros[side] > head.length / 4);
  return !isClear ? undefined : side === 1 ? 'utf-16le' : 'utf-16be';
}

/** UTF-8 in which each damaged character is a byte that UTF-8 forbids, so that the reader names its row. */
function withDamage(text: string, damage: RegExp): Buffer {
  const parts = text.split(damage);
  return parts.length === 1
    ? Buffer.from(text)
    : Buffer.concat(parts.flatMap((part) => [Buffer.of(0xff), Buffer.from(part)]).slice(1));
}

/** Turns each piece into UTF-8. It is called once more, with nothing, at the end. */
export type Transcoder = (bytes?: Uint8Array) => Buffer;

function utf16Transcoder(isBigEndian: boolean): Transcoder {
  let rest = Buffer.alloc(0);
  return (bytes) => {
    if (!bytes) return Buffer.alloc(Math.sign(rest.length), 0xff);
    const all = Buffer.concat([rest, bytes]);
    let end = all.length & ~1;
    if (end > 0 && (all[end - (isBigEndian ? 2 : 1)] & 0xfc) === 0xd8) end -= 2;
    rest = Buffer.from(all.subarray(end));
    const units = all.subarray(0, end);
    const text = (isBigEndian ? units.swap16() : units).toString('utf16le');
    return text.isWellFormed() ? Buffer.from(text) : withDamage(text, /\p{Surrogate}/u);
  };
}

export function transcoderFrom(encoding: string): Transcoder {
  if (encoding.startsWith('utf-16')) return utf16Transcoder(encoding === 'utf-16be');
  const decoder = new TextDecoder(encoding);
  return (bytes) => withDamage(decoder.decode(bytes, { stream: bytes !== undefined }), /\ufffd/);
}
