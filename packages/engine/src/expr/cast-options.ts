import {
  checkFormat,
  DECIMAL_MARK,
  isDecimal,
  isNumber,
  isPattern,
  isString,
  isTime,
  patternProblem,
  spellingText,
  THOUSANDS_MARK,
  TIME_ZONE,
  type ColumnType,
  type ValueFormat,
} from '@strida/columns';
import { checkOptions, invalidArgument, quoted, rule, type Rule, type Rules } from '@strida/runtime';

/** Options of `cast`. One that does not apply to the two types is an error. */
export interface CastOptions {
  /** How the text or the number is written: a pattern such as `'%d/%m/%y'`, `'epoch-s'`, `'accounting'` and so on. In a cast to `string`, the pattern to write a time by. */
  format?: ValueFormat | undefined;
  /** The IANA name of the zone that wall-clock times are in, or that instants are to be shown in. */
  timeZone?: string | undefined;
  /** The decimal mark of text. */
  decimal?: '.' | ',' | undefined;
  /** The thousands separator of text; `''` if it has none. */
  thousands?: '' | ',' | '.' | ' ' | "'" | undefined;
  /** How to read text such as `3/4/2024`. By default, any value with a day above 12 settles it for the column. */
  dateOrder?: 'dmy' | 'mdy' | undefined;
  /** With `'null'`, a value that does not fit becomes null and not an error. */
  onError?: 'error' | 'null' | undefined;
}

export const DATE_ORDER: Rule = rule.oneOf('dmy', 'mdy');

const CAST_RULES: Rules<CastOptions> = {
  format: rule.text,
  timeZone: TIME_ZONE,
  decimal: DECIMAL_MARK,
  thousands: THOUSANDS_MARK,
  dateOrder: DATE_ORDER,
  onError: rule.oneOf('error', 'null'),
};

/** Those that are given, in a fixed order, from a node or from a user's object. */
export function castOptionsIn(holder: CastOptions): CastOptions {
  const entries = Object.keys(CAST_RULES).map((name) => [name, holder[name as keyof CastOptions]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as CastOptions;
}

function checkWrittenFormat(format: string): void {
  const problem = format.includes('%')
    ? patternProblem(format)
    : "cannot be written. Give a pattern such as '%d/%m/%Y'";
  if (problem) throw invalidArgument(`The format ${quoted(format)} ${problem}.`);
}

/** What can be checked before the type of the value is known. */
export function checkCastOptions(type: ColumnType, options: CastOptions): void {
  checkOptions(options, CAST_RULES);
  const { format, timeZone, decimal, thousands } = options;
  if (format !== undefined && isString(type)) checkWrittenFormat(format);
  else if (format !== undefined) checkFormat(format, type, timeZone);
  if (decimal && decimal === thousands) throw invalidArgument('decimal and thousands must differ.');
  const readsNumbers = isNumber(type) || isDecimal(type) || (format !== undefined && !isPattern(format));
  const applies = {
    timeZone: isTime(type) || isString(type),
    decimal: readsNumbers,
    thousands: readsNumbers,
    dateOrder: isTime(type) && format === undefined,
  };
  for (const [name, isOfUse] of Object.entries(applies)) {
    if (isOfUse || options[name as keyof CastOptions] === undefined) continue;
    throw invalidArgument(`${name} does not apply to a cast to ${type}${spellingText({ format })}.`);
  }
}
