export { AGGREGATES, type AggregateName } from './aggregates/registry.ts';
export { castOptionsIn, checkCastOptions, DATE_ORDER, type CastOptions } from './expr/cast-options.ts';
export { JSON_PATH } from './expr/json-path.ts';
export {
  DIGITS,
  exprText,
  FRACTION,
  literalNode,
  LongNumber,
  MAX_DEPTH,
  tooDeep,
  type ExprNode,
  type Literal,
  type NamedExprs,
} from './expr/node.ts';
export type { Term } from './expr/term.ts';
export { TIME_UNIT, type ClockUnit, type TimeUnit } from './expr/time-units.ts';
export { FUNCTIONS, type FunctionName } from './functions/registry.ts';
export type { Flow } from './operators/flow.ts';
export { moduleTask, type BatchCode, type CodeAdapter } from './operators/module-task.ts';
export { linearPattern } from './patterns/parse-pattern.ts';
export { defineEncoder, type EncodeBatch, type Encoder } from './pipeline/encoders.ts';
export { batchesTask, kernelsOf, openPipeline, type Pipeline } from './pipeline/pipeline.ts';
export type { TaskParams } from './pipeline/sinks.ts';
export type { Output } from './pipeline/task-output.ts';
export type { TextOfRow } from './pipeline/validate-stage.ts';
export { checkPlan } from './planner/check-plan.ts';
export { firstGrouping, whyNotDistributed } from './planner/distribution.ts';
export { JOIN_KIND, type JoinKind } from './planner/join-kind.ts';
export { withDigitsOnlyIn } from './operators/drop-digits.ts';
export { keepingDigits } from './planner/keep-digits.ts';
export { keepingSpelling } from './planner/keep-spelling.ts';
export { isScan, planLines, sourcesOf, withSources, type Plan } from './planner/plan.ts';
export type { PlanHalf } from './planner/planner.ts';
export { loadEngine } from './runner/load-engine.ts';
export { QUERY_RULES, type QueryOptions } from './runner/options.ts';
export { checkTypes, collect, withKnownCurrencies } from './runner/results.ts';
export { rowsSource } from './runner/rows-source.ts';
export { REWOUND_BYTES, Run } from './runner/run.ts';
export {
  isTypeFault,
  TypesChanged,
  type ColumnTest,
  type Demand,
  type OpenSource,
  type QuerySource,
  type SourceReader,
} from './runner/source.ts';
export { tableSource } from './runner/table-source.ts';
export type { Description } from './verbs/describe.ts';
export type { VerbCall } from './verbs/registry.ts';
