import { strict } from '../surplus-arguments.ts';
import { array, fromarrays, fromrecords } from './rec.ts';

/** NumPy's `rec` module. */
interface Rec {
  /** Records from rows, a list of arrays, another array, bytes, or null and a `shape`. */
  array: typeof array;
  /** Records with a field for each array, or for each row of a matrix. */
  fromarrays: typeof fromarrays;
  /** Records from rows of values. */
  fromrecords: typeof fromrecords;
}

/** Ways to make records whose fields are also properties. */
export const rec: Readonly<Rec> = Object.freeze({
  array: strict('rec.array', array, 2),
  fromarrays: strict('rec.fromarrays', fromarrays, 2),
  fromrecords: strict('rec.fromrecords', fromrecords, 2),
});

export { appendFields, dropFields, mergeArrays, renameFields } from './edit-fields.ts';
export {
  structuredToUnstructured,
  structuredToUnstructuredSteps,
  unstructuredToStructured,
  unstructuredToStructuredSteps,
  type StructuredOptions,
  type UnstructuredOptions,
} from './matrices.ts';
export { asRecArray, type RecArray } from './rec-array.ts';
export { fromarraysSteps, type RecOptions } from './rec.ts';
export { repackFields, repackFieldsSteps, type RepackOptions } from './repack.ts';
