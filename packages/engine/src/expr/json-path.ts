import type { Rule } from '@strida/runtime';

export const JSON_PATH: Rule = {
  expects: `a path such as 'a.b[0]' or 'a["b.c"]'`,
  accepts: (path) => typeof path === 'string' && jsonSteps(path) !== undefined,
};

/** A path's keys and indexes, or undefined if it is none. It may start with JSONPath's `$`. */
export function jsonSteps(path: string): (string | number)[] | undefined {
  const steps = /^\$(?:[.[]|$)/.test(path) ? path.slice(1) : path.startsWith('[') ? path : `.${path}`;
  const found = [...steps.matchAll(/\.([^.[\]]+)|\[(\d{1,9})\]|\["([^"]*)"\]|\['([^']*)'\]/gy)];
  if (found.map(([step]) => step).join('') !== steps) return undefined;
  return found.map(([, key, index, double, single]) => key ?? double ?? single ?? Number(index));
}
