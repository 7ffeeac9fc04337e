import { plural, quoted, shown, StridaError } from '@strida/runtime';
import { dataType } from '../types/registry.ts';
import type { Field } from '../vector.ts';

/** The `fill` option as a column would store it. `holder` is what has no place for a missing value. */
export function storedFill({ name, type }: Field, missing: number, fill: unknown, holder: string): unknown {
  if (fill === undefined) {
    if (missing === 0) return undefined;
    const message = `Column ${quoted(name)} has ${plural(missing, 'missing value')}, which ${holder} cannot hold. Give one in their place with the fill option.`;
    throw new StridaError('INVALID_ARGUMENT', message, { column: name });
  }
  const { store, holds } = dataType(type);
  const stored = store(fill);
  if (stored !== undefined) return stored;
  const message = `Column ${quoted(name)} is ${type} but fill is ${shown(fill)}. The type takes ${holds}: give this column a fill of that kind.`;
  throw new StridaError('TYPE_MISMATCH', message, { column: name });
}
