export * from './column-types.ts';
export { Column } from './column.ts';
export { nullVector } from './encode.ts';
export type { BuildOptions } from './from-values.ts';
export { columnFromMessage, columnToMessage, tableFromMessage, tableToMessage } from './message.ts';
export type { Reject, Warning } from './parts.ts';
export type { Row } from './rows.ts';
export { checkSchema, unknownColumn } from './schema.ts';
export { shortBatches, sliceBatch, sliceVector } from './slice.ts';
export { partsOf, Table, tableOf } from './table.ts';
export { BATCH_ROWS, type Batch, type Vector } from './vector.ts';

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

export { defineEncoder, type EncodeBatch, type Encoder } from './engine/encoders.ts';
export { batchesTask, kernelsOf, openPipeline, type Pipeline } from './engine/pipeline.ts';
export { errorOfFault } from './engine/row-fault.ts';
export type { TaskOrders } from './engine/sinks.ts';
export type { Output } from './engine/task-output.ts';
export { col, count, Expr, lit, when, type CastOptions } from './expr/expr.ts';
export type { Term } from './expr/term.ts';
export type { Notes } from './parts.ts';
export type { Flow } from './query/flow.ts';
export { Query, queryOf } from './query/query.ts';
export type { GroupedQuery, JoinOptions, Relation, SortOptions } from './query/relation.ts';
export { QUERY_RULES, type QueryOptions } from './query/options.ts';
export { Run } from './query/run.ts';
export {
  isTypeFault,
  TypesChanged,
  type Demand,
  type OpenSource,
  type QuerySource,
  type SourceReader,
} from './query/source.ts';
export { writeEncoded, writeWith, type FileFormat, type Target, type WriteSummary } from './query/write.ts';
export { parseWhere } from './query/parse-where.ts';
export { bitmapBytes, countBits, hasBit, setBit } from './bitmap.ts';
export { checkPlan } from './query/check-plan.ts';
export { checkTypes, fromPartials, partialGroups } from './query/partial-runs.ts';
export { sourcesOf, type Plan } from './query/plan.ts';
export { planOf } from './query/relation.ts';
