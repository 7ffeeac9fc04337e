export * from './column-types.ts';
export { Column } from './column.ts';
export { nullVector } from './encode.ts';
export type { BuildOptions } from './from-values.ts';
export { columnFromMessage, columnToMessage, tableFromMessage, tableToMessage } from './message.ts';
export type { Reject, Warning } from './parts.ts';
export type { Row } from './rows.ts';
export { checkSchema, unknownColumn } from './schema.ts';
export { sliceBatch, sliceVector } from './slice.ts';
export { partsOf, Table, tableOf } from './table.ts';
export type { Batch, Vector } from './vector.ts';

export { formatStored, formatText } from './format-cell.ts';
export { gridColumns } from './print.ts';
export type { ColumnSummary } from './summary/column-summary.ts';
export { inspectReport, inspectReportInTurns, summarize, type InspectReport } from './summary/summarize.ts';
export { MAX_DISTINCT } from './summary/text-counter.ts';
export {
  clip,
  gridLines,
  gridWidth,
  splitPanels,
  widest,
  type GridColumn,
  type Measure,
} from './text-grid.ts';
