export { arrayMakers } from './array-makers.ts';
export { arrayFromMessage, arrayToMessage, type ArrayMessage } from './array-message.ts';
export { checkedArrayBytes } from './array/allocate.ts';
export { isNdArray } from './array/brand.ts';
export {
  arange,
  array,
  asarray,
  atleast1d,
  atleast2d,
  broadcastTo,
  empty,
  frombuffer,
  fromiter,
  full,
  ndarray,
  ones,
  zeros,
} from './array/creation.ts';
export {
  arrayOf,
  NDArray,
  withNdArrays,
  type ArrayLike,
  type Indices,
  type NDArrayOf,
} from './array/ndarray.ts';
export { byteRange } from './array/shape.ts';
export type { TypedArray } from './array/typed-arrays.ts';
export {
  runRange,
  runStepHere,
  type ArrayLoop,
  type ArrayStep,
  type Computation,
} from './compute/computation.ts';
export { astypeSteps, copySteps, rowOrderBytes, type AstypeOptions } from './compute/copying.ts';
export type { Items, Range } from './compute/items.ts';
export { runsAtMemorySpeed } from './compute/loop-speed.ts';
export { reduceSteps, type ReduceOptions } from './compute/reductions.ts';
export { compressSteps, nonzeroSteps, whereSteps, type SelectOptions } from './compute/selection.ts';
export { canCast, promoteTypes, type Casting } from './dtype/casting.ts';
export { convertTicks, datetimeText, NAT, UNITS } from './dtype/datetime.ts';
export { pythonString, pythonTuple, type Descr } from './dtype/describe.ts';
export {
  Dtype,
  namedDtype,
  packedDtype,
  recordDtype,
  subarrayDtype,
  type DtypeField,
  type DtypeLike,
} from './dtype/dtype.ts';
export { halfToNumber } from './dtype/half.ts';
export { isNumeric, isOpenText, isText } from './dtype/kinds.ts';
export { floatOfText, integerOfText } from './dtype/number-text.ts';
export { scalarReader } from './dtype/read-scalar.ts';
export { dtype } from './dtype/spec.ts';
export type { TypedArrays } from './dtype/storage.ts';
export type { ValueOf } from './dtype/value-of.ts';
export { scalarWriter } from './dtype/write-scalar.ts';
export { arrayRepr, arrayStr } from './print/array-text.ts';
export { exponentText, fixedText, positional, roundedDigits } from './print/exact-decimal.ts';
export { plainText } from './print/item-text.ts';
export { getPrintoptions, setPrintoptions } from './print/print-options.ts';
export { fromfile, readArray } from './raw-file.ts';
export { appendFields, dropFields, mergeArrays, renameFields } from './records/edit-fields.ts';
export {
  structuredToUnstructured,
  structuredToUnstructuredSteps,
  unstructuredToStructured,
  unstructuredToStructuredSteps,
  type StructuredOptions,
  type UnstructuredOptions,
} from './records/matrices.ts';
export type { RecArray } from './records/rec-array.ts';
export { fromarraysSteps, rec, type RecOptions } from './records/rec.ts';
export { repackFields, repackFieldsSteps, type RepackOptions } from './records/repack.ts';
export type { ElementwiseOptions } from './elementwise/call.ts';
export { copyto, where } from './elementwise/choose.ts';
export type { ArrayComparison } from './elementwise/compare.ts';
export { evaluateSteps } from './elementwise/stand-in.ts';
export * from './routines/arithmetic.ts';
export * from './routines/comparisons.ts';
export { dot } from './routines/dot.ts';
export { isin, isinSteps, type IsinOptions } from './routines/isin.ts';
export { columnStack, concatenate, dstack, hstack, stack, vstack } from './routines/join.ts';
export { linalg } from './routines/linalg.ts';
export { array2string, checkArray } from './routines/print.ts';
export { argsort, compress, nonzero, sort, take } from './routines/select.ts';
export { intersect1d, unique } from './routines/sets.ts';
export { arraySplit, split } from './routines/split.ts';
export * from './statistics/index.ts';
export * from './making/index.ts';
export * from './masked/index.ts';
