export { bitmapBytes, countBits, hasBit, setBit } from './bitmap.ts';
export { concatField, concatParts, decimalsKeptAsText, matchingPositions, unitedType } from './concat.ts';
export { LazyBatch } from './lazy-batch.ts';
export { placeOfRow, type Origin } from './origin.ts';
export { pack, unpack, type Packed } from './packed.ts';
export { RowIndex } from './row-index.ts';
export {
  areSameFields,
  checkColumnsOption,
  checkKnown,
  checkNamed,
  checkSchema,
  checkType,
  columnFinder,
  distinct,
  isNamed,
  renamings,
  unknownColumn,
} from './schema.ts';
export { pickVectors, shortBatches, sliceBatch, sliceBatches, sliceVector, zipBatches } from './slice.ts';
export { summarizeBooleans } from './summary/booleans.ts';
export type { ColumnSummary, Figures } from './summary/column-summary.ts';
export { summarizeLongDecimals } from './summary/decimals.ts';
export { summarizeNumbers } from './summary/numbers.ts';
export { runInTurns, type Steps } from './summary/steps.ts';
export { MAX_DISTINCT } from './summary/text-counter.ts';
export { summarizeText } from './summary/text.ts';
export { summarizeWideIntegers } from './summary/wide-integers.ts';
export {
  joinedNotes,
  markedFields,
  MAX_REJECTS,
  OR_SKIP,
  placedWarning,
  REJECT_SCHEMA,
  rowCount,
  skippedRowsWarning,
  storedField,
  type Notes,
  type Reject,
  type TableData,
  type Warning,
} from './table-data.ts';
export { NEEDS_ORDER, orderOfPattern, readOrdersOf, type DateOrder } from './text/date-order.ts';
export { formatCell, formatText } from './text/format-cell.ts';
export { gridColumns, printColumn, printTable } from './text/print.ts';
export {
  currencyIn,
  FINE_TIME,
  givenMarks,
  inZone,
  misfitHint,
  namedDecimal,
  setPattern,
  setSpelling,
  spellingText,
  type Spelling,
} from './text/spelling.ts';
export {
  clip,
  gridLines,
  gridWidth,
  splitPanels,
  widest,
  type GridColumn,
  type TextWidth,
} from './text/text-grid.ts';
export { hasField, longestWritten, patternProblem } from './text/time-pattern.ts';
export {
  checkFormat,
  checkFormats,
  DECIMAL_MARK,
  formatCode,
  isAmountFormat,
  isPattern,
  THOUSANDS_MARK,
  TIME_ZONE,
  typeOfFormat,
  type ColumnFormats,
  type ReadSchema,
  type ValueFormat,
} from './text/value-format.ts';
export type { DataType, Stored } from './types/data-type.ts';
export {
  addDecimals,
  decimalHolding,
  decimalPlaces,
  decimalText,
  decimalType,
  decimalTypeOf,
  int128At,
  MAX_PRECISION,
  setInt128,
} from './types/decimal.ts';
export type {
  Cell,
  ColumnType,
  ColumnValues,
  DecimalType,
  Schema,
  TypedArrays,
  TypeMapping,
} from './types/names.ts';
export {
  bitsOf,
  commonType,
  dataType,
  formatCodeOf,
  hasCast,
  hasClock,
  hasZone,
  isBigInteger,
  isBool,
  isDecimal,
  isDouble,
  isFloat,
  isInteger,
  isNumber,
  isSigned,
  isString,
  isTime,
  isTypeName,
  kindOf,
  scaleOf,
  valueBytes,
  valueCount,
  valuesOver,
} from './types/registry.ts';
export { MICROS_PER_DAY, MILLIS_PER_DAY } from './types/time.ts';
export { conformed } from './values/conform.ts';
export { cellAt, cellReader, isPresent } from './values/decode.ts';
export { allocateValues, encodeVector, MAX_TEXT_BYTES, nullVector } from './values/encode.ts';
export { isArrayInput, type ArrayInput } from './values/from-array.ts';
export { partsFromStructured } from './values/from-structured.ts';
export {
  givenTypes,
  partsFromColumns,
  partsFromRows,
  RowCollector,
  type BuildOptions,
} from './values/from-values.ts';
export type { ColumnInput, TypeOfInput, TypeOfValue } from './values/infer-type.ts';
export { rowBlocks, type Int64Forms, type Row } from './values/rows.ts';
export { columnAsMaskedArray, columnAsNdArray, type ArrayItem } from './values/to-array.ts';
export { structuredFromParts } from './values/to-structured.ts';
export { joinVectors } from './values/typed-array.ts';
export {
  BATCH_ROWS,
  textBytesOf,
  type Batch,
  type Field,
  type ValueArray,
  type ValueArrayClass,
  type Vector,
} from './vector.ts';
