// Rough patterns, for telling a header from data and one dialect from another. Types are the kernel's to decide.
import { isAmountFormat, type ColumnFormats } from '@strida/columns';

const NUMBER = /^[-+−]?(\d[\d.,'\u00a0\u202f]*|\d{1,3}( \d{3})+[.,]\d+|[.,]\d+)(e[-+−]?\d+)?%?$/i;
const DAY = String.raw`(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][a-z]{3,9}[- ]\d{2,4}|[a-z]{3,9} \d{1,2},? \d{4})`;
const TIME = String.raw`\d{1,2}:\d\d(:\d\d([.,]\d+)?)?( ?[ap]m)?( ?(z|utc|[-+]\d\d(:?\d\d)?))?`;
export const DATE_OR_TIME = new RegExp(`^(${DAY}([t ]${TIME})?|${TIME})$`, 'i');
export const AMOUNT =
  /[$£¥€\u20a0-\u20cf]|^\([\d.,]+\)$|\d-$|^\S{1,4} \S*\d[.,]\d\d$|\d[.,]\d\d \S{1,4}$|^[A-Z]{3} \d|\d [A-Z]{3}$/;
const MISSING = /^(|NA|#?N\/A|null|\\N)$/i;
export const LONGEST_VALUE = 60;

export function looksMissing(cell: string): boolean {
  return MISSING.test(cell.trim());
}

/** A number, a date, a time or a boolean: what a column's name seldom is. */
export function looksTyped(cell: string): boolean {
  const text = cell.trim();
  return (
    text.length <= LONGEST_VALUE &&
    (NUMBER.test(text) || DATE_OR_TIME.test(text) || /^(true|false)$/i.test(text))
  );
}

/** The columns in which nearly every value looks typed. */
export function typedColumns(rows: readonly (readonly string[])[]): number[] {
  return (rows[0] ?? []).flatMap((_, column) => {
    const values = rows.map((row) => row[column] ?? '').filter((cell) => !looksMissing(cell));
    return values.length > 0 && values.filter(looksTyped).length >= 0.8 * values.length ? [column] : [];
  });
}

/** Whether a row has a word above a column of typed values. */
export function standsOut(row: readonly string[], below: readonly (readonly string[])[]): boolean {
  return typedColumns(below).some((column) => !looksMissing(row[column] ?? '') && !looksTyped(row[column]));
}

/** Whether a would-be header has values wherever the rows below it have. */
export function looksLikeData(row: readonly string[], below: readonly (readonly string[])[]): boolean {
  if (!row.some(looksTyped)) return false;
  const typed = below.length > 0 ? typedColumns(below) : row.map((_, column) => column);
  const isValue = (column: number): boolean => looksTyped(row[column] ?? '');
  return typed.some(isValue) && typed.every((column) => isValue(column) || looksMissing(row[column] ?? ''));
}

/** Whether a would-be row of data has no values at all, and words where the rows below it have values. */
export function looksLikeNames(row: readonly string[], below: readonly (readonly string[])[]): boolean {
  return (
    !row.some(looksTyped) &&
    standsOut(
      row.map((cell) => (/^[-+]?(nan|inf)/i.test(cell) ? '' : cell)),
      below,
    )
  );
}

const COMMA_DECIMAL = /^[-+−]?(\d+|\d{1,3}([. '\u00a0\u202f]\d{3})+),\d+(e[-+]?\d+)?$/i;
const MAY_BE_GROUPED = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const DOT_DECIMAL = /^[-+−]?[\d,]*\.\d+(e[-+]?\d+)?$/i;

function showsMark(pattern: RegExp, cell: string = ''): boolean {
  const text = cell.trim();
  return text.length <= LONGEST_VALUE && pattern.test(text) && !MAY_BE_GROUPED.test(text);
}

/** Whether a cell has a point that can only be a decimal one. */
export function showsDecimalPoint(rows: readonly (readonly string[])[]): boolean {
  return rows.some((row) => row.some((cell) => showsMark(DOT_DECIMAL, cell)));
}

/** Whether a column has a number such as 12.500, with no currency to tell what its point is. */
export function hasGroupedPoint(rows: readonly (readonly string[])[], column: number): boolean {
  return rows.some((row) => /^[-+−(]?[1-9]\d{0,2}\.\d{3}[-)]?$/.test(row[column]?.trim() ?? ''));
}

/** Unlike `likelyDecimal`, undefined if nothing tells. Where the cells leave it open, the delimiter hints at it. */
export function expectedDecimal(
  rows: readonly (readonly string[])[],
  likely: '.' | ',',
  delimiter: string,
): '.' | ',' | undefined {
  if (likely === ',' || delimiter === ',') return likely;
  if (showsDecimalPoint(rows)) return '.';
  return delimiter === ';' && rows.some((row) => row.some((cell) => MAY_BE_GROUPED.test(cell.trim())))
    ? ','
    : undefined;
}

const bareAmount = (cell: string = ''): string => /\d(.*\d)?/.exec(cell)?.[0] ?? '';

/**
 * The decimal mark that more of a column's amounts or percentages show. A typo such as $1,25 must not decide it, so
 * commas that are rare in the column count only between semicolons, where they are to be expected.
 */
export function decimalOfAmounts(
  rows: readonly (readonly string[])[],
  column: number,
  delimiter: string,
): '.' | ',' | undefined {
  const amounts = rows.map((row) => bareAmount(row[column])).filter(Boolean);
  const [points, commas] = [DOT_DECIMAL, COMMA_DECIMAL].map(
    (pattern) => amounts.filter((amount) => showsMark(pattern, amount)).length,
  );
  if (points >= commas) return points > commas ? '.' : undefined;
  const isRare = (commas === 1 ? 2 : 10) * commas < amounts.length;
  return isRare && delimiter !== ';' ? undefined : ',';
}

/**
 * The rows with only the digits and marks of the cells that `formats` says are amounts or percentages, and without
 * those whose mark their column does not bear out.
 */
export function withBareAmounts(
  rows: readonly (readonly string[])[],
  names: readonly string[],
  formats: ColumnFormats,
  delimiter: string,
): string[][] {
  const marks = names.map(
    (name, column) => isAmountFormat(formats[name]) && decimalOfAmounts(rows, column, delimiter),
  );
  return rows.map((row) =>
    row.map((cell, column) => {
      if (!isAmountFormat(formats[names[column]])) return cell;
      const amount = bareAmount(cell);
      const shown = showsMark(DOT_DECIMAL, amount) ? '.' : showsMark(COMMA_DECIMAL, amount) && ',';
      return shown && shown !== marks[column] ? '' : amount;
    }),
  );
}

/** The mark that more of the sample's numeric columns prove. */
export function likelyDecimal(rows: readonly (readonly string[])[]): '.' | ',' {
  const showing = (pattern: RegExp, columns: number[]): number =>
    columns.filter((column) => rows.some((row) => showsMark(pattern, row[column]))).length;
  if (!rows.some((row) => row.some((cell) => cell.includes(',') && /\d,\d/.test(cell)))) return '.';
  const columns = typedColumns(rows);
  return showing(COMMA_DECIMAL, columns) > showing(DOT_DECIMAL, columns) ? ',' : '.';
}
