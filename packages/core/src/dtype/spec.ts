import { checkOptions, rule } from '@strida/runtime';
import { toDtype, type Dtype, type DtypeLike } from './dtype.ts';
import type { StorageOf, ValueOf } from './value-of.ts';

/** The dtype for any of NumPy's spellings. */
export function dtype<const Spec extends DtypeLike>(
  spec: Spec,
  options?: {
    /** Pads the fields as in a C struct. */
    align?: boolean;
  },
): Dtype<ValueOf<Spec>, StorageOf<Spec>> {
  if (options !== undefined) checkOptions(options, { align: rule.boolean });
  return toDtype(spec, options?.align) as Dtype<ValueOf<Spec>, StorageOf<Spec>>;
}

/** Plain data that `dtype()` turns back into an equal dtype, so that it can cross threads. */
export function specOf(type: Dtype): DtypeLike {
  if (type.subdtype) return [specOf(type.base), [...type.shape]];
  if (!type.names) return type.str;
  return {
    names: [...type.names],
    formats: type.fieldList.map((field) => specOf(field.dtype)),
    offsets: type.fieldList.map((field) => field.offset),
    itemsize: type.itemsize,
    aligned: type.isalignedstruct,
  };
}
