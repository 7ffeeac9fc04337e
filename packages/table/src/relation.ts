import {
  checkNamed,
  checkSchema,
  givenTypes,
  isNamed,
  MAX_REJECTS,
  type ColumnType,
  type Schema,
} from '@strida/columns';
import {
  exprText,
  isScan,
  JOIN_KIND,
  MAX_DEPTH,
  sourcesOf,
  tooDeep,
  withSources,
  type CodeAdapter,
  type Description,
  type JoinKind,
  type NamedExprs,
  type Plan,
  type QuerySource,
  type VerbCall,
} from '@strida/engine';
import {
  asNumber,
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  makeMethodsStrict,
  moduleUrl,
  printable,
  quoted,
  rule,
  shown,
  StridaError,
  type Rule,
} from '@strida/runtime';
import { arraysAmong, type ArrayColumn, type TypeOfArray } from './array-columns.ts';
import { stateUnder } from './brand.ts';
import { Expr, nodeOf, type Operand } from './expr/expr.ts';
import { col } from './expr/free-functions.ts';
import type { RuleOf, TypeIn } from './expr/static-types.ts';
import type { Query } from './query.ts';
import type { Flat, Selected } from './schema-types.ts';
import type { Table } from './table.ts';

/** Under this, a table or a query has a function that gives its plan. Registered, for other copies of the library. */
export const PLAN = Symbol.for('strida.plan');

export function planOf(relation: unknown): Plan<QuerySource> {
  const plan =
    typeof relation === 'object' &&
    relation !== null &&
    stateUnder<(() => Plan<QuerySource>) | undefined>(PLAN, relation);
  if (!plan)
    throw invalidArgument(
      `A table or a query is wanted, not ${relation instanceof Promise ? 'a promise. Await it first' : shown(relation)}.`,
    );
  return plan.call(relation);
}

let makeQuery: (plan: Plan<QuerySource>) => Query;
let adaptCode: CodeAdapter;

/** Query and Table extend this file's class, so this file cannot import what makes them. */
export function setMakers(query: typeof makeQuery, adapter: CodeAdapter): void {
  makeQuery = query;
  adaptCode = adapter;
}

/** `details` gives the arguments as `explain` shows them. */
export function withStep<S extends Schema>(
  relation: object,
  step: VerbCall & { right?: Plan<QuerySource> },
  details?: () => string,
): Query<S> {
  const input = planOf(relation);
  let depth = 1;
  for (let plan = input; !isScan(plan); plan = plan.input)
    if (++depth > MAX_DEPTH) throw tooDeep('The query');
  return makeQuery({ ...step, input, details }) as Query<S>;
}

function nameList(names: readonly unknown[]): string[] {
  const list = names.flat();
  for (const name of list) checkValue('A column name', name, rule.text);
  return list as string[];
}

function namedExprs(what: string, columns: unknown): NamedExprs {
  checkNamed(what, columns);
  return Object.entries(columns as object).map(([name, value]) => [name, nodeOf(value)]);
}

const listed = (names: readonly string[]): string => names.map((name) => quoted(name)).join(', ');
const assigned = (columns: NamedExprs): string =>
  columns.map(([name, node]) => `${quoted(name)} = ${exprText(node)}`).join(', ');

export function withNames<S extends Schema>(
  relation: object,
  op: 'select' | 'drop' | 'dropNulls' | 'unique',
  given: readonly unknown[],
): Query<S> {
  const names = nameList(given);
  return withStep(relation, { op, names }, () => listed(names));
}

function withComputed<S extends Schema>(relation: object, columns: NamedExprs): Query<S> {
  return withStep(relation, { op: 'withColumns', columns }, () => assigned(columns));
}

function withAggregates<S extends Schema>(
  relation: object,
  keys: readonly string[],
  given: unknown,
): Query<S> {
  const columns = namedExprs('The aggregates', given);
  // Other libraries take `{ qty: 'sum' }`, which here would be a column of that word.
  const text = Object.values(given as object).find((value): value is string => typeof value === 'string');
  if (text !== undefined)
    throw invalidArgument(`agg takes expressions, as in col('qty').sum(), not the text ${shown(text)}.`);
  return withStep(
    relation,
    { op: 'aggregate', keys, columns },
    () => assigned(columns) + (keys.length > 0 ? ` by ${listed(keys)}` : ''),
  );
}

