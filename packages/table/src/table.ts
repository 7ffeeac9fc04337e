import {
  cellAt,
  columnFinder,
  concatParts,
  distinct,
  partsFromColumns,
  partsFromRows,
  partsFromStructured,
  pickVectors,
  printTable,
  REJECT_SCHEMA,
  renamings,
  rowBlocks,
  RowIndex,
  sliceBatches,
  storedField,
  structuredFromParts,
  type ArrayInput,
  type ArrayItem,
  type Batch,
  type BuildOptions,
  type Cell,
  type ColumnInput,
  type Field,
  type Int64Forms,
  type Notes,
  type Row,
  type Schema,
  type TableData,
  type TypeOfInput,
  type TypeOfValue,
  type Warning,
} from '@strida/columns';
import type { NDArray } from '@strida/core';
import { tableSource, type QuerySource } from '@strida/engine';
import {
  asNumber,
  checkOptions,
  checkValue,
  invalidArgument,
  makeMethodsStrict,
  rule,
  type Rule,
} from '@strida/runtime';
import { arraysAmong, withArray, type ArrayColumn } from './array-columns.ts';
import { brandClass, stateUnder } from './brand.ts';
import { columnOf, type Column } from './column.ts';
import type { Operand } from './expr/expr.ts';
import { col } from './expr/free-functions.ts';
import type { BatchesOptions, Query } from './query.ts';
import { PLAN, Relation, withNames, type Computed, type Replaced } from './relation.ts';
import type { Dropped, Flat, Renamed, Selected } from './schema-types.ts';

const BRAND = Symbol.for('strida.table');

interface TableState {
  readonly parts: TableData;
  readonly index: RowIndex;
  readonly positionOf: (name: string) => number;
  /** Kept, so that `table.column(name).get(row)` in a loop is cheap. */
  readonly columns: Column[];
  rejects?: Table;
  source?: QuerySource;
}

const stateOf = (table: object): TableState => stateUnder(BRAND, table);

const ROW_COUNT: Rule = { ...rule.integer(0), accepts: (n) => n === Infinity || rule.integer(0).accepts(n) };
const TABLES: Rule = {
  expects: 'an array of tables',
  accepts: (value) => Array.isArray(value) && Array.from(value).every((item) => item instanceof Table),
};

/** A key as a column's name: `{ 10: … }` names the column "10". */
type NameOf<Key> = Key extends string | number ? `${Key}` : never;
type WithGiven<Inferred, Given> = Flat<
  {
    [
      Name in keyof Inferred as NameOf<Name> extends NameOf<keyof Given> ? never : NameOf<Name>
    ]-?: Inferred[Name];
  } & {
    -readonly [Name in keyof Given as NameOf<Name>]: Given[Name];
  }
>;
export type SchemaOfRows<Input, Given> = WithGiven<
  { [Name in keyof Input]-?: TypeOfValue<Input[Name]> },
  Given
>;
type RecordOf<S extends Schema> = {
  [Name in keyof S]: ArrayItem<S[Name]>;
};

/** Named, typed columns of one length, in memory that threads can share. A table never changes. */
export class Table<S extends Schema = Schema> extends Relation<S> {
  /** The number of rows. */
  readonly numRows: number;
  /** The columns' names, in order. An object's keys cannot keep the order of names such as "10". */
  readonly columnNames: readonly string[];
  /** Each column's type, by name. */
  readonly schema: Readonly<S>;
  /** What the read that made this table found doubtful. */
  readonly warnings: readonly Warning[];

  private constructor(parts: TableData) {
    super();
    // Only TypeScript knows that this is private.
    if (!Array.isArray((parts as TableData | undefined)?.batches))
      throw invalidArgument('Table has no public constructor. Use Table.fromColumns or Table.fromRows.');
    const { fields, batches, warnings = [] } = parts;
    const state: TableState = {
      parts,
      index: new RowIndex(batches),
      positionOf: columnFinder(fields),
      columns: [],
    };
    this.numRows = state.index.length;
    this.columnNames = Object.freeze(fields.map(({ name }) => name));
    this.schema = Object.freeze(Object.fromEntries(fields.map(({ name, type }) => [name, type]))) as S;
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(Object.defineProperty(this, BRAND, { value: state }));
  }

  /**
   * Copies arrays, typed arrays or arrays of `strida/array` into a table; null, undefined, NaT and masked items are
   * missing. A column that `schema` does not name gets a type that keeps every value as it is. A value that does
   * not fit is an error.
   */
  static fromColumns<
    Columns extends { [Name in keyof Columns]: ColumnInput | ArrayInput },
    const Given extends Schema = Record<never, never>,
  >(
    columns: Columns,
    options: BuildOptions<Given> = {},
  ): Table<WithGiven<{ [Name in keyof Columns]: TypeOfInput<Columns[Name]> }, Given>> {
    return new Table(partsFromColumns(columns, options));
  }

