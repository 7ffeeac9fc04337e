// Random floats and integers. Each parameter is one value, or an array that broadcasts to the result.
import { invalidArgument, shown, StridaError, typeMismatch } from '@strida/runtime';
import { broadcastTo, zeros } from '../array/creation.ts';
import { allocateArray, arrayOf, type NDArray, type Scalar } from '../array/ndarray.ts';
import { broadcastShape, checkedShape, type Shape, type ShapeLike } from '../array/shape.ts';
import type { Dtype } from '../dtype/dtype.ts';
import { isNumeric } from '../dtype/kinds.ts';
import type { RandomBits } from './random-bits.ts';

function resultShape(size: ShapeLike | undefined, parameters: readonly NDArray[]): Shape {
  return size === undefined ? broadcastShape(parameters.map(({ shape }) => shape)) : checkedShape(size);
}

/** A parameter for each item of the result, or just the one that serves them all. */
function spread<Parameter extends NDArray>(parameter: Parameter, shape: Shape): Parameter {
  const broadcast = broadcastTo(parameter, shape);
  return parameter.size === 1 ? parameter : (broadcast as Parameter);
}

export function floatsOf(name: string, value: unknown): NDArray {
  const a = arrayOf(value);
  if (!isNumeric(a.dtype)) throw typeMismatch(`${name} must be a number or numbers, not ${shown(value)}.`);
  return a.astype('f8', { copy: false });
}

export function unitFloats(bits: RandomBits, dtype: Dtype, size?: ShapeLike): NDArray | number {
  if (!dtype.equals('f8') && !dtype.equals('f4'))
    throw typeMismatch(`random gives float64 or float32, not ${String(dtype)}. Call astype on its result.`);
  if (size === undefined) return dtype.itemsize === 4 ? bits.float32() : bits.float64();
  const result = allocateArray(checkedShape(size), dtype);
  const values = result.toTypedArray();
  if (values instanceof Float32Array) for (let at = 0; at < values.length; at++) values[at] = bits.float32();
  else UNIFORM.fill(bits, values as Float64Array);
  return result;
}

const parameterAt = (values: Float64Array, at: number): number => values[values.length > 1 ? at : 0];

/** Standard values, stretched and then shifted by the first of two parameters. */
interface Distribution {
  names: [string, string];
  /** The stretch for these parameters, if they are valid. */
  stretch(first: number, second: number): number;
  /** Each has its own loop, since a shared one would box every value. */
  fill(bits: RandomBits, values: Float64Array): void;
}

export const NORMAL: Distribution = {
  names: ['loc', 'scale'],
  stretch(_, scale) {
    if (scale < 0) throw invalidArgument(`scale must be 0 or more, not ${scale}.`);
    return scale;
  },
  fill: (bits, values) => bits.fillNormal(values),
};

export const UNIFORM: Distribution = {
  names: ['low', 'high'],
  stretch(low, high) {
    if (high >= low && Number.isFinite(high - low)) return high - low;
    throw invalidArgument(`high - low must be finite and 0 or more, but low is ${low} and high is ${high}.`);
  },
  fill(bits, values) {
    for (let at = 0; at < values.length; at++) values[at] = bits.float64();
  },
};

const ONE_FLOAT = new Float64Array(1);

export function floats(
  bits: RandomBits,
  distribution: Distribution,
  given: [unknown, unknown],
  size?: ShapeLike,
): NDArray | number {
  const [first, second] = given;
  if (size === undefined && typeof first === 'number' && typeof second === 'number') {
    const stretch = distribution.stretch(first, second);
    distribution.fill(bits, ONE_FLOAT);
    return first + stretch * ONE_FLOAT[0];
  }
  const parameters = given.map((value, at) => floatsOf(distribution.names[at], value));
  const result = zeros(resultShape(size, parameters));
  const [firsts, seconds] = parameters.map(
    (each) => spread(each, result.shape).toTypedArray() as Float64Array,
  );
  const stretches = new Float64Array(firsts.length === 1 ? seconds.length : firsts.length);
  for (let at = 0; at < stretches.length; at++)
    stretches[at] = distribution.stretch(parameterAt(firsts, at), parameterAt(seconds, at));
  const values = result.toTypedArray();
  distribution.fill(bits, values);
  for (let at = 0; at < values.length; at++)
    values[at] = parameterAt(firsts, at) + parameterAt(stretches, at) * values[at];
  return result;
}

/** The arguments of `integers`. */
interface IntegerRange {
  low: unknown;
  high: unknown;
  endpoint: boolean;
  dtype: Dtype;
}

function wholeNumber(bound: unknown): bigint {
  if (typeof bound === 'bigint' || Number.isInteger(bound)) return BigInt(bound as number);
  throw invalidArgument(`low and high must be whole numbers, not ${shown(bound)}.`);
}

