import { inspect, isDeepStrictEqual } from 'node:util';
import { BenchError } from './bench-error.js';

const isObject = (value) => typeof value === 'object' && value !== null;

function differences(actual, expected, path) {
  if (isDeepStrictEqual(actual, expected)) return [];
  if (!isObject(actual) || !isObject(expected)) {
    return [`  ${path.join(' > ')}: ${inspect(actual)}, expected ${inspect(expected)}`];
  }
  const keys = Object.keys({ ...expected, ...actual });
  return keys.flatMap((key) => differences(actual[key], expected[key], [...path, key]));
}

/** Fails the run, naming each difference, unless two plain summaries of a result agree. */
export function expectSame(label, actual, expected) {
  const found = differences(actual, expected, []);
  if (found.length > 0) throw new BenchError([`${label} gave a wrong result:`, ...found].join('\n'));
}
