import { NUMBER_CODES } from '@strida/kernels';
import {
  asNumber,
  checkOptions,
  checkValue,
  invalidArgument,
  rule,
  StridaError,
  typeMismatch,
  type Rules,
} from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import type { ArrayLike } from '../array/ndarray.ts';
import { sameShape, shapeMismatch, shapeText, type Index } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { calculatePair } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { castHere, flattened } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import { summing } from '../compute/reductions.ts';
import { toDtype } from '../dtype/dtype.ts';
import { checkedEdges, equalEdges, valueRange } from './bin-edges.ts';
import { blocksOf, partOf } from './lines.ts';
import { BLOCK_ITEMS, comparedDtype, Workspace } from './workspace.ts';

/** Options of `histogram`. */
export interface HistogramOptions {
  /** The number of equal bins, 10 by default, or the edges of the bins in rising order. */
  bins?: ArrayLike;
  /** The outer edges of equal bins; by default the least and the greatest value. */
  range?: readonly [Index, Index];
  /** What each value adds to its bin in place of 1. */
  weights?: ArrayLike;
  /** Scales the result so that its integral over the bins is 1. */
  density?: boolean;
}

/** Options of `bincount`. */
export interface BincountOptions {
  /** What each value adds to its bin in place of 1. */
  weights?: ArrayLike;
  /** The least number of bins. */
  minlength?: Index;
}

const isFiniteNumber = (value: unknown): boolean => Number.isFinite(asNumber(value as Index));
const HISTOGRAM_RULES: Rules<HistogramOptions> = {
  bins: {
    expects: 'a number of bins or a list of edges',
    accepts: (value) => typeof value !== 'string' && typeof value !== 'boolean' && value !== null,
  },
  range: {
    expects: 'two finite numbers, [low, high]',
    accepts: (value) => Array.isArray(value) && value.length === 2 && value.every(isFiniteNumber),
  },
  weights: rule.anything,
  density: rule.boolean,
};
// The kernel's memory ends at 4 GiB, and holds up to three doubles for each bin.
const MOST_BINS = 2 ** 27;
// NumPy adds up the weights of so many items before it adds them to the totals.
const WEIGHT_BLOCK_ITEMS = 65536;

/** The values and their weights, if there are any, each with one axis. */
function withWeights(name: string, a: StridedArray, given: unknown): StridedArray[] {
  if (given === undefined) return [flattened(a)];
  const weights = numbersOf(`The weights option of ${name}`, given);
  if (sameShape(a.shape, weights.shape)) return [a, weights].map(flattened);
  throw shapeMismatch(
    `${name} needs a weight for each value, but the weights have the shape ${shapeText(weights.shape)} and the values ${shapeText(a.shape)}.`,
  );
}

function countInBins(arrays: StridedArray[], edges: StridedArray, areEqual: boolean): StridedArray {
  const [a, weights] = arrays;
  const bins = edges.size - 1;
  const result = allocateStrided([bins], weights?.dtype.newbyteorder('=') ?? toDtype('i8'));
  if (bins === 0) return result;
  const compared = comparedDtype(a.dtype, edges.dtype);
  const isFloat = result.dtype.kind === 'f';
  const summed = toDtype(isFloat ? 'f8' : 'i8');
  const space = new Workspace();
  const [items, bounds] = [WEIGHT_BLOCK_ITEMS, edges.size].map((size) => space.take(size, compared));
  const found = space.take(WEIGHT_BLOCK_ITEMS, toDtype('i4'));
  // The sum after the last bin's takes what lies outside.
  const [addends, sums] = [WEIGHT_BLOCK_ITEMS, bins + 1].map((size) => space.take(size, summed));
  const totals = isFloat ? space.take(bins, summed) : sums;
  bounds.load(edges);
  sums.clear(bins);
  totals.clear(bins);
  for (const [block, weighed] of blocksOf(arrays, WEIGHT_BLOCK_ITEMS)) {
    items.load(block);
    if (areEqual) space.call.findEqualBins(items.at, block.size, bounds.at, bins, found.at);
    else space.call.findBins(items.type, items.at, block.size, bounds.at, bins, found.at);
    if (weighed) addends.load(weighed);
    space.call.tally(sums.type, found.at, block.size, weighed ? addends.at : 0, sums.at);
    if (isFloat) space.call.addSums(NUMBER_CODES[`f${result.itemsize}`], sums.at, bins, totals.at);
  }
  totals.store(result);
  return result;
}

