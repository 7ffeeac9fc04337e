export { array2string, arrayRepr, arrayStr, checkArray } from './array-text.ts';
export { exponentText, fixedText, positional, roundedDigits } from './exact-decimal.ts';
export { plainText, pythonTuple } from './item-text.ts';
export { getPrintoptions, setPrintoptions } from './print-options.ts';
