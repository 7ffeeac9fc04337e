import { checkOptions } from '@strida/runtime';
import { truthOf } from '../array/from-values.ts';
import type { StridedArray } from '../array/strided.ts';
import { unaryTerm } from './calculate.ts';
import { runHere } from './computation.ts';
import { castHere } from './copying.ts';
import { computed } from './plan-map.ts';
import { AXIS_RULES, plainIfScalar, summing, type AxisOptions } from './reductions.ts';

const not = (flags: StridedArray): StridedArray => computed(unaryTerm('invert', flags));

function hasTrue(flags: StridedArray, options: AxisOptions): StridedArray {
  return castHere(runHere(summing(flags, options)), '?');
}

export function anyTrue(values: unknown, options: AxisOptions = {}): unknown {
  checkOptions(options, AXIS_RULES);
  return plainIfScalar(hasTrue(runHere(truthOf(values)), options));
}

export function allTrue(values: unknown, options: AxisOptions = {}): unknown {
  checkOptions(options, AXIS_RULES);
  return plainIfScalar(not(hasTrue(not(runHere(truthOf(values))), options)));
}
