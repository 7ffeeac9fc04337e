import { renamings, type Schema } from '@strida/columns';
import {
  loadEngine,
  planLines,
  QUERY_RULES,
  type Plan,
  type QueryOptions,
  type QuerySource,
} from '@strida/engine';
import { checkOptions, makeMethodsStrict, quoted } from '@strida/runtime';
import { brandClass, stateUnder } from './brand.ts';
import { PLAN, planOf, Relation, setQueryMaker, withNames, withStep } from './relation.ts';
import type { Dropped, Renamed, Selected } from './schema-types.ts';
import { tableOf, type Table } from './table.ts';

const BRAND = Symbol.for('strida.query');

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
  async *batches(options: QueryOptions = {}): AsyncGenerator<Table<S>, void, undefined> {
    checkOptions(options, QUERY_RULES);
    for await (const { fields, batches } of (await loadEngine()).stream(planOf(this), options))
      yield tableOf(fields, batches) as Table<S>;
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
setQueryMaker(queryOf);
makeMethodsStrict(Query.prototype, { select: Infinity, drop: Infinity, collect: 1, batches: 1 });
Object.defineProperty(Query.prototype, PLAN, {
  value(this: Query) {
    return stateUnder(BRAND, this);
  },
});

export function queryOf<S extends Schema = Schema>(plan: Plan<QuerySource>): Query<S> {
  return Reflect.construct(Query, [plan]) as Query<S>;
}
