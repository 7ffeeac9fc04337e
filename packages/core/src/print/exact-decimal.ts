// C rounds a float's exact value, and a tie to the even digit. JavaScript's own methods are exact too,
// but round a tie up and stop at 100 digits, so those cases go through BigInt.

const MAX_NATIVE_DIGITS = 100;

function mayTie(magnitude: number, places: number): boolean {
  return (magnitude * 2 ** (places + 1)) % 2 === 1;
}

/** The digits of `magnitude` × 10^`places`, rounded to a whole number. */
function scaledDigits(magnitude: number, places: number): string {
  let denominator = 1n;
  for (; !Number.isInteger(magnitude); magnitude *= 2) denominator *= 2n;
  let numerator = BigInt(magnitude);
  if (places >= 0) numerator *= 10n ** BigInt(places);
  else denominator *= 10n ** BigInt(-places);
  const whole = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  const up = twiceRest > denominator || (twiceRest === denominator && whole % 2n === 1n);
  return String(up ? whole + 1n : whole);
}

/** A finite magnitude as C's `%.{places}f` writes it. */
export function fixedText(magnitude: number, places: number): string {
  if (magnitude < 1e21 && places <= MAX_NATIVE_DIGITS && !mayTie(magnitude, places)) {
    return magnitude.toFixed(places);
  }
  const digits = scaledDigits(magnitude, places).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Significant digits, and the power of ten of the first. */
export interface Digits {
  digits: string;
  exponent: number;
}

/** Takes apart what `toExponential` gives for a magnitude. */
export function splitExponential(text: string): Digits {
  const mark = text.indexOf('e');
  return { digits: text[0] + text.slice(2, mark), exponent: Number(text.slice(mark + 1)) };
}

/** A finite magnitude, rounded to `places` digits after the first. */
export function roundedDigits(magnitude: number, places: number): Digits {
  if (places <= MAX_NATIVE_DIGITS) {
    const native = splitExponential(magnitude.toExponential(places));
    if (!mayTie(magnitude, places - native.exponent)) return native;
  }
  const { exponent } = splitExponential(magnitude.toExponential(MAX_NATIVE_DIGITS));
  const digits = scaledDigits(magnitude, places - exponent).padStart(places + 1, '0');
  return { digits: digits.slice(0, places + 1), exponent: exponent + digits.length - places - 1 };
}

/** Digits without an exponent: what stands before the point, and what after. */
export function positional({ digits, exponent }: Digits): [whole: string, fraction: string] {
  if (exponent < 0) return ['0', '0'.repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1)];
}

/** `e+05`, `e-123`. */
export function exponentText(exponent: number, width: number = 2): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(width, '0')}`;
}
