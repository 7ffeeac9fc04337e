import { checkValue, invalidArgument, quoted, rule, shown, StridaError, suggestion } from '@strida/runtime';
import { decimalAdvice } from './types/decimal.ts';
import type { Schema } from './types/names.ts';
import { dataType, isTypeName, TYPE_NAMES } from './types/registry.ts';
import type { Field } from './vector.ts';

/** Refuses anything but an object from column names to type names. */
export function checkSchema(schema: unknown): asserts schema is Schema {
  checkNamed('schema', schema);
  for (const [column, type] of Object.entries(schema)) checkType(type, column);
}

/** Refuses anything but a type's name. `column` is the one that a schema gives it to. */
export function checkType(type: unknown, column?: string): void {
  if (isTypeName(type)) return;
  const wrong = typeof type === 'string' ? type : shown(type);
  // By spelling alone, another system's name would lead to the wrong type or to none.
  const meant = TYPE_NAMES.find((name) => dataType(name).aliases?.includes(wrong.toLowerCase()));
  const advice = decimalAdvice(wrong) ?? suggestion(meant ?? wrong, [...TYPE_NAMES, 'decimal(p,s)']);
  const source = column === undefined ? 'The cast names' : `The schema gives column ${quoted(column)}`;
  throw new StridaError('INVALID_ARGUMENT', `${source} the unknown type ${shown(type)}. ${advice}`, {
    column,
  });
}

/** Whether a value's keys are column names. A Map is not: it has no keys, and would pass as empty. */
export function isNamed(value: unknown): value is Record<string, unknown> {
  return rule.record.accepts(value) && !(Symbol.iterator in (value as object));
}

export function checkNamed(name: string, value: unknown): asserts value is Record<string, unknown> {
  if (value instanceof Map) throw invalidArgument(`${name} is a Map. Convert it with Object.fromEntries.`);
  checkValue(name, value, { expects: 'an object whose keys are column names', accepts: isNamed });
}

/** The error for a name that no column has. */
export function unknownColumn(name: string, knownNames: readonly string[]): StridaError {
  const message = `There is no column ${quoted(name)}. ${suggestion(name, knownNames)}`;
  return new StridaError('UNKNOWN_COLUMN', message, { column: name });
}

export function areSameFields(a: readonly Field[], b: readonly Field[]): boolean {
  const isSame = ({ name, type, isDigits }: Field, at: number): boolean =>
    name === b[at].name && type === b[at].type && !isDigits === !b[at].isDigits;
  return a.length === b.length && a.every(isSame);
}

/** Finds columns by name, and throws for an unknown one. */
export function columnFinder(fields: readonly Field[]): (name: string) => number {
  const positions = new Map(fields.map(({ name }, position) => [name, position]));
  return (name) => {
    checkValue('A column name', name, rule.text);
    const position = positions.get(name);
    if (position === undefined) throw unknownColumn(name, [...positions.keys()]);
    return position;
  };
}

export function checkKnown(names: Iterable<string>, known: readonly string[]): void {
  const present = new Set(known);
  for (const name of names) if (!present.has(name)) throw unknownColumn(name, known);
}

/** Returns the names, unless one is there twice. */
export function distinct(
  names: readonly string[],
  remedy: string = 'Use each name once.',
): readonly string[] {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name))
      throw new StridaError('INVALID_ARGUMENT', `Two columns would be named ${quoted(name)}. ${remedy}`, {
        column: name,
      });
    seen.add(name);
  }
  return names;
}

/** What `rename` is given, as checked pairs. */
export function renamings(names: unknown): [old: string, name: string][] {
  checkNamed('The new names', names);
  const pairs = Object.entries(names);
  for (const [old, name] of pairs) checkValue(`The new name of ${quoted(old)}`, name, rule.text);
  return pairs as [string, string][];
}

/** For a reader's `columns`, which is already known to be a list of names. */
export function checkColumnsOption(columns: readonly string[]): void {
  if (columns.length === 0) throw invalidArgument('columns must name at least one column.');
  const seen = new Set<string>();
  for (const name of columns) {
    if (seen.has(name)) throw invalidArgument(`columns names ${quoted(name)} twice.`);
    seen.add(name);
  }
}
