import { isDate, isTypedArray } from 'node:util/types';
import type { Dtype, TypedArray } from '@strida/core';
import { quoted, shown, StridaError } from '@strida/runtime';
import type { ColumnType } from '../types/names.ts';
import { isDouble } from '../types/registry.ts';
import type { Field } from '../vector.ts';

const TYPED_ARRAYS = {
  Int8Array: 'int8',
  Int16Array: 'int16',
  Int32Array: 'int32',
  BigInt64Array: 'int64',
  Uint8Array: 'uint8',
  Uint8ClampedArray: 'uint8',
  Uint16Array: 'uint16',
  Uint32Array: 'uint32',
  BigUint64Array: 'uint64',
  Float32Array: 'float32',
  Float64Array: 'float64',
} as const;

/** What `Table.fromColumns` takes for one column. */
export type ColumnInput = readonly unknown[] | TypedArray | Uint8ClampedArray;

/** The types that a column of such values may be given. */
export type TypeOfValue<Value> = unknown extends Value
  ? ColumnType
  : [NonNullable<Value>] extends [never]
    ? 'string'
    : TypeOfPresent<NonNullable<Value>>;

type TypeOfPresent<Value> = Value extends string
  ? 'string'
  : Value extends boolean
    ? 'bool'
    : Value extends number
      ? 'int32' | 'float64'
      : Value extends bigint
        ? 'int64' | 'uint64'
        : Value extends Date
          ? 'timestamptz'
          : ColumnType;

export type TypeOfInput<Input> = Input extends readonly (infer Value)[]
  ? TypeOfValue<Value>
  : Input extends { [Symbol.toStringTag]: infer Tag extends keyof typeof TYPED_ARRAYS }
    ? (typeof TYPED_ARRAYS)[Tag]
    : Input extends { readonly dtype: Dtype<infer Item> }
      ? TypeOfItem<Item>
      : ColumnType;

/** The types that an array of such items may give. Only a datetime64 item can be null. */
type TypeOfItem<Item> = unknown extends Item
  ? ColumnType
  : null extends Item
    ? 'date' | 'timestamp'
    : Item extends number
      ? Exclude<(typeof TYPED_ARRAYS)[keyof typeof TYPED_ARRAYS], 'int64' | 'uint64'>
      : TypeOfPresent<Item>;

function narrowestType(value: unknown): ColumnType | undefined {
  switch (typeof value) {
    case 'string':
      return 'string';
    case 'boolean':
      return 'bool';
    case 'number':
      // -0 is no int32: it would lose its sign.
      return Object.is(value | 0, value) ? 'int32' : 'float64';
    case 'bigint':
      return value < 2n ** 63n ? 'int64' : 'uint64';
    default:
      return isDate(value) ? 'timestamptz' : undefined;
  }
}

const WIDER: Partial<Record<ColumnType, ColumnType>> = { int32: 'float64', int64: 'uint64' };

/** The type from which every cell comes back as it went in. */
function inferType(column: string, cells: ColumnInput): ColumnType {
  // Every value of a typed array that is not listed, such as Float16Array, fits a float64.
  if (isTypedArray(cells)) return TYPED_ARRAYS[cells[Symbol.toStringTag]] ?? 'float64';
  let type: ColumnType | undefined;
  let decidingRow = 0;
  for (let row = 0; row < cells.length; row++) {
    const value = cells[row];
    if (value === null || value === undefined) continue;
    const own = narrowestType(value);
    if (own === undefined) {
      const message = `Column ${quoted(column)} holds ${shown(value)} in row ${row}. A cell is a string, number, bigint, boolean, Date or null.`;
      throw new StridaError('TYPE_MISMATCH', message, { column });
    }
    if (own === type) continue;
    if (type === undefined || WIDER[type] === own) [type, decidingRow] = [own, row];
    else if (WIDER[own] !== type) {
      const describe = (at: number): string =>
        `${shown(cells[at])} (${narrowestType(cells[at])}) in row ${at}`;
      const message = `Column ${quoted(column)} holds ${describe(decidingRow)} but ${describe(row)}. Convert one of them, or set a type that takes both in the schema.`;
      throw new StridaError('TYPE_MISMATCH', message, { column });
    }
  }
  return type ?? 'string';
}

const isWholeOrMissing = (cell: unknown): boolean => Number.isSafeInteger(cell ?? 0) && !Object.is(cell, -0);

export function inferField(name: string, cells: ColumnInput): Field {
  const type = inferType(name, cells);
  return isDouble(type) && Array.isArray(cells) && cells.every(isWholeOrMissing)
    ? { name, type, isWhole: true }
    : { name, type };
}
