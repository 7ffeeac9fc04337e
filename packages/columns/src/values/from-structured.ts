import { arrayMakers, type NDArray } from '@strida/core';
import { invalidArgument } from '@strida/runtime';
import type { TableData } from '../table-data.ts';
import { columnType } from './from-array.ts';
import { buildParts } from './from-values.ts';

export function partsFromStructured(input: NDArray): TableData {
  const records: NDArray = arrayMakers().asarray(input);
  if (!records.dtype.names)
    throw invalidArgument(
      `A table is made from records, not from ${records.dtype.toString()}. Name the columns with unstructuredToStructured.`,
    );
  if (records.ndim !== 1)
    throw invalidArgument(
      `A table is made from records along one axis, not ${records.ndim}. Flatten them with ravel().`,
    );
  const columns = new Map(records.dtype.names.map((name) => [name, records.field(name)]));
  const types = new Map(records.dtype.fieldList.map(({ name, dtype }) => [name, columnType(name, dtype)]));
  return buildParts(columns, records.size, types);
}
