// The new columns of `withColumns` that have a value for each row.
import { isTypedArray } from 'node:util/types';
import {
  checkNamed,
  partsFromColumns,
  isArrayInput,
  rowCount,
  zipBatches,
  type ColumnInput,
  type TableData,
  type TypeOfInput,
} from '@strida/columns';
import { plural, quoted, StridaError } from '@strida/runtime';
import { Column, fieldOfColumn, vectorsOf } from './column.ts';

export type ArrayColumn =
  ColumnInput | Column | { readonly dtype: object; readonly shape: readonly number[] };
export type TypeOfArray<Given> = Given extends Column<infer Type> ? Type : TypeOfInput<Given>;

export function arraysAmong(columns: unknown): Map<string, ArrayColumn> {
  checkNamed('The new columns', columns);
  const isArray = (value: unknown): boolean =>
    Array.isArray(value) || isTypedArray(value) || value instanceof Column || isArrayInput(value);
  return new Map(Object.entries(columns).filter(([, value]) => isArray(value)) as [string, ArrayColumn][]);
}

function partsOfArray(name: string, array: ArrayColumn): TableData {
  if (!(array instanceof Column)) return partsFromColumns({ [name]: array as ColumnInput }, {});
  return {
    fields: [fieldOfColumn(array)],
    batches: vectorsOf(array).map((vector) => ({ length: vector.length, vectors: [vector] })),
  };
}

/** The table with one more column, under `alias`. Messages call it `name`. */
export function withArray(table: TableData, name: string, alias: string, array: ArrayColumn): TableData {
  const { fields, batches } = partsOfArray(name, array);
  const [length, rows] = [rowCount(batches), rowCount(table.batches)];
  if (length !== rows) {
    const message = `The new column ${quoted(name)} has ${plural(length, 'row')} but the table has ${rows}. Give a value or null for each row.`;
    throw new StridaError('INVALID_ARGUMENT', message, { column: name });
  }
  return {
    ...table,
    fields: [...table.fields, { ...fields[0], name: alias }],
    batches: zipBatches(table.batches, batches),
  };
}
