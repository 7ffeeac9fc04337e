import { halfToNumber, numberToHalf } from './half.ts';

/** The nearest float of `itemsize` bytes. */
export function narrowed(value: number, itemsize: number): number {
  return itemsize === 8 ? value : itemsize === 4 ? Math.fround(value) : halfToNumber(numberToHalf(value));
}

/** The number with the fewest decimal digits that rounds to `size` at this width. */
function shortest(size: number, itemsize: number): number {
  if (itemsize === 8) return size;
  for (let places = 0; places < 9; places++) {
    const [mantissa, exponent] = size.toExponential(places).split('e');
    const digits = Number(mantissa.replace('.', ''));
    const scaled = (count: number): number => Number(`${count}e${Number(exponent) - places}`);
    // JavaScript rounds a tie up, and NumPy to even.
    const tied = digits % 2 === 1 && scaled(digits - 0.5) === size;
    // Above a power of two the gap is twice as wide, so the farther neighbour may be the one that fits.
    for (const count of tied ? [digits - 1, digits] : [digits, digits + 1]) {
      if (narrowed(scaled(count), itemsize) === size) return scaled(count);
    }
  }
  return size;
}

const SCIENTIFIC_FROM: Record<number, number> = { 2: 1e3, 4: 1e6, 8: 1e16 };

/** NumPy's `str` of a float of `itemsize` bytes: `0.1`, `1.0`, `1e+20`, `nan`. */
export function shortestFloatText(value: number, itemsize: number): string {
  if (Number.isNaN(value)) return 'nan';
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}inf`;
  const short = shortest(size, itemsize);
  if (size !== 0 && (size < 1e-4 || size >= SCIENTIFIC_FROM[itemsize]))
    return sign + short.toExponential().replace(/(?<=e[+-])\d$/, '0$&');
  return `${sign}${short}${Number.isInteger(short) ? '.0' : ''}`;
}
