import { isString, type ColumnType, type TypeMapping } from '@strida/columns';
import { NUMBER_FLAGS, STRING_FLAGS, ValueFlag } from './value-flags.ts';

const EXACT = NUMBER_FLAGS | STRING_FLAGS;
const FLOAT = NUMBER_FLAGS | ValueFlag.floatWord;

/** The JSON values that each column type may be read from. Other writers quote a long number. */
export const JSON_VALUES: TypeMapping<number> = {
  bool: ValueFlag.bool,
  string: NUMBER_FLAGS | STRING_FLAGS | ValueFlag.bool | ValueFlag.nested,
  int8: EXACT,
  int16: EXACT,
  int32: EXACT,
  int64: EXACT,
  uint8: EXACT,
  uint16: EXACT,
  uint32: EXACT,
  uint64: EXACT,
  float32: FLOAT,
  float64: FLOAT,
  decimal: EXACT,
  date: STRING_FLAGS,
  timestamp: STRING_FLAGS,
  timestamptz: STRING_FLAGS,
};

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
  if (!isString(typeOf(flags))) return undefined;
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
