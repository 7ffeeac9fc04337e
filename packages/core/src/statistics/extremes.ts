import { ExtremeFlag } from '@strida/kernels';
import { checkOptions, invalidArgument, rule } from '@strida/runtime';
import { stridedOf } from '../array/from-values.ts';
import { AXIS_OR_NULL, shapeMismatch } from '../array/shape.ts';
import { retyped, type StridedArray } from '../array/strided.ts';
import { runHere } from '../compute/computation.ts';
import { numbersOf } from '../compute/mapping.ts';
import { AXIS_RULES, plainIfScalar, reduceSteps, type AxisOptions } from '../compute/reductions.ts';
import { toDtype } from '../dtype/dtype.ts';
import { linesOf, reduceLines } from './lines.ts';
import { BLOCK_ITEMS, workingDtype, Workspace } from './workspace.ts';

/** Options of `argmin`, `argmax` and their twins. */
export interface ArgOptions {
  /** The axis to search along. By default the result is one index into the flattened array. */
  axis?: number | null;
  /** Keeps the searched axes, with length 1. */
  keepdims?: boolean;
}

const ARG_RULES = { axis: AXIS_OR_NULL, keepdims: rule.boolean };
const { greatest, skipsMissing, dates } = ExtremeFlag;
const FLAGS = {
  argmin: 0,
  argmax: greatest,
  nanargmin: skipsMissing,
  nanargmax: skipsMissing | greatest,
  nanmin: skipsMissing,
  nanmax: skipsMissing | greatest,
};

function findExtremes(
  name: keyof typeof FLAGS,
  given: StridedArray,
  options: AxisOptions,
  wanted: 'places' | 'values',
): StridedArray {
  const isDates = given.dtype.kind === 'M';
  const a = isDates ? retyped(given, toDtype(`${given.dtype.str[0]}i8`)) : numbersOf(name, given);
  const lines = linesOf(a, options, wanted === 'places' ? [...a.shape.keys()] : undefined);
  if (lines.length === 0) throw shapeMismatch(`There is no ${name} of no items.`);
  const space = new Workspace();
  const [input, values] = [0, 1].map(() => space.take(BLOCK_ITEMS, workingDtype(a.dtype)));
  const places = space.take(BLOCK_ITEMS, toDtype('i8'));
  const flags = FLAGS[name] | (isDates ? dates : 0);
  const [output, dtype] = wanted === 'places' ? [places, toDtype('i8')] : [values, a.dtype.newbyteorder('=')];
  return reduceLines(lines, input, output, dtype, (length, count, before) =>
    space.call.findExtremes(input.type, flags, input.at, length, count, before, values.at, places.at),
  );
}

/** The index of the first least or greatest item: a bigint, or an array of them. */
export function placeOfExtreme(
  name: 'argmin' | 'argmax' | 'nanargmin' | 'nanargmax',
  values: unknown,
  options: ArgOptions = {},
): unknown {
  checkOptions(options, ARG_RULES);
  const places = findExtremes(name, stridedOf(values), options, 'places');
  if (FLAGS[name] & skipsMissing && places.size > 0 && runHere(reduceSteps('min', places)) === -1n) {
    const which = places.size > 1 ? `one of the lines along axis ${options.axis}` : 'the array';
    throw invalidArgument(
      `${name} has no index to give, because ${which} holds only NaN or NaT. Drop or fill those items first.`,
    );
  }
  return plainIfScalar(places);
}

/** The least or greatest item that is not NaN or NaT, if there is one. */
export function presentExtreme(
  name: 'nanmin' | 'nanmax',
  values: unknown,
  options: AxisOptions = {},
): unknown {
  checkOptions(options, AXIS_RULES);
  const a = stridedOf(values);
  return plainIfScalar(retyped(findExtremes(name, a, options, 'values'), a.dtype.newbyteorder('=')));
}
