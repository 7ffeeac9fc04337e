import {
  checkColumnsOption,
  checkFormats,
  checkSchema,
  DECIMAL_MARK,
  MAX_REJECTS,
  THOUSANDS_MARK,
  type ColumnFormats,
  type Schema,
} from '@strida/columns';
import { DATE_ORDER, QUERY_RULES } from '@strida/engine';
import { encodingNamed } from '@strida/io';
import { checkOptions, invalidArgument, rule, type Rule, type Rules } from '@strida/runtime';
import { FORMAT_RULES, type CommonReadOptions, type FormatOptions } from '../shared/read-options.ts';

/** How to read a CSV file. What is left out is worked out from the file. */
export interface CsvOptions<
  S extends Schema = Schema,
  Formats extends ColumnFormats = ColumnFormats,
  Zone extends string | undefined = string | undefined,
>
  extends CommonReadOptions, FormatOptions<Formats, Zone> {
  /** Types for some or all of the columns. A cell that does not fit its type is a bad row. */
  schema?: S | undefined;
  /** Whether the first row names the columns (the default). Without it they are `column_1`, `column_2`, … */
  header?: boolean | undefined;
  /** What stands between cells: one or more characters. */
  delimiter?: string | undefined;
  /** The ASCII character round a quoted cell; `''` if cells are never quoted. */
  quote?: string | undefined;
  /** The ASCII character before a quote inside a cell. The default is the quote itself. */
  escape?: string | undefined;
  /** Lines that start with this are skipped; `''` if there are none. */
  comment?: string | undefined;
  /** Whether spaces after a delimiter belong to the layout and not to the cell. */
  skipSpaces?: boolean | undefined;
  /** Physical lines to pass over before the header. Giving it turns off the search for titles. */
  skipRows?: number | undefined;
  /** The most rows to read. Types come from those rows alone. */
  limit?: number | undefined;
  /** Any that Node decodes. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  encoding?: string | undefined;
  /** The decimal mark. */
  decimal?: '.' | ',' | undefined;
  /** The thousands separator; `''` if numbers have none. */
  thousands?: '' | ',' | '.' | ' ' | "'" | undefined;
  /** Whether `3/4/2024` is day first or month first. */
  dateOrder?: 'dmy' | 'mdy' | undefined;
  /** Cells that mean "missing" in every column, in place of `NA`, `N/A`, `#N/A`, `null` and `\N`. */
  nullValues?: readonly string[] | undefined;
  /** With `false`, every column that `schema` does not name is text. */
  inferTypes?: boolean | undefined;
  /** `'pad'` fills a row that has too few cells with nulls. */
  shortRows?: 'error' | 'pad' | undefined;
  /** `'keep'` reads a row of nothing but empty cells as nulls. */
  blankRows?: 'skip' | 'keep' | undefined;
  /** `'skip'` moves bad rows to the table's `rejects`. */
  onBadRow?: 'error' | 'skip' | undefined;
  /** The bytes in one thread's task. It changes speed, never the result. */
  chunkBytes?: number | undefined;
  /** The longest row allowed, 64 MB by default. */
  maxRowBytes?: number | undefined;
  /** The most columns allowed, 100,000 by default. */
  maxColumns?: number | undefined;
  /** The most rejected rows to keep in memory, 1,000,000 by default. */
  maxRejects?: number | undefined;
}

export const DEFAULT_LIMITS = { maxRowBytes: 64 * 1024 * 1024, maxColumns: 100_000, maxRejects: MAX_REJECTS };

// A row, its rewritten cells and its output must all fit below 2 GB in the kernel's memory.
const LARGEST_ROW_LIMIT = 256 * 1024 * 1024;

function textLike(pattern: RegExp, expects: string): Rule {
  return { expects, accepts: (value) => typeof value === 'string' && pattern.test(value) };
}

const mark = textLike(/^[!-/:-@[-`{-~]?$/, "one ASCII punctuation mark, or ''");

export const CSV_RULES: Rules<CsvOptions> = {
  ...QUERY_RULES,
  ...FORMAT_RULES,
  schema: rule.record,
  columns: rule.texts,
  header: rule.boolean,
  delimiter: textLike(/^[^\r\n\0]{1,16}$/, '1 to 16 characters, with no line break'),
  quote: mark,
  escape: mark,
  comment: textLike(/^[^\r\n\0]{0,16}$/, 'up to 16 characters, with no line break'),
  skipSpaces: rule.boolean,
  skipRows: rule.integer(0),
  limit: rule.integer(0),
  encoding: {
    expects: "an encoding that Node decodes, such as 'windows-1250'",
    accepts: (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
  },
  decimal: DECIMAL_MARK,
  thousands: THOUSANDS_MARK,
  dateOrder: DATE_ORDER,
  nullValues: rule.texts,
  inferTypes: rule.boolean,
  shortRows: rule.oneOf('error', 'pad'),
  blankRows: rule.oneOf('skip', 'keep'),
  onBadRow: rule.oneOf('error', 'skip'),
  onWarning: rule.callback,
  chunkBytes: rule.integer(1),
  maxRowBytes: rule.integer(1, LARGEST_ROW_LIMIT),
  maxColumns: rule.integer(1, 4_000_000),
  maxRejects: rule.integer(0),
};

export function checkCsvOptions(options: CsvOptions): void {
  checkOptions(options, CSV_RULES);
  const { schema, columns, delimiter, quote, escape, decimal, thousands } = options;
  if (schema) checkSchema(schema);
  checkFormats(options);
  if (columns) checkColumnsOption(columns);
  if ([quote ?? '"', escape].some((character) => character && delimiter?.includes(character))) {
    throw invalidArgument('delimiter must not hold the quote or the escape character.');
  }
  if (quote === '' && escape) throw invalidArgument("escape needs a quote character, not quote: ''.");
  if (decimal && decimal === thousands) throw invalidArgument('decimal and thousands must differ.');
}
