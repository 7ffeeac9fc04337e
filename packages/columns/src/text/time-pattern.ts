// Patterns of strptime and strftime, and the steps that the kernels take for them.
import { printable } from '@strida/runtime';

const MAX_PATTERN_BYTES = 256;
// Wednesday, and -infinity.
const LONGEST_WORD = 9;

/** What each field tells. A pattern that is read may tell a thing only once. */
const PARTS: Record<string, string | undefined> = {
  Y: 'year',
  y: 'year',
  m: 'month',
  b: 'month',
  B: 'month',
  d: 'day',
  j: 'day of the year',
  a: 'weekday',
  A: 'weekday',
  H: 'hour',
  I: 'hour',
  p: 'half of the day',
  M: 'minute',
  S: 'second',
  f: 'fraction',
  z: 'offset',
};
const DIGITS: Record<string, number | undefined> = { Y: 4, y: 2, m: 2, d: 2, j: 3, H: 2, I: 2, M: 2, S: 2 };
/** A field, and the fields of which it needs one. */
const NEEDS = { d: 'mbB', I: 'p', p: 'IH', H: 'dj', M: 'HI', S: 'M', f: 'S', a: 'dj', A: 'dj' };

const tokensOf = (pattern: string): string[] => pattern.match(/%?[^]/gu) ?? [];
const isField = (token: string): boolean => token.startsWith('%') && token !== '%%';
const spelt = (letters: string): string => [...letters].map((letter) => `%${letter}`).join(' or ');

export function hasField(pattern: string, letters: string): boolean {
  return tokensOf(pattern).some((token) => isField(token) && letters.includes(token.slice(1)));
}

/** The most bytes that a time takes when it is written by it. */
export function longestWritten(pattern: string): number {
  return Buffer.byteLength(pattern) + LONGEST_WORD * (tokensOf(pattern).filter(isField).length + 1);
}

/** Why no time can be written by it, if so. */
export function patternProblem(pattern: string): string | undefined {
  const unknown = tokensOf(pattern).find((token) => isField(token) && !PARTS[token.slice(1)]);
  const known = Object.keys(PARTS).map((letter) => `%${letter}`);
  if (unknown)
    return `has the unknown field ${printable(unknown)}. The fields are ${known.join(' ')}, and %% is a percent sign`;
  return Buffer.byteLength(pattern) > MAX_PATTERN_BYTES
    ? `is longer than ${MAX_PATTERN_BYTES} bytes`
    : undefined;
}

/** Why it leaves open which time a text is, if so. */
export function readingProblem(pattern: string): string | undefined {
  const parts = tokensOf(pattern).flatMap((token) => (isField(token) ? PARTS[token[1]]! : []));
  const twice = parts.find((part, at) => parts.indexOf(part) < at);
  if (twice) return `has the ${twice} twice`;
  if (!hasField(pattern, 'Yy')) return `gives no date: it needs ${spelt('Yy')}`;
  if (hasField(pattern, 'j') && parts.includes('month') && !parts.includes('day'))
    return 'has %j and a month, but no %d';
  const unmet = Object.entries(NEEDS).find(
    ([field, others]) => hasField(pattern, field) && !hasField(pattern, others),
  );
  return unmet && `has %${unmet[0]}, which needs ${spelt(unmet[1])}`;
}

/**
 * Four bytes for each step. A literal has 0, its byte, and that in the other letter case. A field has its letter, and if
 * it is a number the least and the most digits, and how many digits of other fields come straight after it.
 */
export function patternSteps(pattern: string): number[] {
  const tokens = tokensOf(pattern);
  const digitsAt = (at: number): number => (tokens[at] === '%f' ? 1 : (DIGITS[tokens[at]?.slice(1)] ?? 0));
  const digitsFrom = (at: number): number => digitsAt(at) && digitsAt(at) + digitsFrom(at + 1);
  return tokens.flatMap((token, at) => {
    if (!isField(token)) {
      const caseBit = /^[a-z]$/i.test(token) ? 32 : 0;
      return [...Buffer.from(token === '%%' ? '%' : token)].flatMap((byte) => [0, byte, byte ^ caseBit, 0]);
    }
    const most = DIGITS[token[1]] ?? 0;
    // Where numbers run together only the first may be short, for 2024111 could be in January or in November.
    const isFixed = /y/i.test(token) || digitsAt(at - 1) > 0;
    return [token.charCodeAt(1), isFixed ? most : 1, most, isFixed ? 0 : digitsFrom(at + 1)];
  });
}
