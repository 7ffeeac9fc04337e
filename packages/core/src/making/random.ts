/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import {
  asNumber,
  checkOptions,
  checkValue,
  invalidArgument,
  makeMethodsStrict,
  plural,
  rule,
  shown,
  strict,
  type Rule,
} from '@strida/runtime';
import { asarray, type DtypeOption } from '../array/creation.ts';
import { existingArray } from '../array/from-values.ts';
import { arrayOf, NDArray, type ArrayLike, type NDArrayOf } from '../array/ndarray.ts';
import {
  AXIS,
  checkedAxis,
  checkedShape,
  sizeOf,
  type Index,
  type Shape,
  type ShapeLike,
} from '../array/shape.ts';
import type { TypedArray } from '../array/typed-arrays.ts';
import { toDtype, type DtypeLike } from '../dtype/dtype.ts';
import type { ValueOf } from '../dtype/value-of.ts';
import { namedArguments } from './arguments.ts';
import { floats, integers, NORMAL, UNIFORM, unitFloats } from './distributions.ts';
import { RandomBits, seededState } from './random-bits.ts';
import {
  anyPlaces,
  checkedChances,
  distinctPlaces,
  distinctWeightedPlaces,
  weightedPlaces,
} from './sampling.ts';

interface SizeOption {
  /** The shape of the result. Without it, plain arguments give one plain value. */
  size?: ShapeLike;
}

interface RandomOptions<Spec> extends SizeOption, DtypeOption<Spec> {}

interface IntegersOptions<Spec, Bound> extends SizeOption, DtypeOption<Spec> {
  /** The end of the range. Without it, the range is from 0 up to `low`. */
  high?: Bound;
  /** Lets the end of the range be drawn too. */
  endpoint?: boolean;
}

interface NormalOptions<Parameter> extends SizeOption {
  /** The mean, 0 by default. */
  loc?: Parameter;
  /** The standard deviation, 1 by default. */
  scale?: Parameter;
}

interface UniformOptions<Parameter> extends SizeOption {
  /** The start of the range, 0 by default. */
  low?: Parameter;
  /** The end of the range, 1 by default. */
  high?: Parameter;
}

interface AxisOption {
  /** The axis to draw along, 0 by default. */
  axis?: number;
}

interface ChoiceOptions extends SizeOption, AxisOption {
  /** With `false`, no item is drawn twice. */
  replace?: boolean;
  /** Each item's chance; they must add up to 1. All are equal by default. */
  p?: ArrayLike;
}

/** One number, or one for each item of the result. */
type Numbers = Index | NDArray | TypedArray | readonly unknown[];
type Unsized<Options> = Options & { size?: undefined };
/** The arguments of a distribution that has two parameters. */
type Two<Parameter, Options> =
  | [options?: Options]
  | [first: Parameter, options?: Options]
  | [first: Parameter, second: Parameter, options?: Options];
type TwoAndSize<Options> =
  Two<Numbers, Options> | [first: Numbers, second: Numbers, size: ShapeLike, options?: Options];
type SizeAnd<Options> = [options: Options] | [size: ShapeLike, options?: Options];

const { anything } = rule;
const POPULATION: Rule = {
  expects: 'an array with at least one axis, or a whole number from 0 to 2^53 - 1',
  accepts: (value) =>
    typeof value === 'object' ? arrayOf(value).ndim > 0 : rule.integer(0).accepts(asNumber(value as Index)),
};

/** The items to draw from, and their number. A number `n` stands for `arange(n)`, which is never made. */
function populationOf(given: unknown, axis: number): { items?: NDArray; length: number } {
  const items = typeof given === 'object' ? arrayOf(given) : undefined;
  checkValue('What is drawn from', items ?? given, POPULATION);
  const shape = items?.shape ?? [asNumber(given as Index)];
  return { items, length: shape[checkedAxis(axis, shape.length)] };
}

function itemsAt(items: NDArray | undefined, places: Float64Array, shape: Shape, axis: number): unknown {
  const indices = asarray(places).reshape(shape).astype('i8');
  return items ? items.take(indices, { axis }) : indices;
}

