import { givenTypes, type BuildOptions, type Schema } from '@strida/columns';
import { rowsSource } from '@strida/engine';
import { checkValue, type Rule } from '@strida/runtime';
import { queryOf, type Query } from './query.ts';
import type { SchemaOfRows } from './table.ts';

const ROWS: Rule = {
  expects: 'an iterable or async iterable of objects',
  accepts: (value) =>
    typeof value === 'object' &&
    value !== null &&
    (Symbol.iterator in value || Symbol.asyncIterator in value),
};

/**
 * A query over objects, which are pulled no faster than it uses them. The first rows decide any columns and types that
 * `schema` does not give; a later row that does not fit them is an error.
 */
export function queryOfRows<Input extends object, const Given extends Schema = Record<never, never>>(
  rows: Iterable<Input> | AsyncIterable<Input>,
  options: BuildOptions<Given> = {},
): Query<SchemaOfRows<Input, Given>> {
  checkValue('The rows', rows, ROWS);
  return queryOf({ op: 'source', source: rowsSource(rows, givenTypes(options)) });
}
