import { QUANTILE_RULES } from '@strida/kernels';
import { checkOptions, invalidArgument, rule, StridaError, typeMismatch } from '@strida/runtime';
import { allocateStrided } from '../array/allocate.ts';
import { assigning } from '../array/from-values.ts';
import { shapeMismatch, sizeOf } from '../array/shape.ts';
import type { StridedArray } from '../array/strided.ts';
import { typedArrayOn } from '../array/typed-arrays.ts';
import { calculatePair } from '../compute/calculate.ts';
import { runHere } from '../compute/computation.ts';
import { castHere } from '../compute/copying.ts';
import { numbersOf } from '../compute/mapping.ts';
import { AXIS_RULES, plainIfScalar, type AxisOptions } from '../compute/reductions.ts';
import { promoteTypes } from '../dtype/casting.ts';
import { toDtype, type Dtype } from '../dtype/dtype.ts';
import { blocksOf, linesOf, partOf, reshaped, transposed, type Lines } from './lines.ts';
import { BLOCK_ITEMS, workingDtype, Workspace } from './workspace.ts';

type QuantileRule = (typeof QUANTILE_RULES)[number];
/** The kernel's rule, and for a continuous one Hyndman and Fan's two constants. */
type Method = readonly [rule: QuantileRule, alpha?: number, beta?: number];

const METHODS = {
  linear: ['linear'],
  lower: ['lower'],
  higher: ['higher'],
  nearest: ['nearest'],
  midpoint: ['midpoint'],
  inverted_cdf: ['inverted_cdf'],
  averaged_inverted_cdf: ['averaged_inverted_cdf'],
  closest_observation: ['closest_observation'],
  interpolated_inverted_cdf: ['continuous', 0, 1],
  hazen: ['continuous', 1 / 2, 1 / 2],
  weibull: ['continuous', 0, 0],
  median_unbiased: ['continuous', 1 / 3, 1 / 3],
  normal_unbiased: ['continuous', 3 / 8, 3 / 8],
} as const;

/** Options of `quantile`, `percentile` and their twins. */
export interface QuantileOptions extends AxisOptions {
  /** What to give for a quantile that falls between two items; `'linear'` by default. */
  method?: keyof typeof METHODS;
}

const RULES = { ...AXIS_RULES, method: rule.oneOf(...Object.keys(METHODS)) };
// A whole line lies in the kernel's memory, which ends at 4 GiB.
const MOST_LINE_BYTES = 2 ** 32 - 2 ** 26;

function picksAnItem([name]: Method): boolean {
  return QUANTILE_RULES.indexOf(name) < QUANTILE_RULES.indexOf('median');
}

/** The result has the axes of `q` first. */
function findQuantiles(
  name: string,
  lines: Lines,
  q: StridedArray,
  method: Method,
  dtype: Dtype,
): StridedArray {
  const { items, length, shape } = lines;
  const working = workingDtype(items.dtype);
  if (length * working.itemsize > MOST_LINE_BYTES) {
    const most = MOST_LINE_BYTES / working.itemsize;
    throw new StridaError(
      'LIMIT_EXCEEDED',
      `${name} takes at most ${most} items for one result, not ${length}.`,
    );
  }
  const result = allocateStrided([...q.shape, ...shape], dtype);
  if (length === 0) runHere(assigning(result, NaN));
  if (length === 0 || result.size === 0) return result;

  const linesInBlock = Math.max(Math.floor(BLOCK_ITEMS / Math.max(length, q.size)), 1);
  const outDtype = picksAnItem(method)
    ? working
    : items.dtype.kind === 'f'
      ? workingDtype(dtype)
      : toDtype('f8');
  const space = new Workspace();
  const [qs, ranks] = [0, 1].map(() => space.take(q.size, toDtype('f8')));
  const out = space.take(linesInBlock * q.size, outDtype);
  const input = space.take(linesInBlock * length, working);
  qs.load(q);
  const [ruleName, alpha = 0, beta = 0] = method;
  const how = [
    input.type,
    out.type,
    QUANTILE_RULES.indexOf(ruleName),
    alpha,
    beta,
    name.startsWith('nan'),
  ] as const;
  const byLine = transposed(reshaped(result, [q.size, sizeOf(shape)]));
  let done = 0;
  for (const [block] of blocksOf([items], linesInBlock * length)) {
    const count = block.size / length;
    input.load(block);
    space.call.findQuantiles(...how, input.at, length, count, qs.at, q.size, ranks.at, out.at);
    out.store(partOf(byLine, 0, done, count));
    done += count;
  }
  return result;
}

function floatsOf({ dtype }: StridedArray): Dtype {
  return dtype.kind === 'f' ? dtype.newbyteorder('=') : toDtype('f8');
}

export function medianOf(name: 'median' | 'nanmedian', values: unknown, options: AxisOptions = {}): unknown {
  checkOptions(options, AXIS_RULES);
  const a = numbersOf(name, values);
  return plainIfScalar(
    findQuantiles(name, linesOf(a, options), numbersOf(name, 0.5), ['median'], floatsOf(a)),
  );
}

/** `q` as shares of 1, in float64. */
function checkedShares(name: string, q: StridedArray): StridedArray {
  const whole = name.endsWith('percentile') ? 100 : 1;
  const shares = calculatePair('divide', castHere(q, 'f8'), whole);
  const wrong = (typedArrayOn(shares) as Float64Array).findIndex((share) => !(share >= 0 && share <= 1));
  if (wrong < 0) return shares;
  const found = plainIfScalar(reshaped(partOf(reshaped(q, [q.size]), 0, wrong, 1), [])) as number;
  const advice =
    whole === 1 && found > 1 ? ` For 0 to 100, call ${name.replace('quantile', 'percentile')}.` : '';
  throw invalidArgument(`${name} takes q from 0 to ${whole}, not ${found}.${advice}`);
}

export function quantilesOf(
  name: 'quantile' | 'percentile' | 'nanquantile' | 'nanpercentile',
  values: unknown,
  given: unknown,
  options: QuantileOptions = {},
): unknown {
  checkOptions(options, RULES);
  const a = numbersOf(name, values);
  if (given === undefined || given?.constructor === Object)
    throw invalidArgument(`${name} takes q, a number or a list of numbers, as its second argument.`);
  const q = numbersOf(`The q of ${name}`, given);
  const method: Method = METHODS[options.method ?? 'linear'];
  if (a.dtype.kind === 'b' && !picksAnItem(method))
    throw typeMismatch(
      `${name} cannot interpolate between booleans. Convert with astype, or set method to 'nearest'.`,
    );
  const lines = linesOf(a, options);
  const isEmpty = lines.length === 0;
  if (isEmpty && !name.startsWith('nan')) throw shapeMismatch(`There is no ${name} of no items.`);
  // A plain number takes the precision of the array beside it.
  const between = typeof given === 'object' ? promoteTypes(floatsOf(a), floatsOf(q)) : floatsOf(a);
  const dtype = isEmpty ? floatsOf(a) : picksAnItem(method) ? a.dtype.newbyteorder('=') : between;
  return plainIfScalar(findQuantiles(name, lines, checkedShares(name, q), method, dtype));
}
