// Tells a kernel's parsers how a column is written. They keep what they were last told, so every caller goes through here.
import { zoneNumber, type CsvExports, type Kernel } from '@strida/kernels';
import { quoted } from '@strida/runtime';
import type { ColumnType } from '../types/names.ts';
import { dataType, hasClock, hasZone, isDecimal, isTime } from '../types/registry.ts';
import { patternSteps } from './time-pattern.ts';
import { formatCode, isAmountFormat, isPattern, typeOfFormat } from './value-format.ts';

/** How a column's values are written. */
export interface Spelling {
  readonly format?: string;
  /** Of times that have no offset. */
  readonly timeZone?: string;
  readonly decimal?: '.' | ',';
  /** `'any'` is any usual separator that is not the decimal mark. */
  readonly thousands?: string;
  readonly dayFirst?: boolean;
  /** The user named the type. */
  readonly isGiven?: boolean;
  /** The user named the convention, so no cell has to prove it. */
  readonly isCertain?: boolean;
  /** The user named the decimal mark or the separator, so that 1.234 is in no doubt. */
  readonly namesMarks?: boolean;
  /** Nothing shows the decimal mark, and the delimiter speaks against the guess. */
  readonly doubtsMark?: boolean;
  /** The text is that of doubles, whose last digits are noise. */
  readonly isInexact?: boolean;
  /** A time that the zone's clocks skipped fits, and is noted as evidence. */
  readonly keepsSkipped?: boolean;
}

type Settings = 'setNumberStyle' | 'setDateOrder' | 'formatAddress' | 'setFormat' | 'setTimeZone';
type ParsingKernel = Pick<Kernel<Pick<CsvExports, Settings>>, 'call' | 'bytes'>;

/** Finds digits past the microsecond that are not zeros. */
export const FINE_TIME = /:\d\d[.,]\d{6}0*[1-9]/;

const ANY_GROUP_MARK = 1;
const CURRENCY_BYTES = 8;
const KEPT_PATTERNS = 1000;
const knownSteps = new Map<string, number[]>();

/** The decimal mark that the user's options name or imply. */
export function namedDecimal({ decimal, thousands }: Spelling): '.' | ',' | undefined {
  return decimal ?? (thousands === '.' ? ',' : thousands === ',' ? '.' : undefined);
}

/** For a type that the user has named. `guess` stands where the options do not tell the decimal mark. */
export function givenMarks({ decimal, thousands }: Spelling, guess: '.' | ',' = '.'): Spelling {
  const namesMarks = decimal !== undefined || thousands !== undefined;
  return { decimal: namedDecimal({ decimal, thousands }) ?? guess, thousands, namesMarks };
}

/** A column's format, and the reader's zone if it stands between that and the type. */
export function inZone(type: ColumnType, format: string | undefined, timeZone: string | undefined): Spelling {
  return hasZone(type) === (format !== undefined && hasZone(typeOfFormat(format)))
    ? { format }
    : { format, timeZone };
}

/** Returns how many steps it has. */
export function setPattern({ call, bytes }: ParsingKernel, pattern: string): number {
  if (knownSteps.size > KEPT_PATTERNS) knownSteps.clear();
  if (!knownSteps.has(pattern)) knownSteps.set(pattern, patternSteps(pattern));
  const steps = knownSteps.get(pattern)!;
  bytes.set(steps, call.formatAddress() + CURRENCY_BYTES);
  return steps.length / 4;
}

/** `currency` is for accounting. Without it, the first that the parsers meet becomes the column's. */
export function setSpelling(kernel: ParsingKernel, spelling: Spelling, currency?: string): void {
  const { call, bytes } = kernel;
  const { format, decimal = '.', isGiven = false, isCertain = false } = spelling;
  const { thousands = isAmountFormat(format) ? 'any' : '' } = spelling;
  const groupMark = thousands === 'any' ? ANY_GROUP_MARK : thousands.charCodeAt(0) || 0;
  call.setNumberStyle(decimal.charCodeAt(0), groupMark, isGiven);
  call.setDateOrder(spelling.dayFirst ?? false, isCertain);
  call.setTimeZone(zoneNumber(spelling.timeZone), spelling.keepsSkipped ?? false);
  // Cells are trimmed, and a space stands for any run of them.
  const steps =
    format && isPattern(format) ? setPattern(kernel, format.trim().replace(/[ \t\xa0\u202f]+/g, ' ')) : 0;
  call.setFormat(
    format ? formatCode(format) : 0,
    steps,
    spelling.namesMarks ?? false,
    spelling.isInexact ?? false,
    spelling.doubtsMark ?? false,
  );
  if (currency) bytes.write(currency, call.formatAddress(), CURRENCY_BYTES);
}

/** After cells have been parsed as accounting: the column's currency, if one has been seen. */
export function currencyIn({ call, bytes }: ParsingKernel): string | undefined {
  const at = call.formatAddress();
  return bytes[at] ? bytes.toString('utf8', at, at + CURRENCY_BYTES).replaceAll('\0', '') : undefined;
}

/** For the message of a cell that does not fit, after the type's name. */
export function spellingText({ format, timeZone }: Spelling, currency?: string): string {
  const zone = timeZone === undefined ? '' : ` in ${timeZone}`;
  return zone + (format ? ` with the format ${quoted(format)}${currency ? ` in ${currency}` : ''}` : '');
}

/** For the same message: the less obvious reasons that there could be. Each ends with a space. */
export function misfitHint(
  type: ColumnType,
  { format, timeZone, namesMarks }: Spelling,
  currency?: string,
): string {
  const hints = [
    isDecimal(type) && `The type takes ${dataType(type).holds}.`,
    timeZone !== undefined && hasZone(type) && 'A time that the clocks skipped does not fit.',
    format &&
      isTime(type) &&
      !hasClock(type) &&
      hasClock(typeOfFormat(format)) &&
      'A date takes only midnight.',
    currency && 'A column has one currency.',
    isAmountFormat(format) &&
      !namesMarks &&
      "Numbers like 1.234 or 1,5 may need decimal: '.' or decimal: ','.",
  ];
  return hints.map((hint) => (hint ? `${hint} ` : '')).join('');
}
