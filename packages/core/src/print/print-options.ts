import { checkOptions, rule, type Rules } from '@strida/runtime';

/** How arrays print. */
export interface PrintOptions {
  /** The most digits after a float's point, 8 by default. */
  precision?: number;
  /** An array of more items than this (1,000 by default) is shortened. `Infinity` prints all. */
  threshold?: number;
  /** The items kept at each end of a shortened axis, 3 by default. */
  edgeitems?: number;
  /** The characters in a line, 75 by default. */
  linewidth?: number;
  /** Whether small floats are rounded away, where they would call for scientific notation. */
  suppress?: boolean;
}

const unbounded = {
  expects: 'a number of 0 or more, or Infinity',
  accepts: (value: unknown): boolean => typeof value === 'number' && value >= 0,
};

export const PRINT_RULES: Rules<PrintOptions> = {
  precision: rule.integer(0, 1100),
  threshold: unbounded,
  edgeitems: rule.integer(0),
  linewidth: unbounded,
  suppress: rule.boolean,
};

let current: Required<PrintOptions> = {
  precision: 8,
  threshold: 1000,
  edgeitems: 3,
  linewidth: 75,
  suppress: false,
};

/** The options in force, with those that are given in their place. */
export function settled(options: PrintOptions): Required<PrintOptions> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...current, ...Object.fromEntries(given) };
}

/** Changes how arrays print on this thread. What is left out stays as it is. */
export function setPrintoptions(options: PrintOptions): void {
  checkOptions(options, PRINT_RULES);
  current = settled(options);
}

/** A copy of the print options in force. */
export function getPrintoptions(): Required<PrintOptions> {
  return { ...current };
}
