import { invalidArgument } from './errors.ts';
import { quoted, shown, suggestion, tagOf } from './messages.ts';

/** What one option may hold, and how to say so. */
export interface Rule {
  expects: string;
  accepts(value: unknown): boolean;
}

export type Rules<Options> = { [Name in keyof Options]-?: Rule };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A Map, a signal or an expression has no keys to list, so what it holds would be passed over. */
function hasListedKeys(value: unknown): boolean {
  if (!isRecord(value)) return false;
  return value.constructor === Object || tagOf(value) === 'Object' || Object.keys(value).length > 0;
}

/** 64-bit integers are bigints, so an index or a count that was computed may be one. */
export function asNumber(whole: number | bigint): number {
  return typeof whole === 'bigint' ? Number(whole) : whole;
}

export const rule = {
  boolean: { expects: 'true or false', accepts: (value) => typeof value === 'boolean' } as Rule,
  text: { expects: 'a string', accepts: (value) => typeof value === 'string' } as Rule,
  texts: {
    expects: 'an array of strings',
    accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  } as Rule,
  callback: { expects: 'a function', accepts: (value) => typeof value === 'function' } as Rule,
  record: { expects: 'a plain object', accepts: hasListedKeys },
  /** For a value that is checked where it is used. */
  anything: { expects: 'anything', accepts: () => true } as Rule,
  integer: (min: number, max: number = Number.MAX_SAFE_INTEGER): Rule => ({
    expects: `a whole number ${max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  }),
  oneOf: (...choices: readonly string[]): Rule => ({
    expects: `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`,
    accepts: (value) => choices.includes(value as string),
  }),
};

export function checkValue(name: string, value: unknown, expected: Rule): void {
  if (expected.accepts(value)) return;
  const items: unknown[] = Array.isArray(value) && expected.accepts([]) ? value : [];
  const wrong = items.findIndex((item) => !expected.accepts([item]));
  const found = wrong < 0 ? shown(value) : `an array that holds ${shown(items[wrong])}`;
  throw invalidArgument(`${name} must be ${expected.expects}, not ${found}.`);
}

/** Refuses misspelt options too: one that is ignored would change the result in silence. */
export function checkOptions<Options extends object>(options: Options, rules: Rules<Options>): void {
  checkValue('The options', options, rule.record);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw invalidArgument(`There is no option ${quoted(name)}. ${suggestion(name, Object.keys(rules))}`);
    }
    checkValue(name, value, rules[name as keyof Options]);
  }
}
