import { checkColumnsOption, TIME_ZONE, type ColumnFormats, type Warning } from '@strida/columns';
import { QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, rule, type Rules } from '@strida/runtime';

/** What a reader of any format takes. */
export interface CommonReadOptions extends QueryOptions {
  /** The columns to keep, in this order. */
  columns?: readonly string[] | undefined;
  /** Called with each of the table's `warnings`. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

/** What the readers of text take. */
export interface FormatOptions<Formats extends ColumnFormats, Zone extends string | undefined> {
  /** How some columns are written, as in `{ day: '%d/%m/%y', total: 'accounting' }`. It implies their types. */
  formats?: Formats | undefined;
  /** The IANA name of the zone of times that have no offset, which makes them `timestamptz`. */
  timeZone?: Zone | undefined;
}

export const FORMAT_RULES = { formats: rule.record, timeZone: TIME_ZONE };

export const READ_RULES: Rules<CommonReadOptions> = {
  ...QUERY_RULES,
  columns: rule.texts,
  onWarning: rule.callback,
};

export function checkReadOptions<Options extends CommonReadOptions>(
  options: Options,
  rules: Rules<Options>,
): void {
  checkOptions(options, rules);
  if (options.columns) checkColumnsOption(options.columns);
}
