// What strida passes on to its users.
export { Column } from './column.ts';
export { col, count, Expr, lit, when } from './expr/expr.ts';
export type { Warning } from './parts.ts';
export type { QueryOptions } from './query/options.ts';
export { Query } from './query/query.ts';
export type { GroupedQuery, JoinOptions, SortOptions } from './query/relation.ts';
export type { Target, WriteSummary } from './query/write.ts';
export type { Row } from './rows.ts';
export { Table } from './table.ts';

// What tables are made of.
export { bitmapBytes, countBits, hasBit, setBit } from './bitmap.ts';
export * from './column-types.ts';
export { cellReader } from './decode.ts';
export { nullVector } from './encode.ts';
export { columnFromMessage, columnToMessage, tableFromMessage, tableToMessage } from './message.ts';
export type { Notes, Reject } from './parts.ts';
export { checkColumnsOption, checkSchema, unknownColumn } from './schema.ts';
export { shortBatches, sliceBatch, sliceVector } from './slice.ts';
export { partsOf, tableOf } from './table.ts';
export { MICROS_PER_DAY, MILLIS_PER_DAY, storedTime } from './time.ts';
export { BATCH_ROWS, type Batch, type Vector } from './vector.ts';

// For a format that is scanned or written.
export { defineEncoder, type Encoder } from './engine/encoders.ts';
export { batchesTask, kernelsOf, openPipeline, type Pipeline } from './engine/pipeline.ts';
export { errorOfFault } from './engine/row-fault.ts';
export type { TaskOrders } from './engine/sinks.ts';
export type { Output } from './engine/task-output.ts';
export { DATE_ORDER } from './expr/node.ts';
export type { Term } from './expr/term.ts';
export type { Flow } from './query/flow.ts';
export { keepingDigits, withDigitsOnlyIn } from './query/keep-digits.ts';
export { keepingSpelling } from './query/keep-spelling.ts';
export { QUERY_RULES } from './query/options.ts';
export { queryOf } from './query/query.ts';
export { Run } from './query/run.ts';
export {
  isTypeFault,
  TypesChanged,
  type ColumnTest,
  type Demand,
  type OpenSource,
  type QuerySource,
  type SourceReader,
} from './query/source.ts';
export { writeEncoded, writeWith, type FileFormat } from './query/write.ts';

// For plans that run on other machines.
export { checkPlan } from './query/check-plan.ts';
export { checkTypes, fromPartials, partialGroups } from './query/partial-runs.ts';
export { sourcesOf, withSources, type Plan } from './query/plan.ts';
export { planOf } from './query/relation.ts';

// For the command line and the service.
export { parseWhere } from './expr/parse-where.ts';
export { formatStored, formatText } from './format-cell.ts';
export { gridColumns } from './print.ts';
export type { ColumnSummary } from './summary/column-summary.ts';
export { inspectReport, inspectReportInTurns, type InspectReport } from './summary/summarize.ts';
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
