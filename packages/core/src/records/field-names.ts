import { quoted, rule, StridaError, suggestion, type Rule } from '@strida/runtime';
import type { Dtype } from '../dtype/dtype.ts';

export const NAMES: Rule = {
  expects: 'a name or an array of names',
  accepts: (value) => rule.text.accepts(value) || rule.texts.accepts(value),
};

export function checkHasFields(call: string, type: Dtype): void {
  if (!type.names)
    throw new StridaError(
      'TYPE_MISMATCH',
      `${call} needs a record dtype, but ${type.toString()} has no fields. Give one such as 'f4,i4'.`,
    );
}

function namesWithin(type: Dtype): string[] {
  return type.fieldList.flatMap((field) => [field.name, ...namesWithin(field.dtype)]);
}

/** Refuses a name that no field has at any depth: one that is ignored hides a misspelling. */
export function checkKnown(names: Iterable<string>, type: Dtype): void {
  const known = new Set(namesWithin(type));
  for (const name of names) {
    if (!known.has(name))
      throw new StridaError(
        'UNKNOWN_COLUMN',
        `There is no field ${quoted(name)}. ${suggestion(name, [...known])}`,
        { column: name },
      );
  }
}