function densities(counts: StridedArray, edges: StridedArray): StridedArray {
  // The gap between two narrow integers may not fit their type.
  const wide = edges.dtype.kind !== 'f' && edges.itemsize < 8 ? castHere(edges, 'i8') : edges;
  const widths = calculatePair('subtract', partOf(wide, 0, 1, counts.size), partOf(wide, 0, 0, counts.size));
  const perUnit = calculatePair('divide', counts, castHere(widths, 'f8'));
  return calculatePair('divide', perUnit, runHere(summing(counts, {})));
}

export function histogramOf(values: unknown, options: HistogramOptions = {}): [StridedArray, StridedArray] {
  checkOptions(options, HISTOGRAM_RULES);
  const { bins = 10, range, density } = options;
  const arrays = withWeights('histogram', numbersOf('histogram', values), options.weights);
  const areEqual = typeof bins !== 'object';
  if (areEqual) checkValue('bins', asNumber(bins as Index), rule.integer(1, MOST_BINS));
  else if (range)
    throw invalidArgument('histogram cannot use range when bins lists the edges. Give only one of them.');
  const edges = areEqual ? equalEdges(arrays[0], Number(bins), range) : checkedEdges(bins);
  const counts = countInBins(arrays, edges, areEqual);
  return [density ? densities(counts, edges) : counts, edges];
}

export function binCounts(values: unknown, options: BincountOptions = {}): StridedArray {
  checkOptions(options, { weights: rule.anything, minlength: rule.anything });
  const minlength = options.minlength === undefined ? 0 : asNumber(options.minlength);
  checkValue('minlength', minlength, rule.integer(0));
  const a = numbersOf('bincount', values);
  if (a.ndim !== 1)
    throw shapeMismatch(`bincount takes one axis, not the shape ${shapeText(a.shape)}. Call ravel() first.`);
  // An empty list has no item to say that it is one of integers.
  if (a.dtype.kind === 'f' && a.size > 0)
    throw typeMismatch(
      `bincount needs integers, not ${String(a.dtype)}. Convert with astype, or call histogram.`,
    );
  const arrays = withWeights('bincount', a, options.weights);
  const [least, greatest] = a.size > 0 ? valueRange(a) : [0, -1];
  if (least < 0)
    throw invalidArgument(
      `bincount cannot count ${least}, which is negative. Call unique with returnCounts.`,
    );
  if (greatest >= MOST_BINS) {
    const message = `bincount counts values below ${MOST_BINS}, not ${greatest}. Call unique with returnCounts.`;
    throw new StridaError('LIMIT_EXCEEDED', message);
  }
  const result = allocateStrided(
    [Math.max(greatest + 1, minlength)],
    toDtype(arrays.length > 1 ? 'f8' : 'i8'),
  );
  const space = new Workspace();
  const bins = space.take(BLOCK_ITEMS, toDtype('i4'));
  const [addends, sums] = [BLOCK_ITEMS, greatest + 1].map((size) => space.take(size, result.dtype));
  sums.clear(greatest + 1);
  for (const [block, weighed] of blocksOf(arrays)) {
    bins.load(block);
    if (weighed) addends.load(weighed);
    space.call.tally(sums.type, bins.at, block.size, weighed ? addends.at : 0, sums.at);
  }
  sums.store(partOf(result, 0, 0, greatest + 1));
  return result;
}
