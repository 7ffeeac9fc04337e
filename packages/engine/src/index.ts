export { defineEncoder, type Encoder } from './engine/encoders.ts';
export { ORDINAL, partialFields } from './engine/group-sink.ts';
export { batchesTask, kernelsOf, openPipeline, type Pipeline } from './engine/pipeline.ts';
export { errorOfFault } from './engine/row-fault.ts';
export type { TaskOrders } from './engine/sinks.ts';
export type { Output } from './engine/task-output.ts';
export {
  DATE_ORDER,
  exprText,
  literalNode,
  MAX_DEPTH,
  tooDeep,
  type DateOrder,
  type ExprNode,
  type Literal,
} from './expr/node.ts';
export type { Term } from './expr/term.ts';
export { checkPlan } from './query/check-plan.ts';
export type { Description } from './query/describe.ts';
export { Execution, withExecution } from './query/execute.ts';
export { into, type Flow } from './query/flow.ts';
export { keepingDigits, withDigitsOnlyIn } from './query/keep-digits.ts';
export { keepingSpelling } from './query/keep-spelling.ts';
export { GroupMerger } from './query/merge-groups.ts';
export { openTable } from './query/open-table.ts';
export { QUERY_RULES, type QueryOptions } from './query/options.ts';
export {
  planLines,
  sourcesOf,
  withSources,
  type JoinKind,
  type NamedExprs,
  type Plan,
  type PlanStep,
} from './query/plan.ts';
export { batchBytes, Run } from './query/run.ts';
export {
  isTypeFault,
  TypesChanged,
  type ColumnTest,
  type Demand,
  type OpenSource,
  type QuerySource,
  type SourceReader,
} from './query/source.ts';
