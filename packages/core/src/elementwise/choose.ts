import { checkOptions, invalidArgument, rule } from '@strida/runtime';
import { arrayFromValues, existingArray } from '../array/from-values.ts';
import { computeHere, type ArrayLike, type Indices, type NDArray } from '../array/ndarray.ts';
import { isWeak, promotedPair } from '../compute/mapping.ts';
import { nonzeroSteps, whereTerm } from '../compute/selection.ts';
import { checkCasting, checkedMask, checkedTarget, writeWhere } from '../compute/write-where.ts';
import { castingRule, type Casting } from '../dtype/casting.ts';
import { callElementwise } from './call.ts';
import type { OnMasked } from './signatures.ts';

const WHERE = { name: 'where', arity: 3, term: whereTerm, alwaysGivesArray: true } as const;

/** `x` where the condition is true and `y` elsewhere, with broadcasting. With the condition alone, `nonzero`. */
export const where = ((condition: ArrayLike, ...choices: ArrayLike[]): unknown => {
  if (choices.length === 0) return computeHere(nonzeroSteps(condition));
  if (choices.length !== 2) throw invalidArgument('where takes a condition alone, or with two choices.');
  return callElementwise(WHERE, [condition, ...choices]);
}) as OnMasked<[ArrayLike, ArrayLike, ArrayLike]> & {
  (condition: ArrayLike): Indices[];
  (condition: ArrayLike, x: ArrayLike, y: ArrayLike): NDArray;
};

/** Options of `copyto`. */
export interface CopytoOptions {
  /** Which conversions to allow; `'same_kind'` by default. */
  casting?: Casting;
  /** Which items to write. It is broadcast, as the values are. */
  where?: ArrayLike;
}

/** Writes `source` into `target`, with broadcasting. */
export function copyto(target: ArrayLike, source: ArrayLike, options: CopytoOptions = {}): void {
  checkOptions(options, { casting: castingRule, where: rule.anything });
  const to = checkedTarget('The target of copyto', target);
  const from = isWeak(source)
    ? promotedPair(to, source)[1]
    : (existingArray(source) ?? arrayFromValues(source, to.dtype.names ? to.dtype : undefined));
  checkCasting(
    from,
    to,
    options.casting ?? 'same_kind',
    "To convert all the same, pass { casting: 'unsafe' }.",
  );
  writeWhere(to, from, options.where === undefined ? undefined : checkedMask(options.where));
}
