import { strict } from '@strida/runtime';
import { fromarrays, fromrecords, recordArray } from './rec.ts';

/** NumPy's `rec` module. */
interface Rec {
  /** Records from rows, a list of arrays, another array, bytes, or null and a `shape`. */
  array: typeof recordArray;
  /** Records with a field for each array, or for each row of a matrix. */
  fromarrays: typeof fromarrays;
  /** Records from rows of values. */
  fromrecords: typeof fromrecords;
}

/** Ways to make records whose fields are also properties. */
export const rec: Readonly<Rec> = Object.freeze({
  array: strict('rec.array', recordArray, 2),
  fromarrays: strict('rec.fromarrays', fromarrays, 2),
  fromrecords: strict('rec.fromrecords', fromrecords, 2),
});
