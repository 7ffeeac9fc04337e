/* eslint-disable @typescript-eslint/no-explicit-any -- an item's type is known only where the dtype is a literal */
import * as core from '@strida/core';
import type { ArrayLike, Computation, DtypeLike, NDArray, ValueOf } from '@strida/core';
import { checkOptions, checkValue, rule } from '@strida/runtime';
import { RUN_RULES, type RunOptions } from '@strida/scheduler';
import { runOnPool } from './run-on-pool.ts';

/** What every parallel function takes besides the options of its synchronous form. */
export interface ParallelOptions<Out = NDArray> extends RunOptions {
  /** Where the result goes. It must have the result's shape and dtype, and may overlap an input. */
  out?: Out | core.TypedArray;
}

/** Takes the pool's options away, and leaves the rest for the computation to check. */
async function run<Options extends ParallelOptions<unknown>, Result, Out = NDArray>(
  options: Options | undefined,
  start: (own: Omit<Options, keyof ParallelOptions>, out?: Out) => Computation<unknown>,
): Promise<Result> {
  if (options !== undefined) checkValue('The options', options, rule.record);
  const { signal, threads, onProgress, out, ...own } = options ?? ({} as Options);
  checkOptions({ signal, threads, onProgress }, RUN_RULES);
  const target = (ArrayBuffer.isView(out) ? core.arrayOf(out) : out) as Out | undefined;
  return core.withNdArrays(await runOnPool(start(own, target), { signal, threads, onProgress }));
}

/** For a function with no options of its own. */
function runPlain<Out, Result>(
  options: ParallelOptions<Out> | undefined,
  start: (out?: Out) => Computation<unknown>,
): Promise<Result> {
  return run(options, (own, out?: Out) => {
    checkOptions<ParallelOptions>(own, { ...RUN_RULES, out: rule.anything });
    return start(out);
  });
}

/** `a.astype(dtype)`. */
export async function astype<const Spec extends DtypeLike>(
  a: ArrayLike,
  dtype: Spec,
  options?: core.AstypeOptions & ParallelOptions,
): Promise<core.NDArrayOf<Spec>> {
  return run(options, (own, out) => core.astypeSteps(core.arrayOf(a), dtype, own, out));
}

/** `a.copy()`. */
export async function copy<Value = any, Stored = any>(
  a: NDArray<Value, Stored> | ArrayLike,
  options?: ParallelOptions,
): Promise<NDArray<Value, Stored>> {
  return runPlain(options, (out) => core.copySteps(core.arrayOf(a), out));
}

/** The indices of the items that are not zero, an array for each axis. */
export async function nonzero(
  a: ArrayLike,
  options?: ParallelOptions<NDArray | readonly NDArray[]>,
): Promise<core.Indices[]> {
  return runPlain(options, (out) => core.nonzeroSteps(a, out && [out].flat()));
}

/** With the condition alone, `nonzero`. */
export async function where(
  condition: ArrayLike,
  options?: ParallelOptions<NDArray | readonly NDArray[]>,
): Promise<core.Indices[]>;
/** `x` where the condition is true and `y` elsewhere, with broadcasting. */
export async function where(
  condition: ArrayLike,
  x: ArrayLike,
  y: ArrayLike,
  options?: ParallelOptions,
): Promise<NDArray>;
export async function where(
  condition: ArrayLike,
  x?: unknown,
  y?: unknown,
  options?: ParallelOptions,
): Promise<unknown> {
  if (y === undefined && options === undefined) return nonzero(condition, x as ParallelOptions);
  return runPlain(options, (out) => core.whereSteps(condition, x, y, out));
}

/** The items where the mask is true: along `axis`, or from the flattened array. */
export async function compress<Value = any, Stored = any>(
  mask: ArrayLike,
  a: NDArray<Value, Stored> | ArrayLike,
  options?: core.SelectOptions & ParallelOptions,
): Promise<NDArray<Value, Stored>> {
  return run(options, (own, out) => core.compressSteps(mask, a, own, out));
}

/** Whether each item is one of `testValues`. */
export async function isin(
  a: ArrayLike,
  testValues: ArrayLike,
  options?: core.IsinOptions & ParallelOptions,
): Promise<NDArray<boolean>> {
  return run(options, (own, out) => core.isinSteps(a, testValues, own, out));
}

/** The sum along an axis, or of everything. It is the same to the last bit at any thread count. */
export async function sum(a: ArrayLike, options?: core.ReduceOptions & ParallelOptions): Promise<any> {
  return run(options, (own, out) => core.reduceSteps('sum', a, own, out));
}

/** An input of `evaluate` as its function gets it: a plain value as it is, and anything else as an array. */
type StandIn<Input> = Input extends number | bigint | boolean | string | Date ? Input : NDArray;

/**
 * Calls `fn` once, on stand-ins for the inputs, and records its elementwise calls and casts. They then run together,
 * a block at a time on every core, with no temporary array. The result has the same bytes as `fn(...inputs)`.
 */
export async function evaluate<const Inputs extends readonly ArrayLike[], Result extends NDArray>(
  fn: (...standIns: { -readonly [At in keyof Inputs]: StandIn<Inputs[At]> }) => Result,
  inputs: Inputs,
  options?: ParallelOptions,
): Promise<Result> {
  return runPlain(options, (out) => core.evaluateSteps(fn, inputs, out));
}

/** Compares each pair of items, with broadcasting. */
export type Comparison = (a: ArrayLike, b: ArrayLike, options?: ParallelOptions) => Promise<NDArray<boolean>>;

function comparison(op: core.ArrayComparison): Comparison {
  return async (a, b, options) => runPlain(options, (out) => core.compareSteps(op, a, b, out));
}

/** `a == b`. */
export const equal: Comparison = comparison('equal');
/** `a != b`. */
export const notEqual: Comparison = comparison('notEqual');
/** `a < b`. */
export const less: Comparison = comparison('less');
/** `a <= b`. */
export const lessEqual: Comparison = comparison('lessEqual');
/** `a > b`. */
export const greater: Comparison = comparison('greater');
/** `a >= b`. */
export const greaterEqual: Comparison = comparison('greaterEqual');

/** `rec.fromarrays`: records from one array for each field. */
export async function fromarrays<const Spec extends DtypeLike = DtypeLike>(
  columns: ArrayLike,
  options?: core.RecOptions<Spec> & ParallelOptions,
): Promise<core.RecArray<ValueOf<Spec>>> {
  return run(options, (own, out) => core.fromarraysSteps(columns, own, out));
}

/** Records as a plain array with one more axis. */
export async function structuredToUnstructured(
  a: NDArray,
  options?: core.UnstructuredOptions & ParallelOptions,
): Promise<NDArray> {
  return run(options, (own, out) => core.structuredToUnstructuredSteps(a, own, out));
}

/** The last axis of a plain array as records. */
export async function unstructuredToStructured<const Spec extends DtypeLike = DtypeLike>(
  a: ArrayLike,
  options?: core.StructuredOptions<Spec> & ParallelOptions,
): Promise<core.NDArrayOf<Spec>> {
  return run(options, (own, out) => core.unstructuredToStructuredSteps(a, own, out));
}

/** Records without their padding, or with `align`, with a C compiler's. */
export async function repackFields<Value, Stored>(
  a: NDArray<Value, Stored>,
  options?: core.RepackOptions & ParallelOptions,
): Promise<NDArray<Value, Stored>> {
  return run(options, (own, out) => core.repackFieldsSteps(a, own, out));
}
