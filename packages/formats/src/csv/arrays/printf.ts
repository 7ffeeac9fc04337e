import { exponentText, fixedText, positional, roundedDigits } from '@strida/core';
import { invalidArgument, quoted } from '@strida/runtime';

/** One `%` conversion, and the plain text before it. */
export interface Conversion {
  before: string;
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
}

// Beyond 1,074 places every digit of a float64 is zero.
const MAX_WIDTH = 10_000;
const RADIX: Record<string, number> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

/** Takes a format apart: its conversions, and the text after the last. */
export function parseFormat(format: string): { conversions: Conversion[]; after: string } {
  const conversions: Conversion[] = [];
  let before = '';
  for (const match of format.matchAll(/[^%]+|%%|%([-+ #0]*)(\d*)(\.\d*)?[hlL]?(.?)/gs)) {
    const [all, flags, width, precision, letter] = match;
    if (letter === undefined) {
      before += all === '%%' ? '%' : all;
      continue;
    }
    if (!/[diuoxXeEfFgGs]/.test(letter)) {
      throw invalidArgument(
        `fmt holds ${quoted(all)}. A conversion ends in one of d i u o x X e E f F g G s.`,
      );
    }
    const places = precision === undefined ? undefined : Number(precision.slice(1));
    if (Math.max(Number(width), places ?? 0) > MAX_WIDTH) {
      throw invalidArgument(`fmt holds ${quoted(all)}. A width or precision is at most ${MAX_WIDTH}.`);
    }
    conversions.push({ before, flags, width: Number(width), precision: places, letter });
    before = '';
  }
  return { conversions, after: before };
}

/** Whether a conversion takes whole numbers. */
export function takesIntegers({ letter }: Conversion): boolean {
  return letter in RADIX;
}

function signed(negative: boolean, body: string, { flags, width }: Conversion, base: string = ''): string {
  const head = (negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '') + base;
  if (flags.includes('-')) return (head + body).padEnd(width);
  return flags.includes('0') ? head + body.padStart(width - head.length, '0') : (head + body).padStart(width);
}

/** `%d`, `%o` and `%x` of a finite value, whose fraction is dropped. */
export function formatInteger(value: number | bigint, conversion: Conversion): string {
  const { letter, flags, precision } = conversion;
  const whole = typeof value === 'bigint' || Number.isSafeInteger(value) ? value : BigInt(Math.trunc(value));
  const digits = (whole < 0 ? -whole : whole).toString(RADIX[letter]).padStart(precision ?? 0, '0');
  const base = flags.includes('#') && RADIX[letter] !== 10 ? `0${letter}` : '';
  return signed(whole < 0, letter === 'X' ? digits.toUpperCase() : digits, conversion, base);
}

function finiteText(magnitude: number, letter: string, precision: number, keepPoint: boolean): string {
  if (letter === 'f') return fixedText(magnitude, precision) + (keepPoint && precision === 0 ? '.' : '');
  const places = letter === 'e' ? precision : Math.max(precision - 1, 0);
  const rounded = roundedDigits(magnitude, places);
  const plain = letter === 'g' && rounded.exponent >= -4 && rounded.exponent <= places;
  const [whole, digits] = plain ? positional(rounded) : [rounded.digits[0], rounded.digits.slice(1)];
  const fraction = letter === 'g' && !keepPoint ? digits.replace(/0+$/, '') : digits;
  return (
    whole + (fraction || keepPoint ? '.' : '') + fraction + (plain ? '' : exponentText(rounded.exponent))
  );
}

/** `%e`, `%f` and `%g`. */
export function formatFloat(value: number, conversion: Conversion): string {
  const { letter, flags, precision = 6 } = conversion;
  const lower = letter.toLowerCase();
  let body = Number.isNaN(value) ? 'nan' : 'inf';
  if (Number.isFinite(value)) body = finiteText(Math.abs(value), lower, precision, flags.includes('#'));
  return signed(value < 0 || Object.is(value, -0), letter === lower ? body : body.toUpperCase(), conversion);
}

/** `%s`. Widths count code points. */
export function formatText(text: string, { flags, width, precision }: Conversion): string {
  if (width === 0 && precision === undefined) return text;
  const kept = [...text].slice(0, precision);
  const padding = ' '.repeat(Math.max(width - kept.length, 0));
  return flags.includes('-') ? kept.join('') + padding : padding + kept.join('');
}
