// Random places among `length` items. They are float64, which holds any index without a bigint.
import { invalidArgument, plural } from '@strida/runtime';
import { asarray, zeros } from '../array/creation.ts';
import { arrayOf } from '../array/ndarray.ts';
import { shapeMismatch, shapeText } from '../array/shape.ts';
import { floatsOf } from './distributions.ts';
import type { RandomBits } from './random-bits.ts';

/** A short list is far cheaper outside shared memory. `zeros` refuses a vast one with an error of ours. */
const floats = (length: number): Float64Array =>
  length < 1024 ? new Float64Array(length) : zeros(length).toTypedArray();

export function anyPlaces(bits: RandomBits, length: number, count: number): Float64Array {
  const places = floats(count);
  for (let at = 0; at < count; at++) places[at] = bits.index(length);
  return places;
}

/** The first steps of a Fisher-Yates shuffle. */
function shuffledPlaces(bits: RandomBits, length: number, count: number): Float64Array {
  const places = floats(length);
  for (let at = 0; at < length; at++) places[at] = at;
  for (let at = 0; at < count; at++) {
    const other = at + bits.index(length - at);
    const place = places[other];
    places[other] = places[at];
    places[at] = place;
  }
  return places.subarray(0, count);
}

/** Draws again after a repeat, so that time and memory follow `count` alone. */
function sparsePlaces(bits: RandomBits, length: number, count: number): Float64Array {
  const places = floats(count);
  // A hash set of each place plus 1. The places are random, so they need no hashing.
  const seen = floats(2 * count);
  for (let at = 0; at < count;) {
    const place = bits.index(length);
    let slot = place % seen.length;
    while (seen[slot] !== 0 && seen[slot] !== place + 1) slot = (slot + 1) % seen.length;
    if (seen[slot] === 0) places[at++] = place;
    seen[slot] = place + 1;
  }
  return places;
}

export function distinctPlaces(bits: RandomBits, length: number, count: number): Float64Array {
  // At this ratio the two take the same memory.
  return length > 3 * count ? sparsePlaces(bits, length, count) : shuffledPlaces(bits, length, count);
}

// By item size: the square root of a float's precision, which is NumPy's tolerance.
const TOLERANCES: Record<number, number> = { 2: 2 ** -5, 4: 2 ** -11.5, 8: 2 ** -26 };

export function checkedChances(p: unknown, length: number): Float64Array {
  const given = arrayOf(p);
  if (given.ndim !== 1 || given.size !== length)
    throw shapeMismatch(
      `p must have the shape [${length}], one chance for each item, not ${shapeText(given.shape)}.`,
    );
  const chances = floatsOf('p', given).toTypedArray() as Float64Array;
  let sum = 0;
  for (let at = 0; at < length; at++) {
    if (!(chances[at] >= 0))
      throw invalidArgument(`p[${at}] is ${chances[at]}, but a chance must be 0 or more.`);
    sum += chances[at];
  }
  if (Math.abs(sum - 1) > TOLERANCES[given.dtype.kind === 'f' ? given.itemsize : 8])
    throw invalidArgument(`p must add up to 1, not ${sum}. Divide it by its sum.`);
  return chances;
}

export function weightedPlaces(bits: RandomBits, chances: Float64Array, count: number): Float64Array {
  const ends = floats(chances.length);
  let sum = 0;
  for (let at = 0; at < ends.length; at++) ends[at] = sum += chances[at];
  // The last end becomes exactly 1, so that no draw reaches a trailing item that has no chance.
  for (let at = 0; at < ends.length; at++) ends[at] /= sum;
  const places = floats(count);
  for (let at = 0; at < count; at++) {
    const draw = bits.float64();
    let low = 0;
    for (let high = ends.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle] > draw) high = middle;
      else low = middle + 1;
    }
    places[at] = low;
  }
  return places;
}

/** Each item waits an exponential time at the rate of its chance. They arrive as if drawn one by one. */
export function distinctWeightedPlaces(bits: RandomBits, chances: Float64Array, count: number): Float64Array {
  const possible = chances.reduce((total, chance) => total + Number(chance > 0), 0);
  if (possible < count) {
    throw invalidArgument(
      `p gives a chance to only ${plural(possible, 'item')}, so ${count} cannot be drawn with replace: false.`,
    );
  }
  // As logarithms, since the wait of a tiny chance would overflow.
  const waits = chances.map((chance) =>
    chance > 0 ? Math.log(-Math.log(1 - bits.float64())) - Math.log(chance) : Infinity,
  );
  return asarray(waits).argsort().slice(`:${count}`).astype('f8').toTypedArray();
}