/** The least value that may be drawn, and how far the greatest is above it. */
function leastAndSpan({ low, high, endpoint, dtype }: IntegerRange): [least: bigint, span: bigint] {
  const [least, stop] = [wholeNumber(low), wholeNumber(high)];
  const greatest = endpoint ? stop : stop - 1n;
  if (greatest < least) {
    throw invalidArgument(
      `low must be ${endpoint ? 'at most' : 'less than'} high, but low is ${least} and high is ${stop}.`,
    );
  }
  const width = dtype.kind === 'b' ? 1 : 8 * dtype.itemsize;
  for (const end of [least, greatest]) {
    if (end !== (dtype.kind === 'i' ? BigInt.asIntN(width, end) : BigInt.asUintN(width, end)))
      throw new StridaError(
        'OUT_OF_RANGE',
        `${dtype.name} cannot hold ${end}. Change the range or the dtype.`,
      );
  }
  return [least, greatest - least];
}

/** Each range as a record of 16 bytes: its least value and its span. */
function rangesOf(range: IntegerRange): NDArray {
  // A plain bound stays out of an array, since 2n ** 64n fits in none.
  const bounds = [range.low, range.high].map((bound) => arrayOf(typeof bound === 'object' ? bound : 0));
  const ranges = zeros(resultShape(undefined, bounds), { dtype: 'V16' });
  const [lows, highs] = bounds.map((bound) => broadcastTo(bound, ranges.shape).ravel());
  const pairs = new BigUint64Array(ranges.buffer, ranges.offset, 2 * ranges.size);
  for (let at = 0; at < ranges.size; at++) {
    const low: unknown = typeof range.low === 'object' ? lows.get(at) : range.low;
    const high: unknown = typeof range.high === 'object' ? highs.get(at) : range.high;
    pairs.set(leastAndSpan({ ...range, low, high }), 2 * at);
  }
  return ranges;
}

/** 64-bit values as pairs of words, the low one first. A range is four words, and `step` leads to the next. */
function fillWide(bits: RandomBits, words: Uint32Array, ranges: Uint32Array, step: number): void {
  for (let at = 0, range = 0; at < words.length; at += 2, range += step) {
    const lowSpan = ranges[range + 2];
    const highSpan = ranges[range + 3];
    let high = 0;
    let low: number;
    if (highSpan === 0) low = bits.wordUpTo(lowSpan);
    else {
      do {
        high = bits.wordUpTo(highSpan);
        low = bits.word();
      } while (high === highSpan && low > lowSpan);
    }
    const sum = ranges[range] + low;
    words[at] = sum;
    words[at + 1] = ranges[range + 1] + high + Number(sum > 0xffffffff);
  }
}

// A range, and then the value that is drawn from it.
const scratch = new BigUint64Array(3);
const [SCRATCH_RANGE, SCRATCH_VALUE] = [
  new Uint32Array(scratch.buffer, 0, 4),
  new Uint32Array(scratch.buffer, 16),
];

/** For a call in a user's loop, which should not pay for an array. */
function oneInteger(bits: RandomBits, range: IntegerRange): Scalar {
  const [least, span] = leastAndSpan(range);
  scratch[1] = span;
  fillWide(bits, SCRATCH_VALUE, SCRATCH_RANGE, 0);
  const value = least + scratch[2];
  return range.dtype.itemsize === 8 ? value : range.dtype.kind === 'b' ? value > 0n : Number(value);
}

export function integers(bits: RandomBits, range: IntegerRange, size?: ShapeLike): NDArray | Scalar {
  const { dtype } = range;
  if (!'biu'.includes(dtype.kind) || !dtype.isnative)
    throw typeMismatch(
      `integers gives native integers or booleans, not ${String(dtype)}. Call astype on its result.`,
    );
  if (size === undefined && typeof range.low !== 'object' && typeof range.high !== 'object')
    return oneInteger(bits, range);
  const given = rangesOf(range);
  const result = allocateArray(resultShape(size, [given]), dtype);
  const wordsOf = (a: NDArray): Uint32Array => a.ravel().view('u4').toTypedArray();
  const ranges = wordsOf(spread(given, result.shape));
  const step = given.size === 1 ? 0 : 4;
  if (dtype.itemsize === 8) fillWide(bits, wordsOf(result), ranges, step);
  else {
    // The typed array keeps the low bits, which is right for negative values too.
    const values = result.toTypedArray();
    for (let at = 0; at < values.length; at++)
      values[at] = ranges[at * step] + bits.wordUpTo(ranges[at * step + 2]);
  }
  return result;
}
