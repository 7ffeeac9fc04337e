// The server parses a literal by its own rules, and rounds or cuts what its type cannot hold without a word.
import { formatStored } from '@strida/table';
import { decimalsOfSeconds, lengthOf, scaleOf, takesValues } from './modifiers.ts';
import type { ServerType } from './server-types.ts';
import { splitLiteral } from './split-literal.ts';

type Refusal = 'type' | 'rounded' | 'length';

/** Says why a literal would not arrive as it is written, if it would not. */
export type LiteralCheck = (text: string) => Refusal | undefined;

const DECIMAL = /^\s*[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?\s*$/i;
const CLOCK = /\d{1,2}:\d\d(?::\d\d)?(?:\.\d*)?/;
// After a clock, and other than UTC.
const ZONE = /:\d\d(?:\.\d*)?(?:\s*[ap]m)?\s*(?:[+-][0:]*[1-9]|(?![ap]m\b|z\b|utc\b|gmt\b|bc\b|ad\b)[a-z])/i;

/** The digits from the first that is not zero to the last, and how many places after the point the last one is. */
function digitsOf(text: string): { digits: string; decimals: number } | undefined {
  const [, whole, fraction, exponent = '0'] = DECIMAL.exec(text.replaceAll('_', '')) ?? [];
  const all = `${whole ?? ''}${fraction ?? ''}`;
  const [first, last] = [all.search(/[1-9]/), all.search(/[1-9]0*$/)];
  // Zero, NaN and the infinities lose nothing.
  if (first < 0) return undefined;
  return { digits: all.slice(first, last + 1), decimals: last + 1 - whole.length - Number(exponent) };
}

/** A double's exact digits, as `%.17g` prints them, are as good as its shortest. */
function fitsDouble(text: string): boolean {
  const digits = digitsOf(text)?.digits ?? '';
  if (digits.length <= 15) return true;
  const value = Number(text);
  return [String(value), value.toPrecision(Math.min(digits.length, 100))].some(
    (printed) => digitsOf(printed)?.digits === digits,
  );
}

function fitsReal(text: string): boolean {
  const value = Number(text);
  const real = Math.fround(value);
  return (
    Number.isNaN(value) ||
    (fitsDouble(text) && (real === value || Number(formatStored('float32', real)) === value))
  );
}

function plainCheck(base: string, modifier: number): LiteralCheck | undefined {
  const unless =
    (refusal: Refusal, fits: (text: string) => boolean): LiteralCheck =>
    (text) =>
      fits(text) ? undefined : refusal;
  const tooFine = new RegExp(`\\.\\d{${decimalsOfSeconds(modifier)}}0*[1-9]`);
  if (!takesValues(base, modifier)) return () => 'type';
  switch (base) {
    case 'float4':
      return unless('rounded', fitsReal);
    case 'float8':
      return unless('rounded', fitsDouble);
    case 'numeric':
      return modifier < 0
        ? undefined
        : unless('rounded', (text) => (digitsOf(text)?.decimals ?? -Infinity) <= scaleOf(modifier));
    case 'varchar':
    case 'bpchar':
      return modifier < 0
        ? undefined
        : unless('length', (text) => [...text].length <= lengthOf(base, modifier));
    case 'name':
    case 'char':
      return unless('length', (text) => Buffer.byteLength(text) <= lengthOf(base, modifier));
    case 'date':
      return unless('rounded', (text) => !/[1-9]/.test(CLOCK.exec(text)?.[0] ?? ''));
    case 'time':
      return unless(
        'rounded',
        (text) => !tooFine.test(text) && !ZONE.test(text) && !/\d[-/]\d+[-/]\d/.test(text),
      );
    case 'timestamp':
      return unless('rounded', (text) => !tooFine.test(text) && !ZONE.test(text));
    case 'timetz':
    case 'timestamptz':
    case 'interval':
      return unless('rounded', (text) => !tooFine.test(text));
    default:
      return undefined;
  }
}

/** Undefined for a type that takes a literal whole or refuses it. */
export function literalCheck(type: ServerType): LiteralCheck | undefined {
  if (type.form === 'plain') return plainCheck(type.base, type.modifier);
  const checks = type.parts.map(literalCheck);
  if (!checks.some(Boolean)) return undefined;
  return (text) => {
    for (const [place, item] of splitLiteral(text, type.form).entries()) {
      const refusal = item !== null && checks[type.form === 'composite' ? place : 0]?.(item);
      if (refusal) return refusal;
    }
    return undefined;
  };
}
