// What a type's `typmod` says, which is -1 where it was declared with none.

export const NO_LIMIT = 2 ** 31 - 1;
// A length or a numeric's precision and scale is stored with this added.
const BIAS = 4;
const ALL_INTERVAL_FIELDS = 0x7fff;
const FIXED_BYTES: Record<string, number> = { name: 63, char: 1 };

/** In characters; for `name` and `"char"`, in bytes. */
export function lengthOf(base: string, modifier: number): number {
  return FIXED_BYTES[base] ?? (modifier < 0 ? NO_LIMIT : modifier - BIAS);
}

/** The scale is the low 11 bits, and may be negative. */
export const scaleOf = (modifier: number): number =>
  modifier < 0 ? NO_LIMIT : ((modifier - BIAS) << 21) >> 21;

export const decimalsOfSeconds = (modifier: number): number =>
  modifier < 0 ? 6 : Math.min(modifier & 0xffff, 6);

/** Money's decimals and point depend on the session's locale, and an interval of only some fields drops the rest. */
export function takesValues(base: string, modifier: number): boolean {
  return base !== 'money' && (base !== 'interval' || modifier < 0 || modifier >> 16 === ALL_INTERVAL_FIELDS);
}
