import { CAST } from './cast.ts';
import { COMPARISON_FUNCTIONS } from './comparisons.ts';
import type { FunctionDefinition } from './definition.ts';
import { EXTREME_FUNCTIONS } from './extremes.ts';
import { JSON_GET } from './json.ts';
import { LOGIC_FUNCTIONS } from './logic.ts';
import { NULL_FUNCTIONS } from './nulls.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { PATTERN_FUNCTIONS } from './patterns.ts';
import { TEXT_FUNCTIONS } from './text.ts';
import { TIME_FUNCTIONS } from './time.ts';

export const FUNCTIONS = {
  ...NUMBER_FUNCTIONS,
  ...EXTREME_FUNCTIONS,
  ...COMPARISON_FUNCTIONS,
  ...LOGIC_FUNCTIONS,
  ...NULL_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  jsonGet: JSON_GET,
  ...TIME_FUNCTIONS,
  cast: CAST,
};

export type FunctionName = keyof typeof FUNCTIONS;

export function functionNamed(name: string): FunctionDefinition | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name as FunctionName] : undefined;
}
