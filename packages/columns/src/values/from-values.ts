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
import { inferType, type ColumnInput } from './infer-type.ts';

/** Options of `Table.fromColumns` and `Table.fromRows`. */
export interface BuildOptions<Given extends Schema = Schema> {
  /** Types for some or all of the columns. The others are inferred. */
  schema?: Given;
}

const CELLS: Rule = {
  expects: 'an array or a typed array',
  accepts: (value) => Array.isArray(value) || isTypedArray(value),
};
const ROWS: Rule = {
  expects: 'an array or other iterable of objects',
  accepts: (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
};

function givenTypes(options: BuildOptions): Map<string, Field['type']> {
  checkOptions(options, { schema: rule.anything });
  const { schema = {} } = options;
  checkSchema(schema);
  return new Map(Object.entries(schema));
}

function build(
  columns: Map<string, ColumnInput>,
  length: number,
  types: Map<string, Field['type']>,
): TableData {
  const fields = [...columns].map(([name, cells]) => ({
    name,
    type: types.get(name) ?? inferType(name, cells),
  }));
  const rowBytes = fields.reduce((sum, { type }) => sum + bitsOf(type) / 8, 0);
  const arena = new Arena(length * rowBytes);
  const batches: Batch[] = [];
  for (let start = 0; start < length; start += BATCH_ROWS) {
    const end = Math.min(start + BATCH_ROWS, length);
    const vectors = fields.map((field) => encodeVector(field, columns.get(field.name)!, start, end, arena));
    batches.push({ length: end - start, vectors });
  }
  return { fields, batches };
}

export function partsFromColumns(input: Record<string, ColumnInput>, options: BuildOptions): TableData {
  checkNamed('The columns', input);
  const types = givenTypes(options);
  const columns = new Map(Object.entries(input));
  const names = [...columns.keys()];
  checkKnown(types.keys(), names);
  let length: number | undefined;
  for (const [column, cells] of columns) {
    checkValue(`Column ${quoted(column)}`, cells, CELLS);
    length ??= cells.length;
    if (cells.length !== length) {
      const message = `Column ${quoted(column)} has ${plural(cells.length, 'row')} but ${quoted(names[0])} has ${length}. Pad the shorter with null.`;
      throw new StridaError('INVALID_ARGUMENT', message, { column });
    }
  }
  return build(columns, length ?? 0, types);
}

export function partsFromRows(input: Iterable<object>, options: BuildOptions): TableData {
  checkValue('The rows', input, ROWS);
  const types = givenTypes(options);
  const rows = [...input] as Record<string, unknown>[];
  const columns = new Map<string, unknown[]>();
  const cellsOf = (name: string): unknown[] => {
    let cells = columns.get(name);
    if (!cells) columns.set(name, (cells = new Array<unknown>(rows.length)));
    return cells;
  };
  for (const [index, row] of rows.entries()) {
    if (!isNamed(row)) checkNamed(`Row ${index}`, row);
    for (const name of Object.keys(row)) cellsOf(name)[index] = row[name];
  }
  for (const name of types.keys()) cellsOf(name);
  return build(columns, rows.length, types);
}
