import { isTypedArray } from 'node:util/types';
import {
  Arena,
  checkOptions,
  checkValue,
  plural,
  quoted,
  rule,
  StridaError,
  type Rule,
} from '@strida/runtime';
import { checkKnown, checkNamed, checkSchema, isNamed } from '../schema.ts';
import type { TableData } from '../table-data.ts';
import type { Schema } from '../types/names.ts';
import { bitsOf } from '../types/registry.ts';
import { BATCH_ROWS, type Batch, type Field } from '../vector.ts';
import { encodeVector } from './encode.ts';
import { arrayLength, columnType, isArrayInput, vectorOfArray, type ArrayInput } from './from-array.ts';
import { inferField, type ColumnInput } from './infer-type.ts';

/** Options of `Table.fromColumns` and `Table.fromRows`. */
export interface BuildOptions<Given extends Schema = Schema> {
  /** Types for some or all of the columns. The others are inferred. */
  schema?: Given;
}

const CELLS: Rule = {
  expects: 'an array or a typed array',
  accepts: (value) => Array.isArray(value) || isTypedArray(value) || isArrayInput(value),
};
const ROWS: Rule = {
  expects: 'an array or other iterable of objects',
  accepts: (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
};

export function givenTypes(options: BuildOptions): Map<string, Field['type']> {
  checkOptions(options, { schema: rule.anything });
  const { schema = {} } = options;
  checkSchema(schema);
  return new Map(Object.entries(schema));
}

function ownField(name: string, cells: ColumnInput | ArrayInput): Field {
  return isArrayInput(cells) ? { name, type: columnType(name, cells.dtype) } : inferField(name, cells);
}

export function buildParts(
  columns: Map<string, ColumnInput | ArrayInput>,
  length: number,
  types: ReadonlyMap<string, Field['type']>,
  firstRow: number = 0,
): TableData {
  const fields = Array.from(columns, ([name, cells]) =>
    types.has(name) ? { name, type: types.get(name)! } : ownField(name, cells),
  );
  const rowBytes = fields.reduce((sum, { type }) => sum + bitsOf(type) / 8, 0);
  const arena = new Arena(length * rowBytes);
  const batches: Batch[] = [];
  for (let start = 0; start < length; start += BATCH_ROWS) {
    const end = Math.min(start + BATCH_ROWS, length);
    const vectors = fields.map((field) => {
      const cells = columns.get(field.name)!;
      return isArrayInput(cells)
        ? vectorOfArray(field, cells, start, end, arena)
        : encodeVector(field, cells, start, end, arena, firstRow);
    });
    batches.push({ length: end - start, vectors });
  }
  return { fields, batches };
}

export function partsFromColumns(
  input: Record<string, ColumnInput | ArrayInput>,
  options: BuildOptions,
): TableData {
  checkNamed('The columns', input);
  const types = givenTypes(options);
  const columns = new Map(Object.entries(input));
  const names = [...columns.keys()];
  checkKnown(types.keys(), names);
  let length: number | undefined;
  for (const [column, cells] of columns) {
    checkValue(`Column ${quoted(column)}`, cells, CELLS);
    const rows = isArrayInput(cells) ? arrayLength(column, cells) : cells.length;
    length ??= rows;
    if (rows !== length) {
      const message = `Column ${quoted(column)} has ${plural(rows, 'row')} but ${quoted(names[0])} has ${length}. Pad the shorter with null.`;
      throw new StridaError('INVALID_ARGUMENT', message, { column });
    }
  }
  return buildParts(columns, length ?? 0, types);
}

/** A getter or an inherited property. A method is no cell, and neither is what all objects inherit. */
function unlistedCell(row: Record<string, unknown>, name: string): unknown {
  let owner: object | null = row;
  while (owner && !Object.hasOwn(owner, name)) owner = Reflect.getPrototypeOf(owner);
  const value = owner && owner !== Object.prototype ? row[name] : undefined;
  return typeof value === 'function' ? undefined : value;
}

/** Takes rows apart as they come, so an iterator may reuse its object. */
export class RowCollector {
  length = 0;
  readonly columns = new Map<string, unknown[]>();
  private readonly firstRow: number;
  /** The cells of the schema's columns. They join `columns` only once a row has their key, which keeps the rows' order of columns. */
  private readonly named: ReadonlyMap<string, unknown[]>;

  /** The schema's `names` are read also where they are not among a row's keys. `firstRow` is the first row's number in messages. */
  constructor(names: Iterable<string>, firstRow: number = 0) {
    this.named = new Map(Array.from(names, (name) => [name, []]));
    this.firstRow = firstRow;
  }

  /** Returns the length of the row's text. */
  add(row: unknown): number {
    if (!isNamed(row)) checkNamed(`Row ${this.firstRow + this.length}`, row);
    let textLength = 0;
    for (const name of Object.keys(row)) {
      const value = (this.cellsOf(name)[this.length] = row[name]);
      if (typeof value === 'string') textLength += value.length;
    }
    for (const [name, cells] of this.named) {
      const value = cells.length > this.length ? undefined : unlistedCell(row, name);
      if (value !== undefined) cells[this.length] = value;
      if (typeof value === 'string') textLength += value.length;
    }
    this.length++;
    return textLength;
  }

  /** The columns `names`; by default the rows' keys, and then the others that have a type. */
  parts(
    types: ReadonlyMap<string, Field['type']>,
    names = [...this.columns.keys(), ...types.keys()],
  ): TableData {
    return buildParts(
      new Map(names.map((name) => [name, this.cellsOf(name)])),
      this.length,
      types,
      this.firstRow,
    );
  }

  private cellsOf(name: string): unknown[] {
    let cells = this.columns.get(name);
    if (!cells) this.columns.set(name, (cells = this.named.get(name) ?? []));
    return cells;
  }
}

export function partsFromRows(input: Iterable<object>, options: BuildOptions): TableData {
  checkValue('The rows', input, ROWS);
  const types = givenTypes(options);
  const rows = new RowCollector(types.keys());
  for (const row of input) rows.add(row);
  return rows.parts(types);
}
