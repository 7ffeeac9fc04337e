import { array, fromarrays, fromrecords } from './rec.ts';

/** Ways to make records whose fields are also properties. */
export const rec: Readonly<{
  array: typeof array;
  fromarrays: typeof fromarrays;
  fromrecords: typeof fromrecords;
}> = Object.freeze({ array, fromarrays, fromrecords });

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
export { fromarraysSteps, type RecArrayOptions, type RecOptions } from './rec.ts';
export { repackFields, repackFieldsSteps, type RepackOptions } from './repack.ts';
