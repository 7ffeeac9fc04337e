import { hasClock, type Field } from '@strida/columns';
import { QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, invalidArgument, quoted, rule, type Rules } from '@strida/runtime';
import type { Target } from '@strida/table';
import { CSV_RULES } from '../options.ts';

/** How to write CSV. */
export interface WriteCsvOptions extends QueryOptions {
  /** What stands between cells: `,` by default, or a tab for a file named `.tsv`. */
  delimiter?: string | undefined;
  /** Whether the first row names the columns (the default). */
  header?: boolean | undefined;
  /** The character round a cell that needs it: `"` by default. With `''`, such a cell is an error. */
  quote?: string | undefined;
  /** What ends a row: `\n` by default. */
  newline?: '\n' | '\r\n' | undefined;
  /** What a missing cell is written as: nothing by default. */
  nullValue?: string | undefined;
  /** Puts `'` before text that a spreadsheet would run as a formula. */
  escapeFormulas?: boolean | undefined;
}

export type CsvStyle = Required<Omit<WriteCsvOptions, keyof QueryOptions>>;

// Numbers, booleans and dates are never quoted, so no mark may be a character of theirs.
const IN_VALUES = /[a-z\d.+-]/i;

const RULES: Rules<WriteCsvOptions> = {
  ...QUERY_RULES,
  delimiter: CSV_RULES.delimiter,
  header: rule.boolean,
  quote: CSV_RULES.quote,
  newline: { ...rule.oneOf('\n', '\r\n'), expects: String.raw`'\n' or '\r\n'` },
  nullValue: {
    expects: 'up to 64 characters, with no line break',
    accepts: (value) => typeof value === 'string' && /^[^\r\n]{0,64}$/.test(value),
  },
  escapeFormulas: rule.boolean,
};

/** Checks the options, and parts the writer's own from those of the run. */
export function splitOptions(options: WriteCsvOptions, target: Target): [CsvStyle, QueryOptions] {
  checkOptions(options, RULES);
  const name = target instanceof URL ? target.pathname : target;
  const {
    delimiter = typeof name === 'string' && /\.tsv(\.gz)?$/i.test(name) ? '\t' : ',',
    header = true,
    quote = '"',
    newline = '\n',
    nullValue = '',
    escapeFormulas = false,
    ...run
  } = options;
  for (const [name, mark] of Object.entries({ delimiter, quote })) {
    if (IN_VALUES.test(mark))
      throw invalidArgument(`${name} must hold no letter, digit, point, plus or minus, not ${quoted(mark)}.`);
  }
  if (quote && delimiter.includes(quote)) throw invalidArgument('delimiter must not hold the quote.');
  if (!quote && Buffer.byteLength(delimiter) > 1)
    throw invalidArgument("With quote: '', delimiter must be one ASCII character.");
  if ([...(delimiter + quote)].some((mark) => nullValue.includes(mark)))
    throw invalidArgument(
      `nullValue must not hold the delimiter or the quote, as ${quoted(nullValue)} does.`,
    );
  if (escapeFormulas && (delimiter + quote).includes("'"))
    throw invalidArgument("escapeFormulas writes ', so that cannot be the quote or the delimiter.");
  return [{ delimiter, header, quote, newline, nullValue, escapeFormulas }, run];
}

export function checkStyleFits({ delimiter, quote }: CsvStyle, fields: readonly Field[]): void {
  const times = fields.find(({ type }) => hasClock(type));
  if (!times || !(delimiter + quote).includes(':')) return;
  throw invalidArgument(
    `The times in column ${quoted(times.name)} hold colons. Choose another delimiter or quote, or cast the column to string.`,
  );
}
