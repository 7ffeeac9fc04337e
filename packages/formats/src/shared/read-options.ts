import { checkColumnsOption, type Warning } from '@strida/columns';
import { QUERY_RULES, type QueryOptions } from '@strida/engine';
import { checkOptions, rule, type Rules } from '@strida/runtime';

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