  /** As `fromColumns`, from one object a row. Every key is a column, missing in the rows that lack it. */
  static fromRows<Input extends object, const Given extends Schema = Record<never, never>>(
    rows: Iterable<Input>,
    options: BuildOptions<Given> = {},
  ): Table<SchemaOfRows<Input, Given>> {
    return new Table(partsFromRows(rows, options));
  }

  /** Copies a one-dimensional array of records into a table, a column for each field. NaT is missing. */
  static fromStructured(records: NDArray): Table {
    return new Table(partsFromStructured(records));
  }

  /** The tables' rows one after another, without a copy. They must agree in column names and types. */
  static concat<S extends Schema>(tables: readonly Table<S>[]): Table<S> {
    checkValue('The tables', tables, TABLES);
    return new Table(concatParts(tables.map(partsOf)));
  }

  /** The rows that the read left out: `file`, `line`, `column`, `reason` and `text`. */
  get rejects(): Table<{
    file: 'string';
    line: 'float64';
    column: 'string';
    reason: 'string';
    text: 'string';
  }> {
    const state = stateOf(this);
    if (!state.rejects) {
      const names = Object.keys(REJECT_SCHEMA) as (keyof typeof REJECT_SCHEMA)[];
      const { rejects = [] } = state.parts;
      const columns = Object.fromEntries(names.map((name) => [name, rejects.map((reject) => reject[name])]));
      state.rejects = new Table(partsFromColumns(columns, { schema: REJECT_SCHEMA }));
    }
    return state.rejects as never;
  }

  /** The column of that name. Throws if there is none. */
  column<Name extends keyof S & string>(name: Name): Column<S[Name]> {
    const { parts, positionOf, columns } = stateOf(this);
    const position = positionOf(name);
    columns[position] ??= columnOf(
      parts.fields[position],
      parts.batches.map(({ vectors }) => vectors[position]),
    );
    return columns[position] as Column<S[Name]>;
  }

  /** One row, counted from 0, as a new object. Throws if there is no such row. */
  row(row: number | bigint): Row<S> {
    const { parts, index } = stateOf(this);
    const { piece, offset } = index.find(row);
    const { vectors } = parts.batches[piece];
    return Object.fromEntries(
      this.columnNames.map((name, at) => [name, cellAt(vectors[at], offset)]),
    ) as Row<S>;
  }

  /**
   * Every row, as a new object. JSON has no bigint, so `int64` can turn 64-bit integers into strings or
   * numbers; `'number'` throws rather than round.
   */
  toRows<Int64 extends keyof Int64Forms = 'bigint'>(options: { int64?: Int64 } = {}): Row<S, Int64>[] {
    checkOptions(options, { int64: rule.oneOf('bigint', 'number', 'string') });
    const { fields, batches } = partsOf(this);
    const rows: unknown[] = [];
    for (const block of rowBlocks(fields, batches, options.int64 ?? 'bigint')) rows.push(...block);
    return rows as Row<S, Int64>[];
  }

  /**
   * Every row, in a new array of packed records. Records have no mask, so missing cells need `fill`:
   * one value, or an object with a value for each column. In a date or timestamp column, null gives NaT.
   */
  toStructured(options: { fill?: Cell | { [Name in keyof S]?: Cell } } = {}): NDArray<RecordOf<S>> {
    return structuredFromParts(partsOf(this), options) as NDArray<RecordOf<S>>;
  }

  /** Yields each row in turn, and holds only a few at a time. */
  *[Symbol.iterator](): IterableIterator<Row<S>> {
    const { fields, batches } = partsOf(this);
    for (const block of rowBlocks(fields, batches, 'bigint')) yield* block as Row<S>[];
  }

  /** Yields the rows in order as small tables, as a query does. */
  batches(options: BatchesOptions = {}): AsyncGenerator<Table<S>, void, undefined> {
    return this.limit(this.numRows).batches(options);
  }

  /** These columns, in this order, without a copy. Names come one by one or in an array. */
  select<Name extends keyof S & string>(...names: (Name | readonly Name[])[]): Table<Selected<S, Name>> {
    const { parts, positionOf } = stateOf(this);
    return new Table(withColumnsAt(parts, (names.flat() as string[]).map(positionOf)));
  }

  /** All but these columns, without a copy. Names come one by one or in an array. */
  drop<Name extends keyof S & string>(...names: (Name | readonly Name[])[]): Table<Dropped<S, Name>> {
    const { parts, positionOf } = stateOf(this);
    const dropped = new Set((names.flat() as string[]).map(positionOf));
    return new Table(
      withColumnsAt(
        parts,
        [...parts.fields.keys()].filter((at) => !dropped.has(at)),
      ),
    );
  }

