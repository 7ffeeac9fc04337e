import { rule, typeMismatch, type Rule } from '@strida/runtime';
import type { Dtype } from '../dtype/dtype.ts';

export const NAMES: Rule = {
  expects: 'a name or an array of names',
  accepts: (value) => rule.text.accepts(value) || rule.texts.accepts(value),
};

export function checkHasFields(call: string, type: Dtype): void {
  if (!type.names)
    throw typeMismatch(
      `${call} needs a record dtype, but ${type.toString()} has no fields. Give one such as 'f4,i4'.`,
    );
}
