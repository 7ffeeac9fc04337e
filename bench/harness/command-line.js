import { parseArgs } from 'node:util';
import { BenchError } from './bench-error.js';

/** Reads `--option a,b` for each key of `choices`. An option that is not given is absent from the result. */
export function parseChoices(args, choices) {
  /** @type {Record<string, { type: 'string' }>} */
  const options = Object.fromEntries(Object.keys(choices).map((option) => [option, { type: 'string' }]));
  let given;
  try {
    given = parseArgs({ args, options }).values;
  } catch (error) {
    throw new BenchError(`${error.message}. See --help.`, 2);
  }
  return Object.fromEntries(
    Object.entries(given).map(([option, list]) => {
      const names = [...new Set(list.split(','))];
      const unknown = names.find((name) => !choices[option].includes(name));
      if (unknown === undefined) return [option, names];
      throw new BenchError(`--${option} has no "${unknown}". Choose from: ${choices[option].join(', ')}.`, 2);
    }),
  );
}

export function usage(name, { choices, help = '' }, suites) {
  const options = Object.entries(choices).map(([option, names]) => `  --${option} ${names.join(',')}`);
  return [
    `npm run bench -- [${suites.join('|')}] [options]`,
    '',
    `Options of ${name}:`,
    ...options,
    '',
    help,
  ].join('\n');
}
