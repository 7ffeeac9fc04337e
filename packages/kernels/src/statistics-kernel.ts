import type StatisticsExports from '#wasm/statistics';
import { Kernel } from './wasm.ts';

/** The flags of `findExtremes`. */
export const ExtremeFlag = { greatest: 1, skipsMissing: 2, dates: 4 } as const;

/** How a quantile's place is found; a rule's code is its place here. Those before 'median' pick one item. */
export const QUANTILE_RULES = [
  'lower',
  'higher',
  'nearest',
  'inverted_cdf',
  'closest_observation',
  'median',
  'linear',
  'midpoint',
  'averaged_inverted_cdf',
  'continuous',
] as const;

/** The inner loops of arrays' statistics and matrix products. */
export class StatisticsKernel extends Kernel<StatisticsExports> {
  constructor() {
    super('statistics');
  }
}
