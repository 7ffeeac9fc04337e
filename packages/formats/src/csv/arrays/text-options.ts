import type { DtypeLike } from '@strida/core';
import { rule, type Rule, type Rules } from '@strida/runtime';

/** What `loadtxt` and `genfromtxt` share. */
interface TextOptions {
  /** What starts a comment, `#` by default; null if nothing does. */
  comments?: string | readonly string[] | null;
  /** The most rows to read. */
  maxRows?: number;
  /** The fewest axes of the result. With 0, the default, one row or one column loses its axis. */
  ndmin?: 0 | 1 | 2;
  /** UTF-8 by default. */
  encoding?: 'utf8' | 'latin1';
}

/** How `loadtxt` reads. */
export interface LoadtxtOptions extends TextOptions {
  /** float64 by default. A record type takes a cell for each of its values. */
  dtype?: DtypeLike;
  /** What stands between cells; by default any run of white space. */
  delimiter?: string | null;
  /** Lines to pass over first, comments included. */
  skiprows?: number;
  /** The columns to keep, from 0; negative ones count from the end. */
  usecols?: number | readonly number[];
}

/** A value for a gap. */
export type FillingValue = number | bigint | boolean | string | Date;

/** How `genfromtxt` reads. */
export interface GenfromtxtOptions extends TextOptions {
  /** float64 by default; null infers a type for each column. */
  dtype?: DtypeLike | null;
  /** What stands between cells, by default any run of white space; or the width of all cells, or of each. */
  delimiter?: string | number | readonly number[] | null;
  /** Lines to pass over first, comments included. */
  skipHeader?: number;
  /** Rows to leave out at the end. */
  skipFooter?: number;
  /** The field names, as a list or with commas between; `true` takes them from the first line. */
  names?: true | string | readonly string[];
  /** The columns to keep, by index or by name. */
  usecols?: number | string | readonly (number | string)[];
  /** Cells that mean a gap, besides an empty one, as a list or with commas between. */
  missingValues?: string | readonly string[];
  /** What fills a gap: one value, one for each kept column, or an object by column name or index. */
  fillingValues?: FillingValue | readonly FillingValue[] | Readonly<Record<string, FillingValue>>;
  /** Whether white space round text cells is dropped. */
  autostrip?: boolean;
  /** With `false`, a cell that cannot be read is an error and not a gap. */
  loose?: boolean;
}

function isMark(value: unknown): boolean {
  return typeof value === 'string' && /^[^\r\n]+$/.test(value);
}

export function oneOrList(expects: string, accepts: (item: unknown) => boolean): Rule {
  return {
    expects: `${expects}, or a list of them`,
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(accepts) : accepts(value)),
  };
}

export function listOf<Item>(value: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(value) ? (value as Item[]) : [value as Item];
}

const marks = oneOrList('null, text with no line break', isMark);
const widths = oneOrList('null, text with no line break, a width', (value) => rule.integer(1).accepts(value));
const texts = oneOrList('a string', (value) => typeof value === 'string');

const TEXT_RULES: Rules<TextOptions> = {
  comments: { ...marks, accepts: (value) => value === null || marks.accepts(value) },
  maxRows: rule.integer(1),
  ndmin: rule.integer(0, 2),
  encoding: rule.oneOf('utf8', 'latin1'),
};

export const LOADTXT_RULES: Rules<LoadtxtOptions> = {
  ...TEXT_RULES,
  dtype: { expects: 'a dtype (genfromtxt infers types)', accepts: (value) => value !== null },
  delimiter: {
    expects: 'null, or text with no line break',
    accepts: (value) => value === null || isMark(value),
  },
  skiprows: rule.integer(0),
  usecols: oneOrList('an index', Number.isInteger),
};

export const GENFROMTXT_RULES: Rules<GenfromtxtOptions> = {
  ...TEXT_RULES,
  dtype: rule.anything,
  delimiter: { ...widths, accepts: (value) => value === null || isMark(value) || widths.accepts(value) },
  skipHeader: rule.integer(0),
  skipFooter: rule.integer(0),
  names: {
    expects: 'true, a string or a list of strings',
    accepts: (value) => value === true || texts.accepts(value),
  },
  usecols: oneOrList('an index, a name', (value) => Number.isInteger(value) || typeof value === 'string'),
  missingValues: texts,
  fillingValues: rule.anything,
  autostrip: rule.boolean,
  loose: rule.boolean,
};