/** As a balanced tree, so that a year of files is no deep plan. `first` is the place of the first among all. */
function concatenated(plans: readonly Plan<QuerySource>[], first: number): Plan<QuerySource> {
  if (plans.length === 1) return plans[0];
  const half = plans.length >>> 1;
  const step: VerbCall = { op: 'concat', places: [first, first + half] };
  return {
    ...step,
    input: concatenated(plans.slice(0, half), first),
    right: concatenated(plans.slice(half), first + half),
  };
}

/** A run opens a source once. These copies are read on their own, even if the plan has the originals too. */
function withOwnSources(plan: Plan<QuerySource>): Plan<QuerySource> {
  const copies = new Map(sourcesOf(plan).map((source) => [source, { ...source }]));
  return withSources(plan, (source) => copies.get(source)!);
}

type NameIn<S> = keyof S & string;
type Names<Name> = (Name | readonly Name[])[];
export type Computed<S extends Schema, Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends ArrayColumn
    ? TypeOfArray<Columns[Name]>
    : TypeIn<S, RuleOf<Columns[Name]>>;
};
export type Replaced<S, Changes> = Flat<
  { [Name in keyof S as Name extends keyof Changes ? never : Name]: S[Name] } & {
    -readonly [Name in keyof Changes]: Changes[Name];
  }
>;
type Listed<Names> = Names extends readonly (infer Name)[] ? Name : Names;
type Joined<S, Other, Keys, How, Suffix extends string> = How extends 'semi' | 'anti'
  ? Flat<S>
  : Flat<
      S & {
        [
          Name in keyof Other as string extends Name
            ? Name
            : Name extends Keys
              ? never
              : string extends keyof S
                ? Name
                : Name extends NameIn<S>
                  ? `${Name}${Suffix}`
                  : Name
        ]: Other[Name];
      }
    >;

/** Options of `sort`. */
export interface SortOptions {
  /** For all the keys, or for each. */
  descending?: boolean | readonly boolean[];
}

/** Options of `validate`. */
export interface ValidateOptions {
  /** `'skip'` moves the rows that break a rule to the result's `rejects`. */
  onBadRow?: 'error' | 'skip' | undefined;
  /** The most rows that the query's rules may reject, 1,000,000 by default. */
  maxRejects?: number | undefined;
}

/** Options of `limit`. */
export interface LimitOptions {
  /** How many rows to pass over first. */
  offset?: number | bigint | undefined;
}

/** What `mapBatches` calls with each batch. A query that it returns is collected. */
export type BatchFunction<S extends Schema = Schema, Result extends Schema = Schema> = (
  batch: Table<S>,
) => Relation<Result> | PromiseLike<Relation<Result>>;

/** Options of `mapBatches`. */
export interface MapBatchesOptions {
  /** All of the result's columns, with their types. */
  schema?: Schema | undefined;
}

/** Options of `join`. Give `on`, or both `leftOn` and `rightOn`. */
export interface JoinOptions<Keys = string | readonly string[], How = JoinKind, Suffix = string> {
  /** The key or keys, where both sides have the same names. */
  on?: Keys;
  /** This side's keys, where the names differ. */
  leftOn?: string | readonly string[];
  /** The other side's keys, in the order of `leftOn`. */
  rightOn?: Keys;
  /** `'inner'` (the default), `'left'`, `'full'`, `'semi'` or `'anti'`. */
  how?: How;
  /** Added to a right column's name where the left has it too; `'_right'` by default. */
  suffix?: Suffix;
}

/** Rows in groups, waiting to be aggregated. */
export interface GroupedQuery<S extends Schema = Schema, Key extends string = string> {
  /** A row for each group, in order of first appearance: its keys, then these columns. */
  agg<const Columns extends Record<string, Expr>>(
    columns: Columns,
  ): Query<Replaced<Selected<S, Key>, Computed<S, Columns>>>;
}

