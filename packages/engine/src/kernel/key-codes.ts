// One 32-bit code for all of a row's keys, where they span few enough values. See assembly/query/codes.ts.
import { isFloat, isString } from '@strida/columns';
import { converted, newCol, sliceCol, widthOf, type Col } from './cols.ts';
import type { QueryKernel } from './query-kernel.ts';

/** 32-bit numbers that are equal where the keys are, and lie among the `span` from `least` on, wrapping round. */
export interface Codes {
  readonly values: number;
  readonly least: number;
  readonly span: number;
}

interface KeyDigit extends Omit<Codes, 'values'> {
  make(): number;
}

const MAX_SPAN = 2 ** 31;
// Keys that span too much nearly always show it in these first rows, which spares a pass over the others.
const TRIAL_ROWS = 512;
const TEXT_PLACES = 8;
const NO_PLACE = 0x80;

function integerDigit(kernel: QueryKernel, key: Col): KeyDigit {
  const isLong = widthOf(key.type) === 8;
  const words = widthOf(key.type) < 4 ? converted(kernel, key, 'int32') : key;
  const out = kernel.allocate(16);
  kernel.call[isLong ? 'extentOfLongs' : 'extentOfWords'](words.values, key.length, out);
  const [low, high] = [kernel.bytes.readBigInt64LE(out), kernel.bytes.readBigInt64LE(out + 8)];
  return {
    least: Number(BigInt.asIntN(32, low)),
    span: Number(high - low) + 1,
    make: () => (isLong ? converted(kernel, key, 'int32') : words).values,
  };
}

/** Short texts that differ in few places, as codes do, are numbers in a mixed radix. */
function textDigit(kernel: QueryKernel, key: Col): KeyDigit | undefined {
  const out = kernel.allocate(32);
  if (!kernel.call.extentOfTexts(key.values, key.valid, key.length, out)) return undefined;
  const { bytes } = kernel;
  const places = new Uint16Array(TEXT_PLACES).fill(NO_PLACE * 0x101);
  const inner = new Uint16Array(TEXT_PLACES);
  const outer = new Int32Array(TEXT_PLACES / 2);
  let [least, span, used] = [0, 1, 0];
  for (let place = 0; place < 16; place++) {
    const [low, high] = [bytes[out + place], bytes[out + 16 + place]];
    if (low >= high) continue;
    if (used === TEXT_PLACES) return undefined;
    if (used % 2 === 0) outer[used / 2] = span;
    inner[used] = span / outer[used >> 1];
    places[used++] = NO_PLACE * 0x100 + place;
    least += low * span;
    if ((span *= high - low + 1) >= MAX_SPAN) return undefined;
  }
  function make(): number {
    const recipe = kernel.allocate(48);
    [places, inner, outer].forEach(({ buffer }, at) =>
      kernel.bytes.set(new Uint8Array(buffer), recipe + 16 * at),
    );
    const { values } = newCol(kernel, 'int32', key.length);
    kernel.call.digitsOfTexts(key.values, recipe, values, key.length);
    return values;
  }
  return { least: least | 0, span, make };
}

function digitsOf(kernel: QueryKernel, keys: readonly Col[]): KeyDigit[] | undefined {
  const digits: KeyDigit[] = [];
  let span = 1;
  for (const key of keys) {
    const digit = isString(key.type) ? textDigit(kernel, key) : integerDigit(kernel, key);
    if (!digit) return undefined;
    digits.push(key.valid ? { ...digit, span: digit.span + 1 } : digit);
    if ((span *= digits.at(-1)!.span) >= MAX_SPAN) return undefined;
  }
  return digits;
}

export function codesOf(kernel: QueryKernel, keys: readonly Col[]): Codes | undefined {
  const [{ length, valid }] = keys;
  if (length === 0 || keys.some(({ type }) => isFloat(type))) return undefined;
  const firstRows = keys.map((key) => sliceCol(key, 0, Math.min(length, TRIAL_ROWS)));
  const digits = digitsOf(kernel, firstRows) && digitsOf(kernel, keys);
  if (!digits) return undefined;
  if (keys.length === 1 && !valid) return { ...digits[0], values: digits[0].make() };
  const { values } = newCol(kernel, 'int32', length);
  digits.forEach((digit, index) =>
    kernel.scoped(() =>
      kernel.call.appendDigits(
        index && values,
        digit.make(),
        keys[index].valid,
        digit.least,
        digit.span,
        values,
        length,
      ),
    ),
  );
  return { values, least: 0, span: digits.reduce((product, { span }) => product * span, 1) };
}
