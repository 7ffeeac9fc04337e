import { quoted, StridaError } from '@strida/core';
import type { Field } from './column-types.ts';
import type { Parts } from './parts.ts';
import { pickVectors } from './slice.ts';

function matchingPositions(wanted: readonly Field[], fields: readonly Field[], index: number): number[] {
  const mismatch = (column: string, found: string): StridaError =>
    new StridaError(
      'SCHEMA_MISMATCH',
      `Column ${quoted(column)} ${found}. Tables must agree in names and types.`,
      { column },
    );
  const unmatched = new Map(fields.map(({ name }, position) => [name, position]));
  const positions = wanted.map(({ name, type }) => {
    const position = unmatched.get(name);
    if (position === undefined) throw mismatch(name, `is in table 0 but not in table ${index}`);
    const found = fields[position].type;
    if (found !== type) throw mismatch(name, `is ${type} in table 0 but ${found} in table ${index}`);
    unmatched.delete(name);
    return position;
  });
  for (const name of unmatched.keys()) throw mismatch(name, `is in table ${index} but not in table 0`);
  return positions;
}

/** Columns are matched by name, and keep the first table's order. */
export function concatParts(tables: readonly Parts[]): Parts {
  const fields = tables[0]?.fields ?? [];
  return {
    fields,
    batches: tables.flatMap((table, index) =>
      pickVectors(table.batches, matchingPositions(fields, table.fields, index)),
    ),
    warnings: tables.flatMap(({ warnings = [] }) => warnings),
    rejects: tables.flatMap(({ rejects = [] }) => rejects),
  };
}
