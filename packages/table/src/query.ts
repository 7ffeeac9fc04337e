import { renamings, type Schema } from '@strida/columns';
import {
  loadEngine,
  planLines,
  QUERY_RULES,
  type BatchCode,
  type Plan,
  type QueryOptions,
  type QuerySource,
} from '@strida/engine';
import { checkOptions, invalidArgument, makeMethodsStrict, quoted, rule, shown } from '@strida/runtime';
import { brandClass, stateUnder } from './brand.ts';
import { PLAN, planOf, Relation, setMakers, withNames, withStep, type BatchFunction } from './relation.ts';
import type { Dropped, Renamed, Selected } from './schema-types.ts';
import { partsOf, Table, tableOf } from './table.ts';

const BRAND = Symbol.for('strida.query');

/** Options of `batches`. */
export interface BatchesOptions extends QueryOptions {
  /** The rows in each table but the last. By default, tables come as the source gives them. */
  size?: number | undefined;
}

/** A plan for making a table. Nothing is read or checked until it runs, and it can run many times. */
export class Query<S extends Schema = Schema> extends Relation<S> {
  private constructor(plan: Plan<QuerySource>) {
    super();
    Object.freeze(Object.defineProperty(this, BRAND, { value: plan }));
  }

  /** These columns, in this order. Names come one by one or in an array. */
  select<Name extends keyof S & string>(...names: (Name | readonly Name[])[]): Query<Selected<S, Name>> {
    return withNames(this, 'select', names);
  }

  /** All but these columns. */
  drop<Name extends keyof S & string>(...names: (Name | readonly Name[])[]): Query<Dropped<S, Name>> {
    return withNames(this, 'drop', names);
  }

  /** The same columns under new names, given as `{ old: 'new' }`. */
  rename<const Names extends { [Name in keyof S]?: string }>(names: Names): Query<Renamed<S, Names>> {
    const pairs = renamings(names);
    return withStep(this, { op: 'rename', names: pairs }, () =>
      pairs.map(([old, name]) => `${quoted(old)} to ${quoted(name)}`).join(', '),
    );
  }

  /** Runs the query, and holds its whole result in memory. */
  async collect(options: QueryOptions = {}): Promise<Table<S>> {
    checkOptions(options, QUERY_RULES);
    const { fields, batches, ...notes } = await (await loadEngine()).collect(planOf(this), options);
    return tableOf(fields, batches, notes) as Table<S>;
  }

  /** Runs the query, and yields its rows in order as small tables. It goes no faster than the loop, and stops if that is left. */
  async *batches(options: BatchesOptions = {}): AsyncGenerator<Table<S>, void, undefined> {
    checkOptions(options, { ...QUERY_RULES, size: rule.integer(1) });
    const { size, ...run } = options;
    for await (const { fields, batches, ...notes } of (await loadEngine()).stream(planOf(this), run, size))
      yield tableOf(fields, batches, notes) as Table<S>;
  }

  /** The plan as text, a line for each step. */
  explain(): string {
    return planLines(planOf(this), ({ label }) => label).join('\n');
  }

  /** The same as `explain()`. */
  override toString(): string {
    return this.explain();
  }

  /** The plan as plain JSON. A table or a stream in it is described, not included. */
  toJSON(): unknown {
    return JSON.parse(JSON.stringify(planOf(this)));
  }
}

brandClass(Query, BRAND);
setMakers(queryOf, asBatchCode);
makeMethodsStrict(Query.prototype, { select: Infinity, drop: Infinity, collect: 1, batches: 1 });
Object.defineProperty(Query.prototype, PLAN, {
  value(this: Query) {
    return stateUnder(BRAND, this);
  },
});

export function queryOf<S extends Schema = Schema>(plan: Plan<QuerySource>): Query<S> {
  return Reflect.construct(Query, [plan]) as Query<S>;
}

export function asBatchCode(code: BatchFunction): BatchCode {
  return async ({ fields, batches }, options) => {
    const returned: unknown = await code(tableOf(fields, batches));
    const table = returned instanceof Query ? await returned.collect(options) : returned;
    if (table instanceof Table) return partsOf(table as Table);
    throw invalidArgument(`The code in mapBatches must return a table or a query, not ${shown(table)}.`);
  };
}
