// Numbers as Python spells them, with no white space round them. Other text gives undefined.

const INTEGER = /^[+-]?\d{1,400}$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WORD = /^[+-]?(nan|inf|infinity)$/i;

/** A bigint where a number might round it. */
export function integerOfText(text: string): number | bigint | undefined {
  if (!INTEGER.test(text)) return undefined;
  return text.length < 16 ? Number(text) : BigInt(text);
}

export function floatOfText(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  if (!WORD.test(text)) return undefined;
  return /nan/i.test(text) ? NaN : text[0] === '-' ? -Infinity : Infinity;
}
