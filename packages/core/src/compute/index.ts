export {
  abs,
  add,
  divide,
  floorDivide,
  logicalAnd,
  logicalNot,
  logicalOr,
  logicalXor,
  maximum,
  minimum,
  mod,
  multiply,
  negative,
  power,
  sqrt,
  subtract,
} from './arithmetic.ts';
export {
  compareSteps,
  equal,
  greater,
  greaterEqual,
  isnan,
  less,
  lessEqual,
  notEqual,
  type Comparison,
} from './comparisons.ts';
export { runStepHere, type Computation, type Range, type Step } from './computation.ts';
export { astypeSteps, copySteps, type AstypeOptions } from './copying.ts';
export { isin, isinSteps, type IsinOptions } from './isin.ts';
export { all, any, max, mean, min, reduceSteps, sum, type ReduceOptions } from './reductions.ts';
export { runRange, type Work } from './run-range.ts';
export {
  compress,
  compressSteps,
  nonzero,
  nonzeroSteps,
  where,
  whereSteps,
  type SelectOptions,
} from './selection.ts';
export { take } from './take.ts';
export type { Items } from './items.ts';
