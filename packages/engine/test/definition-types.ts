// What the compiler must refuse in a definition. It is checked, never run.
import type { TypeMapping } from '@strida/columns';
import type { Verb } from '../src/verbs/definition.ts';

declare const verb: Omit<Verb<object>, 'distribution' | 'groups'>;
declare const mapping: Omit<TypeMapping<number>, 'timestamptz'>;

export const rowWise: Verb<object> = { ...verb, distribution: () => 'rows' };
// @ts-expect-error -- a verb must say how it distributes
export const unsaid: Verb<object> = verb;
// @ts-expect-error -- one that distributes as groups must say what they are
export const ungrouped: Verb<object> = { ...verb, distribution: () => 'groups' };

export const whole: TypeMapping<number> = { ...mapping, timestamptz: 0 };
// @ts-expect-error -- a mapping must have every type
export const partial: TypeMapping<number> = mapping;
