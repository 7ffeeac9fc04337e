import { rule, type Rules } from '@strida/runtime';
import { RUN_RULES, type RunOptions } from '@strida/scheduler';

/** What every call that runs a query takes. */
export interface QueryOptions extends RunOptions {
  /** The most bytes of rows to hold. By default, most of what the machine or the container has. */
  memoryLimit?: number | undefined;
}

export const QUERY_RULES: Rules<QueryOptions> = { ...RUN_RULES, memoryLimit: rule.integer(1) };
