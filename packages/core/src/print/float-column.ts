import { narrowed, shortestFloatText } from '../dtype/float-text.ts';
import {
  exponentText,
  fixedText,
  positional,
  roundedDigits,
  splitExponential,
  type Digits,
} from './exact-decimal.ts';
import type { PrintOptions } from './print-options.ts';

/** By item size: the magnitude at which items turn scientific. */
const CUTOFFS: Record<number, number> = { 2: 1e3, 4: 1e6, 8: 1e8 };

const signOf = (value: number): string => (value < 0 || Object.is(value, -0) ? '-' : '');
const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

function shortestDigits(magnitude: number, size: number): Digits {
  const shortest = size === 8 ? magnitude : Number(shortestFloatText(magnitude, size));
  return splitExponential(shortest.toExponential());
}

function needsExponents(finite: number[], size: number, suppress: boolean): boolean {
  const magnitudes = finite.filter((value) => value !== 0).map(Math.abs);
  if (magnitudes.length === 0) return false;
  const [most, least] = [largest(magnitudes), magnitudes.reduce((a, b) => Math.min(a, b))];
  if (most >= CUTOFFS[size]) return true;
  // NumPy compares in the array's own precision.
  return !suppress && (least < narrowed(1e-4, size) || narrowed(most / least, size) > 1000);
}

/** Gives a finite value's text before its point, and after. */
type Halves = (value: number) => [string, string];

function plainHalves(size: number, precision: number): Halves {
  return (value) => {
    let [whole, fraction] = positional(shortestDigits(Math.abs(value), size));
    if (fraction.length > precision)
      [whole, fraction = ''] = fixedText(Math.abs(value), precision).split('.');
    return [signOf(value) + whole, fraction.replace(/0+$/, '')];
  };
}

function scientificHalves(finite: number[], size: number, precision: number): Halves {
  const needed = finite.map((value) => {
    const shortest = shortestDigits(Math.abs(value), size);
    return shortest.digits.length - 1 > precision ? roundedDigits(Math.abs(value), precision) : shortest;
  });
  const places = largest(needed.map(({ digits }) => digits.replace(/0+$/, '').length - 1));
  const width = needed.some(({ exponent }) => Math.abs(exponent) >= 100) ? 3 : 2;
  return (value) => {
    const shortest = shortestDigits(Math.abs(value), size);
    const { digits, exponent } =
      shortest.digits.length - 1 === places ? shortest : roundedDigits(Math.abs(value), places);
    return [signOf(value) + digits[0], digits.slice(1) + exponentText(exponent, width)];
  };
}

/** Writes each of `values` in one notation and one width, with the points in line. */
export function floatColumn(
  values: number[],
  size: number,
  options: Required<PrintOptions>,
): (value: number) => string {
  const finite = values.filter(Number.isFinite);
  const halves = needsExponents(finite, size, options.suppress)
    ? scientificHalves(finite, size, options.precision)
    : plainHalves(size, options.precision);
  const all = finite.map(halves);
  const right = largest(all.map(([, after]) => after.length));
  const width = Math.max(
    largest(all.map(([before]) => before.length)) + 1 + right,
    largest(values.map((value) => (Number.isFinite(value) ? 0 : shortestFloatText(value, size).length))),
  );
  return (value) => {
    if (!Number.isFinite(value)) return shortestFloatText(value, size).padStart(width);
    const [before, after] = halves(value);
    return `${before}.${after.padEnd(right)}`.padStart(width);
  };
}
