import { checkSchema, type Schema } from '@strida/columns';
import { rule, type Rules } from '@strida/runtime';
import { checkReadOptions, READ_RULES, type CommonReadOptions } from '../shared/read-options.ts';

/** How to read NDJSON. */
export interface NdjsonOptions<S extends Schema = Schema> extends CommonReadOptions {
  /** Types for some or all of the keys. Dates and times need one, for JSON has them as strings. */
  schema?: S | undefined;
  /** The most rows to read. Columns and types come from those rows alone. */
  limit?: number | undefined;
}

export const NDJSON_RULES: Rules<NdjsonOptions> = {
  ...READ_RULES,
  schema: rule.record,
  limit: rule.integer(0),
};

export function checkNdjsonOptions(options: NdjsonOptions): void {
  checkReadOptions(options, NDJSON_RULES);
  if (options.schema) checkSchema(options.schema);
}
