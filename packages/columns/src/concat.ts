import { Arena, bytesOf, copyBytes, quoted, StridaError } from '@strida/runtime';
import { joinedNotes, markedFields, storedField, type TableData, type Warning } from './table-data.ts';
import { readOrdersOf } from './text/date-order.ts';
import { addDecimals, decimalPlaces } from './types/decimal.ts';
import type { ColumnType } from './types/names.ts';
import { commonType, dataType, isDecimal, isString, scaleOf } from './types/registry.ts';
import { allocateValues, decimalsAsText, nullVector } from './values/encode.ts';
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
 * The type that holds the cells of two columns with the same JavaScript values, if there is one. Decimals meet in their
 * common type. Beside text, or where 38 digits are too few for both, only text keeps them whole.
 */
export function unitedType(a: ColumnType | undefined, b: ColumnType): ColumnType | undefined {
  if (a === undefined || a === b) return a;
  if (![a, b].every((type) => isDecimal(type) || isString(type))) return undefined;
  if (isString(a) || isString(b)) return 'string';
  const common = commonType(a, b)!;
  const wholeDigits = (type: ColumnType): number => decimalPlaces(dataType(type))[0];
  return wholeDigits(common) < Math.max(wholeDigits(a), wholeDigits(b)) ? 'string' : common;
}

/** The warning, if columns of these types have been united as text although some are decimals. */
export function decimalsKeptAsText({ name, type }: Field, parts: readonly Pick<Field, 'type'>[]): Warning[] {
  if (!isString(type) || !parts.some((part) => isDecimal(part.type))) return [];
  const message = `column ${quoted(name)} is text, since no decimal type holds all that is put together in it. It sorts and compares as text until you cast it.`;
  return [{ code: 'MIXED_TYPES', message, column: name }];
}

function vectorAs({ name, type }: Field, vector: Vector, arena: Arena): Vector {
  if (vector.type === type) return vector;
  if (vector.nullCount === vector.length) return nullVector(type, vector.length);
  if (isString(type)) return decimalsAsText(name, vector);
  const digits = scaleOf(type) - scaleOf(vector.type);
  if (digits === 0) return { ...vector, type };
  const values = allocateValues(type, vector.length, arena);
  copyBytes(bytesOf(vector.values), bytesOf(values));
  addDecimals(values, digits);
  return { ...vector, type, values };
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
  const parts = (names[0] ?? []).map((_, column) =>
    marked.map((own, index) => own[positions[index][column]]),
  );
  const fields = parts.map((own) => storedField(concatField(own, labels)));
  const warnings = fields.flatMap((field, column) => decimalsKeptAsText(field, parts[column]));
  const arena = new Arena(0);
  return {
    fields,
    batches: tables.flatMap((table, index) =>
      table.batches.map(({ length, vectors, origin }) => ({
        length,
        origin,
        vectors: fields.map((field, column) => vectorAs(field, vectors[positions[index][column]], arena)),
      })),
    ),
    ...joinedNotes([...tables, { warnings }]),
  };
}