const plainUnlessSized = (result: unknown, size: ShapeLike | undefined): unknown =>
  size === undefined && result instanceof NDArray && result.ndim === 0 ? result.get() : result;

/** A stream of random numbers, from `random.defaultRng`. It is not for keys or passwords. */
export class RandomGenerator {
  readonly #bits: RandomBits;

  /** @internal */
  constructor(state: Int32Array) {
    this.#bits = new RandomBits(state);
  }

  /** A float from 0 up to, but never, 1. */
  random(options?: Unsized<RandomOptions<DtypeLike>>): number;
  /** Floats from 0 up to, but never, 1: float64 by default, or float32. */
  random<const Spec extends DtypeLike = 'f8'>(...args: SizeAnd<RandomOptions<Spec>>): NDArrayOf<Spec>;
  random(...args: unknown[]): unknown {
    const rules = { size: anything, dtype: anything };
    const { size, dtype = 'f8' } = namedArguments<RandomOptions<DtypeLike>>(args, ['size'], rules);
    return unitFloats(this.#bits, toDtype(dtype), size);
  }

  /** An integer from `low` up to `high`, or from 0 up to `low`. It is int64 by default, and so a bigint. */
  integers<const Spec extends DtypeLike = 'i8'>(
    low: Index,
    ...rest:
      | [options?: Unsized<IntegersOptions<Spec, Index>>]
      | [high: Index, options?: Unsized<IntegersOptions<Spec, Index>>]
  ): ValueOf<Spec>;
  /** Integers from `low` up to `high`, or from 0 up to `low`; int64 by default. */
  integers<const Spec extends DtypeLike = 'i8'>(
    low: Numbers,
    ...rest:
      | [options?: IntegersOptions<Spec, Numbers>]
      | [high: Numbers, options?: IntegersOptions<Spec, Numbers>]
      | [high: Numbers, size: ShapeLike, options?: IntegersOptions<Spec, Numbers>]
  ): NDArrayOf<Spec>;
  integers(first: unknown, ...rest: unknown[]): unknown {
    const rules = { high: anything, size: anything, dtype: anything, endpoint: rule.boolean };
    const options = namedArguments<IntegersOptions<DtypeLike, unknown>>(rest, ['high', 'size'], rules);
    const { size, dtype = 'i8', endpoint = false } = options;
    const [low, high] = options.high === undefined ? [0, first] : [first, options.high];
    return plainUnlessSized(integers(this.#bits, { low, high, endpoint, dtype: toDtype(dtype) }, size), size);
  }

  /** A normal value with the mean `loc` and the standard deviation `scale`. */
  normal(...args: Two<Index, Unsized<NormalOptions<Index>>>): number;
  /** Normal values with the mean `loc` and the standard deviation `scale`. */
  normal(...args: TwoAndSize<NormalOptions<Numbers>>): NDArrayOf<'f8'>;
  normal(...args: unknown[]): unknown {
    const rules = { loc: anything, scale: anything, size: anything };
    const {
      loc = 0,
      scale = 1,
      size,
    } = namedArguments<NormalOptions<unknown>>(args, ['loc', 'scale', 'size'], rules);
    return plainUnlessSized(floats(this.#bits, NORMAL, [loc, scale], size), size);
  }

  /** A float from `low` up to `high`. */
  uniform(...args: Two<Index, Unsized<UniformOptions<Index>>>): number;
  /** Floats spread evenly from `low` up to `high`. */
  uniform(...args: TwoAndSize<UniformOptions<Numbers>>): NDArrayOf<'f8'>;
  uniform(...args: unknown[]): unknown {
    const rules = { low: anything, high: anything, size: anything };
    const {
      low = 0,
      high = 1,
      size,
    } = namedArguments<UniformOptions<unknown>>(args, ['low', 'high', 'size'], rules);
    return plainUnlessSized(floats(this.#bits, UNIFORM, [low, high], size), size);
  }

  /** One of the integers below `a`. */
  choice(a: Index, options?: Unsized<ChoiceOptions>): bigint;
  /** A sample of the integers below `a`. */
  choice(a: Index, ...rest: SizeAnd<ChoiceOptions>): NDArrayOf<'i8'>;
  /** One of the items, or one of a matrix's rows. */
  choice(a: ArrayLike, options?: Unsized<ChoiceOptions>): any;
  /** A sample of the items, or of a matrix's rows. */
  choice<Value = any, Stored = any>(
    a: NDArray<Value, Stored> | ArrayLike,
    ...rest: SizeAnd<ChoiceOptions>
  ): NDArray<Value, Stored>;
  choice(a: unknown, ...rest: unknown[]): unknown {
    const rules = { size: anything, replace: rule.boolean, p: anything, axis: AXIS };
    const { size, replace = true, p, axis = 0 } = namedArguments<ChoiceOptions>(rest, ['size'], rules);
    const { items, length } = populationOf(a, axis);
    const shape = size === undefined ? [] : checkedShape(size);
    const count = sizeOf(shape);
    if (count > 0 && length === 0) throw invalidArgument('choice has no items to draw from.');
    if (count > length && !replace)
      throw invalidArgument(
        `With replace: false, choice cannot draw ${count} from ${plural(length, 'item')}.`,
      );
    const places =
      p === undefined
        ? (replace ? anyPlaces : distinctPlaces)(this.#bits, length, count)
        : (replace ? weightedPlaces : distinctWeightedPlaces)(this.#bits, checkedChances(p, length), count);
    if (size === undefined && !items) return BigInt(places[0]);
    // A record is a live object, and so must come from a copy.
    if (size === undefined && items?.ndim === 1 && !items.dtype.names) return items.get(places[0]);
    return plainUnlessSized(itemsAt(items, places, shape, axis), size);
  }

  /** The integers below `x` in a random order. */
  permutation(x: Index, options?: AxisOption): NDArrayOf<'i8'>;
  /** A copy with the items, or a matrix's rows, in a random order. */
  permutation<Value = any, Stored = any>(
    x: NDArray<Value, Stored> | ArrayLike,
    options?: AxisOption,
  ): NDArray<Value, Stored>;
  permutation(x: unknown, options: AxisOption = {}): unknown {
    checkOptions(options, { axis: AXIS });
    const { axis = 0 } = options;
    const { items, length } = populationOf(x, axis);
    return itemsAt(items, distinctPlaces(this.#bits, length, length), [length], axis);
  }

  /** Puts the items, or a matrix's rows, in a random order, in place. */
  shuffle(x: NDArray | TypedArray | unknown[], options: AxisOption = {}): void {
    if (existingArray(x)) return void arrayOf(x).assign(this.permutation(x, options));
    if (!Array.isArray(x))
      throw invalidArgument(`shuffle takes an array, a typed array or a list, not ${shown(x)}.`);
    const items = [...x];
    const order = this.permutation(x.length, options).astype('f8').toTypedArray();
    order.forEach((place, at) => (x[at] = items[place]));
  }
}

makeMethodsStrict(RandomGenerator.prototype, {
  random: 2,
  integers: 4,
  normal: 4,
  uniform: 4,
  choice: 3,
  permutation: 2,
  shuffle: 2,
});

const isSeed = (value: unknown): boolean =>
  typeof value === 'bigint' ? value >= 0n : rule.integer(0).accepts(value);
const SEED: Rule = {
  expects: 'a whole number of 0 or more (a bigint past 2^53), or a list of those',
  accepts: (value) => (Array.isArray(value) ? value.every(isSeed) : isSeed(value)),
};

function defaultRng(seed?: Index | readonly Index[] | RandomGenerator | null): RandomGenerator {
  if (seed instanceof RandomGenerator) return seed;
  if (seed === undefined || seed === null)
    return new RandomGenerator(crypto.getRandomValues(new Int32Array(4)));
  checkValue('The seed', seed, SEED);
  return new RandomGenerator(seededState([seed].flat().map(BigInt)));
}

/** NumPy's `random` module. */
interface Random {
  /**
   * A generator that gives the same numbers whenever it has the same seed, though not NumPy's numbers.
   * With no seed, it starts from the system's entropy. A generator comes back as it is.
   */
  defaultRng: typeof defaultRng;
}

/** Random numbers. */
export const random: Readonly<Random> = Object.freeze({
  defaultRng: strict('random.defaultRng', defaultRng, 1),
});
