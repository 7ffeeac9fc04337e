// The calls that text can name are those that code can make, so a new method needs no word here.
import type { Literal } from '@strida/engine';
import { invalidArgument, plural } from '@strida/runtime';
import { Expr } from './expr.ts';
import { coalesce, col, concat, corr, count, greatest, least, lit, when } from './free-functions.ts';

type Maker = (this: Expr | undefined, ...args: unknown[]) => Expr;

const VARIADIC = { coalesce, concat, greatest, least };
const FREE_FUNCTIONS = new Map(
  Object.entries({ col, lit, when, count, corr, ...VARIADIC }) as [string, Maker][],
);

const METHODS = new Map(
  Object.getOwnPropertyNames(Expr.prototype)
    .filter((name) => !(name in Object.prototype) && name !== 'toJSON')
    .map((name) => [name, Reflect.get(Expr.prototype, name) as Maker]),
);

export const callNames = (): string[] => [...METHODS.keys(), ...FREE_FUNCTIONS.keys()];

/** In any letter case, and with or without underscores. */
export function callNamed(spelling: string): string | undefined {
  const wanted = spelling.replaceAll('_', '').toLowerCase();
  return callNames().find((name) => name.toLowerCase() === wanted);
}

/** A method takes its first argument as `this`. */
export function callWith(name: string, args: readonly unknown[]): Expr {
  const [method, maker] = [METHODS.get(name), FREE_FUNCTIONS.get(name)];
  if (maker && !(method && args.length > 0)) {
    if (args.length > maker.length && !(name in VARIADIC))
      throw invalidArgument(`${name} takes at most ${plural(maker.length, 'argument')}.`);
    return maker.call(undefined, ...args);
  }
  if (args.length <= method!.length)
    throw invalidArgument(`${name} needs ${plural(method!.length + 1, 'argument')}.`);
  const [first, ...rest] = args;
  return method!.apply(
    first instanceof Expr ? first : lit(first as Literal),
    name === 'isIn' ? [rest] : rest,
  );
}