const NAMES: Rule = {
  expects: 'a name or an array of names',
  accepts: (value) => rule.texts.accepts([value].flat()),
};
const JOIN_RULES = {
  on: NAMES,
  leftOn: NAMES,
  rightOn: NAMES,
  how: JOIN_KIND,
  suffix: rule.text,
};
const RULES: Rule = {
  expects: "named conditions, as in { paid: col('total').ge(0) }",
  accepts: (rules) => isNamed(rules) && !(rules instanceof Expr),
};
const CONDITION: Rule = {
  expects: 'made with col or parseExpr, since validate takes named conditions',
  accepts: (value) => value instanceof Expr,
};
const RELATION: Rule = {
  expects: 'a table or a query',
  accepts: (value) => isRecord(value) && PLAN in value,
};
const CODE: Rule = {
  expects: "a function, or a module's URL or path",
  accepts: (value) => typeof value === 'function' || typeof value === 'string' || value instanceof URL,
};
const DESCENDING: Rule = {
  expects: 'a boolean or an array of them',
  accepts: (value) => [value].flat().every((each) => typeof each === 'boolean'),
};

/** What tables and queries share. Each of these gives a query, which runs when it is collected or written. */
export abstract class Relation<S extends Schema = Schema> {
  /** The rows where the condition is true. */
  filter(condition: Expr): Query<S> {
    if (typeof condition === 'string')
      throw invalidArgument("filter takes an expression, as in col('delay').gt(15), not text.");
    const node = nodeOf(condition);
    return withStep(this, { op: 'filter', condition: node }, () => exprText(node));
  }

  /** Adds or replaces columns. Each expression sees the columns as they were before. */
  withColumns<const Columns extends Record<string, Operand>>(
    columns: Columns,
  ): Query<Replaced<S, Computed<S, Columns>>> {
    const [name] = arraysAmong(columns).keys();
    if (name !== undefined) {
      const message = `The new column ${quoted(name)} is an array, but a query's rows are not known yet. Collect it first, or add the array inside mapBatches.`;
      throw new StridaError('INVALID_ARGUMENT', message, { column: name });
    }
    return withComputed(this, namedExprs('The new columns', columns));
  }

  /** Converts columns, given as `{ name: type }`. A value that does not fit is an error. */
  cast<const Types extends { [Name in keyof S]?: ColumnType }>(types: Types): Query<Replaced<S, Types>> {
    checkSchema(types);
    return withComputed(
      this,
      Object.entries(types).map(([name, type]) => [name, nodeOf(col(name).cast(type))]),
    );
  }

  /**
   * Checks each row against named conditions, in their order. A row for which one is false, not null, is an error that
   * names its file, its line and the rule. With `onBadRow: 'skip'`, it goes to the result's `rejects` instead.
   */
  validate(rules: Record<string, Expr>, options: ValidateOptions = {}): Query<S> {
    checkOptions(options, { onBadRow: rule.oneOf('error', 'skip'), maxRejects: rule.integer(0) });
    checkValue('The rules', rules, RULES);
    for (const [name, each] of Object.entries(rules)) checkValue(`The rule ${quoted(name)}`, each, CONDITION);
    const { onBadRow = 'error', maxRejects = MAX_REJECTS } = options;
    const named = namedExprs('The rules', rules);
    return withStep(this, { op: 'validate', rules: named, onBadRow, maxRejects }, () => assigned(named));
  }

  /** The rows that have a value in each of these columns, by default in all. */
  dropNulls(...names: Names<NameIn<S>>): Query<S> {
    return withNames(this, 'dropNulls', names);
  }

  /** The first row for each distinct value of these columns, by default of all. */
  unique(...names: Names<NameIn<S>>): Query<S> {
    return withNames(this, 'unique', names);
  }

  /** A stable sort by columns or expressions, with nulls last. It holds every row, unless a `limit` follows. */
  sort(by: NameIn<S> | Expr | readonly (NameIn<S> | Expr)[], options: SortOptions = {}): Query<S> {
    checkOptions(options, { descending: DESCENDING });
    const keys = [by].flat().map((key) => nodeOf(key instanceof Expr ? key : col(key)));
    const { descending = false } = options;
    const directions = typeof descending === 'boolean' ? keys.map(() => descending) : [...descending];
    if (keys.length === 0 || directions.length !== keys.length)
      throw invalidArgument('sort needs at least one key, and one direction for each.');
    return withStep(this, { op: 'sort', by: keys, descending: directions }, () =>
      keys.map((key, at) => exprText(key) + (directions[at] ? ' descending' : '')).join(', '),
    );
  }

