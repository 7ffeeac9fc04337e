// JSON.parse would round 64-bit integers, and make an object a row and a string a cell.
import { quoted } from '@strida/runtime';
import { ValueFlag } from './value-flags.ts';
import { LineFault } from './line-fault.ts';

const code = (character: string): number => character.charCodeAt(0);
export const [NEWLINE, QUOTE] = [...'\n"'].map(code);
const [MINUS, POINT, ZERO] = [...'-.0'].map(code);
const [BACKSLASH, PLUS, NINE, LOWER_E] = [...'\\+9e'].map(code);
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map(code);
const [TRUE, FALSE, NULL] = ['true', 'false', 'null'].map((word) => Buffer.from(word));
// JSON has no such numbers, but Python writes them.
const BARE_FLOATS = ['NaN', 'Infinity', '-Infinity'].map((word) => Buffer.from(word));
const FLOAT_WORDS = BARE_FLOATS.map((word) => Buffer.from(`"${word.toString()}"`));
const SHORT_ESCAPES = new Set([...'"\\/bfnrt'].map(code));

function rangeOf(value: bigint): number {
  const rounded = Number(value);
  return (
    (value !== BigInt.asIntN(32, value) ? ValueFlag.beyondInt32 : 0) |
    (value !== BigInt.asIntN(64, value) ? ValueFlag.beyondInt64 : 0) |
    (value >= 2n ** 64n || value < -(2n ** 63n) ? ValueFlag.beyond64Bits : 0) |
    (Number.isFinite(rounded) && BigInt(rounded) === value ? 0 : ValueFlag.beyondFloat)
  );
}

/** Steps over JSON values and says what they are. The bytes end with a line break, which stops every loop. */
export class JsonCursor {
  readonly bytes: Buffer;
  at = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** Passes over spaces, and returns the byte after them. */
  peek(): number {
    let byte = this.bytes[this.at];
    while (byte === 32 || byte === 9 || byte === 13) byte = this.bytes[++this.at];
    return byte;
  }

  /** Steps over these bytes, if they come next. */
  take(word: Uint8Array): boolean {
    const { bytes, at } = this;
    for (let index = 0; index < word.length; index++) if (bytes[at + index] !== word[index]) return false;
    this.at += word.length;
    return true;
  }

  unexpected(wanted: string, remedy: string = 'Each line must be one whole JSON object.'): LineFault {
    const { bytes, at } = this;
    const rest = bytes.toString('utf8', at, Math.min(bytes.indexOf(NEWLINE, at), at + 128)).trimEnd();
    const found = rest === '' ? 'the line ends' : `the line has ${quoted(rest, 30)}`;
    return new LineFault('BAD_FORMAT', `${found} where ${wanted} should be. ${remedy}`, at);
  }

  /** The value's flags; 0 for null. */
  value(): number {
    const byte = this.bytes[this.at];
    if (byte === QUOTE) {
      const first = this.bytes[this.at + 1];
      const mayBeWord = first === MINUS || first === FLOAT_WORDS[0][1] || first === FLOAT_WORDS[1][1];
      return mayBeWord && FLOAT_WORDS.some((word) => this.take(word)) ? ValueFlag.floatWord : this.string();
    }
    if (byte === MINUS ? this.bytes[this.at + 1] <= NINE : byte >= ZERO && byte <= NINE) return this.number();
    if (this.take(NULL)) return 0;
    if (this.take(TRUE) || this.take(FALSE)) return ValueFlag.bool;
    if (byte === OPEN_LIST || byte === OPEN_OBJECT) return this.nested();
    if (BARE_FLOATS.some((word) => this.take(word))) return ValueFlag.float;
    throw this.unexpected('a value');
  }

  string(): number {
    const { bytes } = this;
    let flags: number = ValueFlag.string;
    for (let at = this.at + 1; ; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.at = at + 1;
        return flags;
      }
      if (byte >= 32 && byte !== BACKSLASH) continue;
      this.at = at;
      if (byte !== BACKSLASH) throw this.unexpected('an escape or a closing quote');
      flags |= ValueFlag.escaped;
      if (!SHORT_ESCAPES.has(bytes[++at]) && !/^u[\da-fA-F]{4}/.test(bytes.toString('latin1', at, at + 5)))
        throw this.unexpected('an escape that JSON knows');
    }
  }

  private digits(): number {
    const { bytes, at: start } = this;
    let at = start;
    while (bytes[at] >= ZERO && bytes[at] <= NINE) at++;
    if (at === start) throw this.unexpected('a digit');
    this.at = at;
    return at - start;
  }

  private number(): number {
    const { bytes, at: start } = this;
    const isNegative = bytes[start] === MINUS;
    if (isNegative) this.at++;
    const startsWithZero = bytes[this.at] === ZERO;
    if (startsWithZero) this.at++;
    const count = startsWithZero ? 1 : this.digits();
    const wholeEnd = this.at;
    if (bytes[this.at] === POINT) {
      this.at++;
      this.digits();
    }
    const mantissaEnd = this.at;
    let exponentDigits = 0;
    if ((bytes[this.at] | 32) === LOWER_E) {
      this.at += bytes[this.at + 1] === PLUS || bytes[this.at + 1] === MINUS ? 2 : 1;
      exponentDigits = this.digits();
    }
    if (this.at === wholeEnd) {
      const flags = ValueFlag.whole | (isNegative && !startsWithZero ? ValueFlag.negative : 0);
      if (count < 10) return flags;
      // No float has more digits, and BigInt is slow on very many.
      if (count > 309) return flags | ValueFlag.beyond64Bits | ValueFlag.beyondFloat;
      return flags | rangeOf(BigInt(bytes.toString('latin1', start, wholeEnd)));
    }
    if (exponentDigits < 3 && this.at - start < 200) return ValueFlag.float;
    const value = Number(bytes.toString('latin1', start, this.at));
    const isLost =
      value === 0 ? /[1-9]/.test(bytes.toString('latin1', start, mantissaEnd)) : !Number.isFinite(value);
    return ValueFlag.float | (isLost ? ValueFlag.beyondFloat : 0);
  }

  private nested(): number {
    const { bytes, at: start } = this;
    let depth = 0;
    do {
      const byte = bytes[this.at];
      if (byte === NEWLINE) throw this.unexpected('a closing bracket');
      if (byte === QUOTE) this.string();
      else this.at++;
      if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    } while (depth > 0);
    try {
      JSON.parse(bytes.toString('utf8', start, this.at));
      return ValueFlag.nested;
    } catch {
      this.at = start;
      throw this.unexpected('a valid array or object');
    }
  }
}

/** The text of a string that the cursor has stepped over. */
export function stringAt(bytes: Buffer, start: number, end: number): string {
  const text = JSON.parse(bytes.toString('utf8', start, end)) as string;
  if (text.isWellFormed()) return text;
  const message = `the string ${quoted(bytes.toString('utf8', start + 1, end - 1))} has half of a surrogate pair, which UTF-8 cannot hold. Mend the escape.`;
  throw new LineFault('BAD_ENCODING', message, start);
}
