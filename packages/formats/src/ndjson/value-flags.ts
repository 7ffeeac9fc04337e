import type { ColumnType } from '@strida/columns';

/** What a value is. A column's flags are the union of its values'. */
export const ValueFlag = {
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

export const NUMBER_FLAGS = ValueFlag.whole | ValueFlag.float;
export const STRING_FLAGS = ValueFlag.string | ValueFlag.floatWord;

/** The narrowest type that changes no value. */
export function typeOf(flags: number): ColumnType {
  if (flags === ValueFlag.bool) return 'bool';
  if (!(flags & NUMBER_FLAGS) || flags & (ValueFlag.bool | ValueFlag.string | ValueFlag.nested))
    return 'string';
  if (flags & (ValueFlag.float | ValueFlag.floatWord))
    return flags & ValueFlag.beyondFloat ? 'string' : 'float64';
  if (flags & ValueFlag.beyond64Bits) return 'string';
  if (flags & ValueFlag.beyondInt64) return flags & ValueFlag.negative ? 'string' : 'uint64';
  return flags & ValueFlag.beyondInt32 ? 'int64' : 'int32';
}

/** Why a column of more than strings, or than nested values, is text. */
export function reasonForText(flags: number): string | undefined {
  if (typeOf(flags) !== 'string') return undefined;
  const kinds = {
    strings: STRING_FLAGS,
    numbers: NUMBER_FLAGS,
    booleans: ValueFlag.bool,
    'nested values': ValueFlag.nested,
  };
  const names = Object.entries(kinds).flatMap(([name, bits]) => (flags & bits ? [name] : []));
  if (names.length > 1) return `mixes ${names.join(' and ')}`;
  return flags & NUMBER_FLAGS ? 'has numbers that no one type holds exactly' : undefined;
}
