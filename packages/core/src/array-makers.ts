// Tables convert to and from records in synchronous calls. Importing the array code for those would add
// a fifth to the start-up of every process that only reads tables.
import { fileURLToPath } from 'node:url';
import { builtFile } from '@strida/kernels';
import { loadModule } from '@strida/runtime';
import type { asarray, ndarray, zeros } from './array/creation.ts';

export interface ArrayMakers {
  readonly asarray: typeof asarray;
  readonly ndarray: typeof ndarray;
  readonly zeros: typeof zeros;
}

let makers: ArrayMakers | undefined;

/** The array code calls this as it loads. */
export function offerArrayMakers(own: ArrayMakers): void {
  makers = own;
}

/** From the array code that the process has imported, or else from its CommonJS build, which loads at once. */
export function arrayMakers(): ArrayMakers {
  return (makers ??= loadModule<ArrayMakers>(fileURLToPath(builtFile('array.cjs'))));
}
