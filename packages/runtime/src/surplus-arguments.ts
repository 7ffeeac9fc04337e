// JavaScript drops an argument that a function does not take, and with it something that the caller meant.
import { invalidArgument } from './errors.ts';
import { plural, shown } from './messages.ts';

type Call = (...args: never[]) => unknown;

/** `map`, `reduce` and their kind end with an item, its index and the list that holds it there. */
function comeFromList(args: readonly unknown[]): boolean {
  const [item, index, list] = args.slice(-3);
  if (list instanceof Set || list instanceof Map) return list.has(index);
  return typeof list === 'object' && list !== null && Object.is(Reflect.get(list, String(index)), item);
}

/** What follows the item where no list does: an index from `Array.from`, or a signal from a stream's `map`. */
function isFromMapper(extra: unknown, isAsync: boolean): boolean {
  // An asynchronous call could be meant to heed the signal.
  return Number.isInteger(extra) || (!isAsync && Object.keys(extra ?? {}).join() === 'signal');
}

function guarded<Guarded extends Call>(
  name: string,
  call: Guarded,
  most: number,
  takesIndex: boolean,
): Guarded {
  const isAsync = call.constructor.name === 'AsyncFunction';
  function callWithSurplus(receiver: unknown, args: unknown[]): unknown {
    const surplus = args.slice(most).find((arg) => arg !== undefined);
    if (surplus === undefined) return Reflect.apply(call, receiver, args.slice(0, most));
    if (comeFromList(args)) return Reflect.apply(call, receiver, args.slice(0, -2));
    if (takesIndex && args.length === 2 && isFromMapper(surplus, isAsync))
      return Reflect.apply(call, receiver, args);
    const takes = most === 0 ? 'no arguments' : `at most ${plural(most, 'argument')}`;
    const error = invalidArgument(`${name} takes ${takes}, so it cannot use ${shown(surplus)}.`);
    if (isAsync) return Promise.reject(error);
    throw error;
  }
  function checked(this: unknown, ...args: unknown[]): unknown {
    return args.length > most ? callWithSurplus(this, args) : Reflect.apply(call, this, args);
  }
  return Object.defineProperties(checked, { name: { value: name }, length: { value: call.length } }) as never;
}

/**
 * A public function that refuses more than `most` arguments, unless it is serving as a callback.
 * `Array.from(names, col)` gives no list, so a function of one argument lets an index pass.
 */
export function strict<Guarded extends Call>(name: string, call: Guarded, most: number): Guarded {
  return guarded(name, call, most, most === 1);
}

/**
 * The same for an object's own methods. `counts` is for those with default or rest parameters, which `length` leaves out.
 * Only `mappers` let an index pass, since a second number is far more often a mistake, as in `limit(5, 10)`.
 */
export function makeMethodsStrict<Owner extends object>(
  owner: Owner,
  counts: Readonly<Record<string, number>> = {},
  mappers: readonly string[] = [],
): Owner {
  const methods = owner as Record<string, unknown>;
  const given = new Map(Object.entries(counts));
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(methods))) {
    const method: unknown = value;
    if (typeof method !== 'function' || name === 'constructor') continue;
    // JSON.stringify gives toJSON a key.
    const most = name === 'toJSON' ? 1 : (given.get(name) ?? method.length);
    if (most < Infinity) methods[name] = guarded(name, method as Call, most, mappers.includes(name));
  }
  return owner;
}
