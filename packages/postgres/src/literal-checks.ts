// The server parses a literal by its own rules, and rounds or cuts what its type cannot hold without a word.
import { dataType } from '@strida/columns';
import { decimalsOfSeconds, lengthOf, scaleOf, takesValues } from './modifiers.ts';
import type { ServerType } from './server-types.ts';
import { splitLiteral } from './split-literal.ts';

type LiteralRefusal = 'type' | 'rounded' | 'length' | 'time';

/** Says why a literal would not arrive as it is written, if it would not. */
export type LiteralCheck = (text: string) => LiteralRefusal | undefined;

const DECIMAL = /^\s*[+-]?(\d*)\.?(\d*)(?:e([+-]?\d+))?\s*$/i;
const NUMBER = /[\d.]+(?:e[+-]?\d+)?/gi;
// With colons, or as hhmmss.
const CLOCK = /\d{1,2}:\d\d(?::\d\d)?(?:\.\d*)?|(?<=\d[T ]|^)\d{6}(?!\d)(?:\.\d*)?/i;
const DATE = /\d[-/]\d+[-/]\d/;
const EITHER_ORDER = /^\s*(0?\d|1[0-2])[-/.](0?\d|1[0-2])[-/.]\d/;
const GEOMETRIC = /^(point|line|lseg|box|path|polygon|circle)$/;
const UNIT = /(?<![\d.])([\d.]+)\s*(y|ms|millis|us|micro)/gi;

/** Whether a zone other than UTC follows the time of day. */
function hasZone(text: string): boolean {
  const clock = CLOCK.exec(text);
  const rest = clock ? text.slice(clock.index + clock[0].length) : '';
  return /(?<!\d)[+-][0:]*[1-9]|[a-z]/i.test(rest.replace(/\b([ap]m|z|utc|gmt|bc|ad)\b/gi, ''));
}

/** The server would take 3/4/2024 as its DateStyle says. */
function isAmbiguous(text: string): boolean {
  const [, first, second] = EITHER_ORDER.exec(text) ?? [];
  return first !== undefined && Number(first) !== Number(second);
}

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
    (fitsDouble(text) && (real === value || Number(dataType('float32').format(real)) === value))
  );
}

/** An interval holds whole months, and seconds to its precision. */
function fitsUnits(text: string, decimals: number): boolean {
  return [...text.matchAll(UNIT)].every(([, count, unit]) => {
    if (/y/i.test(unit)) return Number.isInteger(12 * Number(count));
    return (digitsOf(count)?.decimals ?? -Infinity) + (/^m(s|illis)/i.test(unit) ? 3 : 6) <= decimals;
  });
}

function plainCheck(base: string, modifier: number): LiteralCheck | undefined {
  const unless =
    (refusal: LiteralRefusal, fits: (text: string) => boolean): LiteralCheck =>
    (text) =>
      fits(text) ? undefined : refusal;
  const unlessAmbiguous =
    (fits: (text: string) => boolean): LiteralCheck =>
    (text) =>
      isAmbiguous(text) ? 'time' : unless('rounded', fits)(text);
  const tooFine = new RegExp(`\\.\\d{${decimalsOfSeconds(modifier)}}0*[1-9]`);
  if (!takesValues(base, modifier)) return () => 'type';
  if (GEOMETRIC.test(base)) return unless('rounded', (text) => (text.match(NUMBER) ?? []).every(fitsDouble));
  switch (base) {
    case 'float4':
      return unless('rounded', fitsReal);
    case 'float8':
      return unless('rounded', fitsDouble);
    case 'numeric':
      if (modifier < 0) return undefined;
      return unless('rounded', (text) => (digitsOf(text)?.decimals ?? -Infinity) <= scaleOf(modifier));
    case 'varchar':
    case 'bpchar':
      if (modifier < 0) return undefined;
      return unless('length', (text) => [...text].length <= lengthOf(base, modifier));
    case 'name':
    case 'char':
      return unless('length', (text) => Buffer.byteLength(text) <= lengthOf(base, modifier));
    case 'date':
      return unlessAmbiguous((text) => !/[1-9]/.test(CLOCK.exec(text)?.[0] ?? ''));
    case 'timestamp':
    case 'timestamptz':
      return unlessAmbiguous((text) => !tooFine.test(text) && (base === 'timestamptz' || !hasZone(text)));
    case 'time':
    case 'timetz':
      return unless(
        'rounded',
        (text) => !tooFine.test(text) && !DATE.test(text) && (base === 'timetz' || !hasZone(text)),
      );
    case 'interval':
      return unless('rounded', (text) => !tooFine.test(text) && fitsUnits(text, decimalsOfSeconds(modifier)));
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
