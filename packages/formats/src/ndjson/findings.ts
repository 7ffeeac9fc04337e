import type { ColumnType } from '@strida/columns';

/** What a value is. A column's findings are the union of its values'. */
export const Found = {
  bool: 1,
  whole: 2,
  /** A number with a point or an exponent, or a bare NaN or infinity. */
  float: 4,
  string: 8,
  /** `"NaN"`, `"Infinity"` or `"-Infinity"`. */
  floatWord: 16,
  nested: 32,
  negative: 64,
  beyondInt32: 128,
  beyondInt64: 256,
  beyond64Bits: 512,
  /** A float64 would change it. */
  beyondFloat: 1024,
  /** A string with a backslash. */
  escaped: 2048,
} as const;

export const NUMBER = Found.whole | Found.float;
export const STRING = Found.string | Found.floatWord;

/** The narrowest type that changes no value. */
export function typeOf(found: number): ColumnType {
  if (found === Found.bool) return 'bool';
  if (!(found & NUMBER) || found & (Found.bool | Found.string | Found.nested)) return 'string';
  if (found & (Found.float | Found.floatWord)) return found & Found.beyondFloat ? 'string' : 'float64';
  if (found & Found.beyond64Bits) return 'string';
  if (found & Found.beyondInt64) return found & Found.negative ? 'string' : 'uint64';
  return found & Found.beyondInt32 ? 'int64' : 'int32';
}

/** Why a column of more than strings, or than nested values, is text. */
export function reasonForText(found: number): string | undefined {
  if (typeOf(found) !== 'string') return undefined;
  const kinds = { strings: STRING, numbers: NUMBER, booleans: Found.bool, 'nested values': Found.nested };
  const names = Object.entries(kinds).flatMap(([name, bits]) => (found & bits ? [name] : []));
  if (names.length > 1) return `mixes ${names.join(' and ')}`;
  return found & NUMBER ? 'has numbers that no one type holds exactly' : undefined;
}
