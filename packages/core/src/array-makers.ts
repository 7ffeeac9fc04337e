// Tables convert to and from records in synchronous calls. Importing the array code for those would add
// a fifth to the start-up of every process that only reads tables.
import type { ArrayLike } from './array/ndarray.ts';
import { fileURLToPath } from 'node:url';
import { builtFile } from '@strida/kernels';
import { loadModule } from '@strida/runtime';
import type { NDArray } from './array/ndarray.ts';
import type { Shape } from './array/shape.ts';
import type { DtypeLike } from './dtype/dtype.ts';

export interface ArrayMakers {
  readonly asarray: (values: ArrayLike, options?: { dtype: DtypeLike }) => NDArray;
  readonly ndarray: (
    shape: Shape,
    options: { dtype: DtypeLike; buffer: ArrayBufferLike; offset: number },
  ) => NDArray;
  readonly zeros: (shape: Shape, options: { dtype: DtypeLike }) => NDArray;
}

let makers: ArrayMakers | undefined;

/** The array code calls this as it loads. */
export function offerArrayMakers(own: ArrayMakers): void {
  makers = own;
}

/** The exports of `strida/array` from its CommonJS build, which loads at once. */
export function loadArrayCode<Exports>(): Exports {
  return loadModule<Exports>(fileURLToPath(builtFile('array.cjs')));
}

/** From the array code that the process has imported, if it has. */
export function arrayMakers(): ArrayMakers {
  return (makers ??= loadArrayCode<ArrayMakers>());
}
