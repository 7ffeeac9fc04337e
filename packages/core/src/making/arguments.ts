import { checkOptions, invalidArgument, isRecord, shown, type Rules } from '@strida/runtime';
import { existingArray } from '../array/from-values.ts';

/**
 * Python takes an argument by position or by name. This gives them all by name, checked: `args` holds values for
 * the first few of `positions`, and then perhaps the options.
 */
export function namedArguments<Named extends object>(
  args: readonly unknown[],
  positions: readonly (keyof Named & string)[],
  rules: Rules<Named>,
): Named {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const last = given.at(-1);
  const hasOptions = given.length > positions.length || (isRecord(last) && !existingArray(last));
  const options = (hasOptions ? given.pop() : {}) as Named;
  checkOptions(options, rules);
  const named = { ...options };
  for (const [at, name] of positions.entries()) {
    if (given[at] === undefined) continue;
    if (named[name] !== undefined)
      throw invalidArgument(
        `${name} is given twice: as ${shown(given[at])} and as an option. Leave one out.`,
      );
    named[name] = given[at] as never;
  }
  checkOptions(named, rules);
  return named;
}
