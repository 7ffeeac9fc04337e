/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import { checkOptions, rule } from '@strida/runtime';
import { arrayOf, computeHere, type NDArray } from '../array/ndarray.ts';
import type { StridedArray } from '../array/strided.ts';
import type { Computation } from '../compute/computation.ts';
import { astypeSteps } from '../compute/copying.ts';
import { Dtype, packedDtype, subarrayDtype } from '../dtype/dtype.ts';

/** Options of `repackFields`. */
export interface RepackOptions {
  /** Pads the fields as in a C struct. */
  align?: boolean;
  /** Repacks nested records too. */
  recurse?: boolean;
}

const RULES = { align: rule.boolean, recurse: rule.boolean };

function repacked(type: Dtype, options: RepackOptions): Dtype {
  if (type.subdtype) return subarrayDtype(repacked(type.base, options), type.shape);
  if (!type.names) return type;
  const members = type.fieldList.map(({ name, dtype }) => ({
    name,
    dtype: options.recurse ? repacked(dtype, options) : dtype,
  }));
  return packedDtype(members, options.align);
}

export function* repackFieldsSteps(
  values: NDArray,
  options: RepackOptions = {},
  out?: NDArray,
): Computation<StridedArray> {
  checkOptions(options, RULES);
  const records = arrayOf(values);
  return yield* astypeSteps(records, repacked(records.dtype, options), { copy: false }, out);
}

/** An array with its fields in order and without gaps. One that is so already comes back as it is. */
export function repackFields<Value, Stored = any>(
  records: NDArray<Value, Stored>,
  options?: RepackOptions,
): NDArray<Value, Stored>;
/** A dtype with its fields in order and without gaps. */
export function repackFields<Value, Stored = any>(
  dtype: Dtype<Value, Stored>,
  options?: RepackOptions,
): Dtype<Value, Stored>;
export function repackFields<Value, Stored = any>(
  subject: NDArray<Value, Stored> | Dtype<Value, Stored>,
  options: RepackOptions = {},
): NDArray<Value, Stored> | Dtype<Value, Stored> {
  if (!(subject instanceof Dtype))
    return computeHere<NDArray<Value, Stored>>(repackFieldsSteps(subject, options));
  checkOptions(options, RULES);
  return repacked(subject, options) as Dtype<Value, Stored>;
}
