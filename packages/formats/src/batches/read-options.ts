import { checkOptions, rule, type Rules } from '@strida/core';
import { checkColumnsOption, QUERY_RULES, type QueryOptions, type Warning } from '@strida/table';

/** What a reader of any format takes. */
export interface ReadOptions extends QueryOptions {
  /** The columns to keep, in this order. */
  columns?: readonly string[] | undefined;
  /** Called with each of the table's `warnings`. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

export const READ_RULES: Rules<ReadOptions> = {
  ...QUERY_RULES,
  columns: rule.texts,
  onWarning: rule.callback,
};

export function checkReadOptions<Options extends ReadOptions>(options: Options, rules: Rules<Options>): void {
  checkOptions(options, rules);
  if (options.columns) checkColumnsOption(options.columns);
}
