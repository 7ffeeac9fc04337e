export { array2string, arrayRepr, arrayStr, checkArray, type Array2stringOptions } from './array-text.ts';
export { exponentText, fixedText, positional, roundedDigits } from './exact-decimal.ts';
export { plainText, pythonTuple } from './item-text.ts';
export { getPrintoptions, setPrintoptions, type PrintOptions } from './print-options.ts';
