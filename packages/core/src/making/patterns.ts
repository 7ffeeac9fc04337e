// Arrays whose values follow from their places.
import { asNumber, checkValue, rule, type Rule } from '@strida/runtime';
import { zeros, type DtypeOption } from '../array/creation.ts';
import type { NDArrayOf } from '../array/ndarray.ts';
import type { Index } from '../array/shape.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import { namedArguments } from './arguments.ts';

const NUMBER: Rule = {
  expects: 'a number',
  accepts: (value) => typeof value === 'number' || typeof value === 'bigint',
};
const orBigint = (whole: Rule): Rule => ({
  ...whole,
  accepts: (value) => whole.accepts(asNumber(value as Index)),
});
const LENGTH = orBigint(rule.integer(0));

/** Options of `linspace`. */
interface LinspaceOptions<Spec, Retstep> extends DtypeOption<Spec> {
  /** The number of values, 50 by default. */
  num?: Index;
  /** With `false`, the values stop one step short of `stop`. */
  endpoint?: boolean;
  /** Gives `[values, step]`. */
  retstep?: Retstep;
}

/** `num` evenly spaced values from `start` to `stop`, float64 by default. An integer dtype rounds them down. */
export function linspace<const Spec extends DtypeLike = 'f8', Retstep extends boolean = false>(
  start: number | bigint,
  stop: number | bigint,
  ...rest: [options?: LinspaceOptions<Spec, Retstep>] | [num: Index, options?: LinspaceOptions<Spec, Retstep>]
): Retstep extends true ? [values: NDArrayOf<Spec>, step: number] : NDArrayOf<Spec> {
  checkValue('start', start, NUMBER);
  checkValue('stop', stop, NUMBER);
  const {
    num = 50,
    endpoint = true,
    ...options
  } = namedArguments<LinspaceOptions<DtypeLike, boolean>>(rest, ['num'], {
    num: LENGTH,
    endpoint: rule.boolean,
    retstep: rule.boolean,
    dtype: rule.anything,
  });
  const dtype = toDtype(options.dtype ?? 'f8');
  const result = zeros(num);
  const values = result.toTypedArray();
  const [first, last] = [Number(start), Number(stop)];
  const steps = endpoint ? values.length - 1 : values.length;
  const span = last - first;
  const step = steps > 0 ? span / steps : NaN;
  for (let index = 0; index < values.length; index++) {
    // A step of 0 may be one too small to hold, whose multiples are not.
    values[index] = first + (steps === 0 ? 0 * span : step === 0 ? (index / steps) * span : index * step);
  }
  if (endpoint && steps > 0) values[steps] = last;
  if ('iu'.includes(dtype.kind))
    for (let index = 0; index < values.length; index++) values[index] = Math.floor(values[index]);
  const converted = result.astype(dtype, { copy: false });
  return (options.retstep ? [converted, step] : converted) as never;
}

/** Options of `eye`. */
interface EyeOptions<Spec> extends DtypeOption<Spec> {
  /** The number of columns; by default that of the rows. */
  M?: Index;
  /** Which diagonal: 0, the default, is the main one, 1 the next above it and -1 the next below. */
  k?: Index;
}

/** A matrix of `N` rows, with ones on a diagonal and zeros elsewhere; float64 by default. */
export function eye<const Spec extends DtypeLike = 'f8'>(
  N: Index,
  ...rest:
    | [options?: EyeOptions<Spec>]
    | [M: Index, options?: EyeOptions<Spec>]
    | [M: Index, k: Index, options?: EyeOptions<Spec>]
): NDArrayOf<Spec> {
  checkValue('N', N, LENGTH);
  const {
    M = N,
    k = 0,
    dtype,
  } = namedArguments<EyeOptions<Spec>>(rest, ['M', 'k'], {
    M: LENGTH,
    k: orBigint({ expects: 'a whole number', accepts: Number.isInteger }),
    dtype: rule.anything,
  });
  const result = zeros([N, M], { dtype });
  const [rows, columns] = result.shape;
  const shift = asNumber(k);
  for (let row = Math.max(-shift, 0); row < rows && row + shift < columns; row++)
    result.set([row, row + shift], 1);
  return result;
}
