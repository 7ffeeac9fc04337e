import { quoted, StridaError } from '@strida/runtime';
import { joinedNotes, markedFields, storedField, type TableData } from './table-data.ts';
import { readOrdersOf } from './text/date-order.ts';
import type { ColumnType } from './types/names.ts';
import { dataType, isDecimal, isString } from './types/registry.ts';
import { decimalsAsText, nullVector } from './values/encode.ts';
import type { Field, Vector } from './vector.ts';

function mismatch(column: string, found: string, remedy: string = ''): StridaError {
  const message = `Column ${quoted(column)} ${found}. Tables must agree in names and types.${remedy}`;
  return new StridaError('SCHEMA_MISMATCH', message, { column });
}

/** Where each wanted name is among `names`, which may hold no other. The labels say whose the two lists are. */
export function matchingPositions(
  wanted: readonly string[],
  names: readonly string[],
  [first, second]: readonly string[],
): number[] {
  const unmatched = new Map(names.map((name, position) => [name, position]));
  const positions = wanted.map((name) => {
    const position = unmatched.get(name);
    if (position === undefined) throw mismatch(name, `is in ${first} but not in ${second}`);
    unmatched.delete(name);
    return position;
  });
  for (const name of unmatched.keys()) throw mismatch(name, `is in ${second} but not in ${first}`);
  return positions;
}

/**
 * The type that holds the cells of two columns with the same JavaScript values, if there is one. Decimals of one scale
 * meet in the wider. Beside another scale, or text, only text keeps their strings.
 */
export function unitedType(a: ColumnType | undefined, b: ColumnType): ColumnType | undefined {
  if (a === undefined || a === b) return a;
  if (![a, b].every((type) => isDecimal(type) || isString(type))) return undefined;
  if (dataType(a).scale !== dataType(b).scale) return 'string';
  return dataType(a).precision! > dataType(b).precision! ? a : b;
}

function vectorAs({ name, type }: Field, vector: Vector): Vector {
  if (vector.type === type) return vector;
  if (vector.nullCount === vector.length) return nullVector(type, vector.length);
  return isString(type) ? decimalsAsText(name, vector) : { ...vector, type };
}

/** The column that several of one name make together. One with no values takes the others' type. */
export function concatField(fields: readonly Field[], labels: readonly string[]): Field {
  const model = fields.findIndex(({ isBlank }) => !isBlank);
  if (model < 0) return fields[0];
  const { name, type } = fields[model];
  const odd = fields.findIndex((field) => !field.isBlank && !unitedType(type, field.type));
  if (odd >= 0)
    throw mismatch(
      name,
      `is ${type} in ${labels[model]} but ${fields[odd].type} in ${labels[odd]}`,
      ' Cast one of them.',
    );
  const filled = fields.filter(({ isBlank }) => !isBlank);
  const united = filled.reduce((sofar, field) => unitedType(sofar, field.type)!, type);
  return { name, type: united, isWhole: filled.every(({ isWhole }) => isWhole), ...readOrdersOf(filled) };
}

/** Columns are matched by name, and keep the first table's order. */
export function concatParts(tables: readonly TableData[]): TableData {
  const labels = tables.map((_, index) => `table ${index}`);
  const names = tables.map(({ fields }) => fields.map(({ name }) => name));
  const positions = names.map((own, index) => matchingPositions(names[0], own, [labels[0], labels[index]]));
  const marked = tables.map(markedFields);
  const fields = (names[0] ?? []).map((_, column) =>
    storedField(
      concatField(
        marked.map((own, index) => own[positions[index][column]]),
        labels,
      ),
    ),
  );
  return {
    fields,
    batches: tables.flatMap((table, index) =>
      table.batches.map(({ length, vectors, origin }) => ({
        length,
        origin,
        vectors: fields.map((field, column) => vectorAs(field, vectors[positions[index][column]])),
      })),
    ),
    ...joinedNotes(tables),
  };
}
