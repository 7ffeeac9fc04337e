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
