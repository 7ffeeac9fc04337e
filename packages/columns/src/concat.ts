import { quoted, StridaError } from '@strida/runtime';
import { isBlank, type TableData } from './table-data.ts';
import type { ColumnType } from './types/names.ts';
import { dataType, isDecimal, isString } from './types/registry.ts';
import { decimalsAsText, nullVector } from './values/encode.ts';
import type { Field, Vector } from './vector.ts';

function mismatch(column: string, found: string): StridaError {
  const message = `Column ${quoted(column)} ${found}. Tables must agree in names and types.`;
  return new StridaError('SCHEMA_MISMATCH', message, { column });
}

function matchingPositions(wanted: readonly Field[], fields: readonly Field[], index: number): number[] {
  const unmatched = new Map(fields.map(({ name }, position) => [name, position]));
  const positions = wanted.map(({ name }) => {
    const position = unmatched.get(name);
    if (position === undefined) throw mismatch(name, `is in table 0 but not in table ${index}`);
    unmatched.delete(name);
    return position;
  });
  for (const name of unmatched.keys()) throw mismatch(name, `is in table ${index} but not in table 0`);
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

/** Columns are matched by name, and keep the first table's order. One with no values takes the others' type. */
export function concatParts(tables: readonly TableData[]): TableData {
  const firsts = tables[0]?.fields ?? [];
  const positions = tables.map(({ fields }, index) => matchingPositions(firsts, fields, index));
  const fields = firsts.map(({ name }, column): Field => {
    const types = tables.map((table, index) =>
      isBlank(table, positions[index][column]) ? undefined : table.fields[positions[index][column]].type,
    );
    const model = types.findIndex(Boolean);
    const odd = types.findIndex((type) => type && !unitedType(types[model], type));
    if (odd >= 0)
      throw mismatch(name, `is ${types[model]} in table ${model} but ${types[odd]} in table ${odd}`);
    return {
      name,
      type: types.filter((type) => type !== undefined).reduce(unitedType, types[model]) ?? 'string',
    };
  });
  return {
    fields,
    batches: tables.flatMap((table, index) =>
      table.batches.map(({ length, vectors, origin }) => ({
        length,
        origin,
        vectors: fields.map((field, column) => vectorAs(field, vectors[positions[index][column]])),
      })),
    ),
    warnings: tables.flatMap(({ warnings = [] }) => warnings),
    rejects: tables.flatMap(({ rejects = [] }) => rejects),
  };
}
