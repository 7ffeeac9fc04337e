// The formats that a user can name for values in text, in a reader's `formats` and in `cast`.
import { isTimeZone } from '@strida/kernels';
import { checkValue, invalidArgument, quoted, rule, type Rule } from '@strida/runtime';
import type { ColumnType, Schema } from '../types/names.ts';
import { hasClock, hasZone, isDecimal, isNumber, isTime } from '../types/registry.ts';
import { hasField, patternProblem, readingProblem } from './time-pattern.ts';

/** With the kernel's code for each; assembly/csv/value-format.ts has the same. */
const NAMED_FORMATS = {
  accounting: { code: 1, type: 'float64' },
  percent: { code: 2, type: 'float64' },
  excel: { code: 4, type: 'timestamp' },
  'epoch-s': { code: 5, type: 'timestamptz' },
  'epoch-ms': { code: 6, type: 'timestamptz' },
  'epoch-us': { code: 7, type: 'timestamptz' },
} as const;
const PATTERN_CODE = 3;

type NamedFormat = keyof typeof NAMED_FORMATS;

/** How values are written: a strptime pattern such as `'%d/%m/%y'`, or one of the named formats. */
export type ValueFormat = NamedFormat | (string & {});

/** Column names with their formats. */
export type ColumnFormats = Record<string, ValueFormat>;

type WallClockType<Zone> = Zone extends string ? 'timestamptz' : 'timestamp';

/** `typeOfFormat`, for the compiler. */
type TypeOfFormat<Format, Zone> = string extends Format
  ? ColumnType
  : Format extends 'excel'
    ? WallClockType<Zone>
    : Format extends NamedFormat
      ? (typeof NAMED_FORMATS)[Format]['type']
      : Format extends `${string}%z${string}`
        ? 'timestamptz'
        : Format extends `${string}%${'H' | 'I'}${string}`
          ? WallClockType<Zone>
          : 'date';

/** What the compiler knows of a reader's columns from its `schema`, `formats` and `timeZone`. */
export type ReadSchema<S extends Schema, Formats, Zone> = [keyof Formats] extends [never]
  ? S & Schema
  : S & { -readonly [Name in Exclude<keyof Formats, keyof S>]: TypeOfFormat<Formats[Name], Zone> } & Schema;

export const TIME_ZONE: Rule = {
  expects: "the IANA name of a time zone, such as 'Europe/Paris'",
  accepts: isTimeZone,
};
export const DECIMAL_MARK: Rule = rule.oneOf('.', ',');
export const THOUSANDS_MARK: Rule = rule.oneOf('', ',', '.', ' ', "'");

export const isPattern = (format: string): boolean => !Object.hasOwn(NAMED_FORMATS, format);

/** Whether it gives numbers, and not times. */
export const isAmountFormat = (format: string | undefined): boolean =>
  format === 'accounting' || format === 'percent';

export const formatCode = (format: string): number =>
  isPattern(format) ? PATTERN_CODE : NAMED_FORMATS[format as NamedFormat].code;

/** The type that it gives unless another is named. */
export function typeOfFormat(format: string, timeZone?: string): ColumnType {
  const ofPattern = (): ColumnType =>
    hasField(format, 'z') ? 'timestamptz' : hasField(format, 'HI') ? 'timestamp' : 'date';
  const type = isPattern(format) ? ofPattern() : NAMED_FORMATS[format as NamedFormat].type;
  return timeZone !== undefined && hasClock(type) ? 'timestamptz' : type;
}

function formatProblem(
  format: string,
  type: ColumnType | undefined,
  timeZone: string | undefined,
): string | undefined {
  if (isPattern(format)) {
    const names = Object.keys(NAMED_FORMATS).join(', ');
    if (!format.includes('%')) return `is unknown. Give a pattern such as '%d/%m/%Y', or one of ${names}`;
    const problem = patternProblem(format) ?? readingProblem(format);
    if (problem) return problem;
  }
  if (!type) return undefined;
  const isRight = isAmountFormat(format) ? isNumber(type) || isDecimal(type) : isTime(type);
  if (!isRight) return `cannot give ${type}`;
  const losesOffset = hasField(format, 'z') && !hasZone(type) && timeZone === undefined;
  return losesOffset ? `has an offset, so it gives ${type} only with a timeZone` : undefined;
}

/** Throws unless text can be read by it, as this type if one is named. */
export function checkFormat(format: string, type?: ColumnType, timeZone?: string, column?: string): void {
  const problem = formatProblem(format, type, timeZone);
  const owner = column === undefined ? '' : ` of column ${quoted(column)}`;
  if (problem) throw invalidArgument(`The format ${quoted(format)}${owner} ${problem}.`);
}

export function checkFormats({
  formats = {},
  schema = {},
  timeZone,
}: {
  formats?: ColumnFormats;
  schema?: Schema;
  timeZone?: string;
}): void {
  for (const [name, format] of Object.entries(formats)) {
    checkValue(`The format of column ${quoted(name)}`, format, rule.text);
    checkFormat(format, Object.hasOwn(schema, name) ? schema[name] : undefined, timeZone, name);
  }
}