  /** The first rows, or the first after `offset`. A scan stops once it has them. */
  limit(count: number | bigint, options: LimitOptions = {}): Query<S> {
    checkValue('The limit', asNumber(count), rule.integer(0));
    if (typeof options === 'number')
      throw invalidArgument(
        `limit cannot use ${shown(options)}. To pass over rows, write limit(count, { offset }).`,
      );
    checkOptions(options, { offset: rule.anything });
    const { offset: given = 0 } = options;
    checkValue('offset', asNumber(given), rule.integer(0));
    const offset = asNumber(given) || undefined;
    return withStep(this, { op: 'limit', count: asNumber(count), offset }, () =>
      offset ? `${count} after ${offset}` : String(count),
    );
  }

  /** These rows, then those of each of the others. All must agree in column names and types. */
  concat(...others: (Relation | readonly Relation[])[]): Query<S> {
    for (const other of others.flat()) checkValue('What concat adds', other, RELATION);
    return makeQuery(
      concatenated([planOf(this), ...others.flat().map(planOf).map(withOwnSources)], 0),
    ) as Query<S>;
  }

  /**
   * Puts each batch through a function on this thread, or through a module's default export on the workers.
   * `schema` gives all of the result's columns. Without it, the first rows that are returned decide them.
   */
  mapBatches<const Given extends Schema>(
    code: BatchFunction<S> | string | URL,
    options: { schema: Given },
  ): Query<Flat<{ -readonly [Name in keyof Given]: Given[Name] }>>;
  mapBatches<Result extends Schema = Schema>(
    code: BatchFunction<S, Result> | string | URL,
    options?: MapBatchesOptions,
  ): Query<Result>;
  mapBatches(given: BatchFunction<S> | string | URL, options: MapBatchesOptions = {}): Query {
    checkValue('The code', given, CODE);
    const types = givenTypes(options);
    const schema = options.schema && Array.from(types, ([name, type]) => ({ name, type }));
    const code = typeof given === 'function' ? given : moduleUrl(given);
    return withStep(this, { op: 'mapBatches', code, adapt: adaptCode, schema }, () =>
      typeof code === 'string' ? printable(code) : 'a function',
    );
  }

  /** Groups rows by these columns, for `agg`. Null is a group like any other. */
  groupBy<Key extends NameIn<S>>(...keys: Names<Key>): GroupedQuery<S, Key> {
    const names = nameList(keys);
    return makeMethodsStrict<GroupedQuery<S, Key>>({
      agg: (columns) => withAggregates(this, names, columns),
    });
  }

  /** One row that aggregates all of them. */
  agg<const Columns extends Record<string, Expr>>(columns: Columns): Query<Flat<Computed<S, Columns>>> {
    return withAggregates(this, [], columns);
  }

  /** Pairs rows whose keys are equal, in this side's order. Null keys match nothing. `other` is held in memory. */
  join<
    Other extends Schema,
    const Keys extends string | readonly string[],
    How extends JoinKind = 'inner',
    Suffix extends string = '_right',
  >(
    other: Relation<Other>,
    options: JoinOptions<Keys, How, Suffix>,
  ): Query<Joined<S, Other, Listed<Keys>, How, Suffix>> {
    checkOptions<JoinOptions>(options, JOIN_RULES);
    const { on, how = 'inner', suffix = '_right' } = options;
    const [leftOn, rightOn] = [options.leftOn, options.rightOn].map((names) => nameList([names ?? on ?? []]));
    if (
      leftOn.length === 0 ||
      leftOn.length !== rightOn.length ||
      (on !== undefined && (options.leftOn ?? options.rightOn) !== undefined)
    ) {
      throw invalidArgument('join needs on, or else leftOn and rightOn with as many names each.');
    }
    return withStep(
      this,
      { op: 'join', right: planOf(other), how, leftOn, rightOn, suffix },
      () => `${how} on ${listed(leftOn)} = ${listed(rightOn)}`,
    );
  }

  /** A row for each column: its type, counts, mean, standard deviation, and its least and greatest value as text. */
  describe(): Query<Description> {
    return withStep(this, { op: 'describe' });
  }
}

makeMethodsStrict(Relation.prototype, {
  dropNulls: Infinity,
  unique: Infinity,
  groupBy: Infinity,
  sort: 2,
  validate: 2,
  limit: 2,
  concat: Infinity,
  mapBatches: 2,
});
