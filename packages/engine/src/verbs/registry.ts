import { AGGREGATE } from './aggregate.ts';
import { CONCAT } from './concat.ts';
import type { Verb } from './definition.ts';
import { DESCRIBE } from './describe.ts';
import { DROP_NULLS } from './drop-nulls.ts';
import { FILTER } from './filter.ts';
import { JOIN } from './join.ts';
import { LIMIT } from './limit.ts';
import { MAP_BATCHES } from './map-batches.ts';
import { RENAME } from './rename.ts';
import { DROP, SELECT } from './select.ts';
import { SORT } from './sort.ts';
import { UNIQUE } from './unique.ts';
import { VALIDATE } from './validate.ts';
import { WITH_COLUMNS } from './with-columns.ts';

const VERBS = {
  aggregate: AGGREGATE,
  concat: CONCAT,
  describe: DESCRIBE,
  drop: DROP,
  dropNulls: DROP_NULLS,
  filter: FILTER,
  join: JOIN,
  limit: LIMIT,
  mapBatches: MAP_BATCHES,
  rename: RENAME,
  select: SELECT,
  sort: SORT,
  unique: UNIQUE,
  validate: VALIDATE,
  withColumns: WITH_COLUMNS,
};

type VerbName = keyof typeof VERBS;

/** A verb's name with its arguments. */
export type VerbCall = {
  [Op in VerbName]: { readonly op: Op } & Parameters<(typeof VERBS)[Op]['run']>[0];
}[VerbName];

export const isVerbName = (name: unknown): name is VerbName => Object.hasOwn(VERBS, name as string);

/** The step was made from a `VerbCall`, or has passed `checkPlan`, so it has the verb's arguments. */
export function verbOf({ op }: { readonly op: string }): Verb<object> {
  return VERBS[op as VerbName];
}
