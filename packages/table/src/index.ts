export { Column } from './column.ts';
export { Expr } from './expr/expr.ts';
export { coalesce, col, concat, corr, count, greatest, least, lit, when } from './expr/free-functions.ts';
export { parseExpr } from './expr/parse-expr.ts';
export { columnFromMessage, columnToMessage, tableFromMessage, tableToMessage } from './message.ts';
export { asBatchCode, Query, queryOf, type BatchesOptions } from './query.ts';
export {
  planOf,
  type BatchFunction,
  type GroupedQuery,
  type JoinOptions,
  type LimitOptions,
  type MapBatchesOptions,
  type SortOptions,
  type ValidateOptions,
} from './relation.ts';
export { renderText, type RenderOptions } from './render/render.ts';
export { queryOfRows } from './scan-rows.ts';
export { inspectTable, type CsvDialect, type InspectReport, type SourceDialect } from './summarize.ts';
export { partsOf, Table, tableOf } from './table.ts';
export {
  isGzipTarget,
  withTarget,
  writeEncoded,
  writeWith,
  type FileFormat,
  type FileStart,
  type Target,
  type WriteSummary,
} from './write.ts';