  /** The same columns under new names, given as `{ old: 'new' }`, without a copy. */
  rename<const Names extends { [Name in keyof S]?: string }>(names: Names): Table<Renamed<S, Names>> {
    const { parts, positionOf } = stateOf(this);
    const fields = [...parts.fields];
    for (const [old, name] of renamings(names)) {
      const position = positionOf(old);
      fields[position] = { ...fields[position], name };
    }
    distinct(fields.map(({ name }) => name));
    return new Table({ ...parts, fields });
  }

  /** Adds or replaces columns. Each expression sees the columns as they were before. */
  override withColumns<const Columns extends Record<string, Operand>>(
    columns: Columns,
  ): Query<Replaced<S, Computed<S, Columns>>>;
  /** On a table, a new column may also have a value for each row: an array, a typed array, a plain or masked array of `strida/array` or a column. */
  override withColumns<const Columns extends Record<string, Operand | ArrayColumn>>(
    columns: Columns,
  ): Query<Replaced<S, Computed<S, Columns>>>;
  override withColumns(columns: Record<string, Operand | ArrayColumn>): unknown {
    const arrays = arraysAmong(columns);
    if (arrays.size === 0) return super.withColumns(columns as Record<string, Operand>);
    // Under other names at first, so that the expressions still see the columns that they replace.
    const taken = new Set([...this.columnNames, ...Object.keys(columns)]);
    const aliases = new Map<string, string>();
    let parts = partsOf(this);
    for (const [name, array] of arrays) {
      let alias = `${name} (array)`;
      while (taken.has(alias)) alias += "'";
      taken.add(alias);
      aliases.set(name, alias);
      parts = withArray(parts, name, alias, array);
    }
    const exprs = Object.entries(columns).map(([name, value]) => [
      name,
      arrays.has(name) ? col(aliases.get(name)!) : value,
    ]);
    const widened = new Table(parts).withColumns(Object.fromEntries(exprs) as Record<string, Operand>);
    return withNames(widened, 'drop', [...aliases.values()]);
  }

  /** The rows from `start` up to `end`, without a copy. As for an array, negative bounds count from the end. */
  slice(start: number | bigint = 0, end: number | bigint = this.numRows): Table<S> {
    const { parts, index } = stateOf(this);
    const batches = sliceBatches(parts.batches, index.resolve('start', start), index.resolve('end', end));
    return new Table({ ...parts, batches });
  }

  /** The first rows, without a copy. */
  head(count: number | bigint = 10): Table<S> {
    checkValue('The number of rows', asNumber(count), ROW_COUNT);
    return this.slice(0, count);
  }

  /** The last rows, without a copy. */
  tail(count: number | bigint = 10): Table<S> {
    checkValue('The number of rows', asNumber(count), ROW_COUNT);
    return this.slice(Math.max(this.numRows - asNumber(count), 0));
  }

  /** The size, the types and the first and last rows, aligned, as `console.log` shows them. */
  override toString(): string {
    return printTable(partsOf(this), this.numRows);
  }
}

brandClass(Table, BRAND);
makeMethodsStrict(Table, { fromColumns: 2, fromRows: 2 }, ['concat', 'fromStructured']);
makeMethodsStrict(
  Table.prototype,
  {
    batches: 1,
    toRows: 1,
    toStructured: 1,
    select: Infinity,
    drop: Infinity,
    slice: 2,
    head: 1,
    tail: 1,
  },
  ['column', 'row'],
);
Object.defineProperty(Table.prototype, PLAN, {
  value(this: Table) {
    return { op: 'source', source: (stateOf(this).source ??= tableSource(partsOf(this), this.numRows)) };
  },
});

function withColumnsAt(parts: TableData, positions: readonly number[]): TableData {
  const fields = positions.map((position) => parts.fields[position]);
  distinct(fields.map(({ name }) => name));
  return { ...parts, fields, batches: pickVectors(parts.batches, positions) };
}

/** Wraps batches as they are: the caller answers for distinct names and vectors that match them. */
export function tableOf(fields: readonly Field[], batches: readonly Batch[], notes: Notes = {}): Table {
  const { warnings, rejects } = notes;
  const parts: TableData = {
    fields: fields.map(storedField),
    batches,
    warnings,
    rejects,
  };
  return Reflect.construct(Table, [parts]) as Table;
}

/** What a table is made of, whichever copy of the library made it. */
export function partsOf<S extends Schema>(table: Table<S>): TableData {
  return stateOf(table).parts;
}
