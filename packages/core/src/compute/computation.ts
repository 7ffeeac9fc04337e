// An operation is a generator of steps, and a step is plain data over a range of items. The same steps
// run here, one range after another, or on the pool, which is why both give the same bytes.
import { HUGE_PAGE_BYTES } from '@strida/runtime';
import type { Range } from './items.ts';
import { runConvert, type ConvertLoop } from './run-convert.ts';
import { runMap, type MapLoop } from './run-map.ts';

import { runReduce, type ReduceLoop } from './run-reduce.ts';
import { runSelect, type SelectLoop } from './run-select.ts';

/** What a step does to its items. */
export type ArrayLoop = ConvertLoop | MapLoop | ReduceLoop | SelectLoop;

export interface ArrayStep {
  readonly loop: ArrayLoop;
  readonly ranges: readonly Range[];
  /** Roughly how many bytes the step reads and writes. */
  readonly bytes: number;
}

/** Each step is answered with its ranges' results, in order. */
export type Computation<Result> = Generator<ArrayStep, Result, unknown[]>;

// A millisecond or two of work.
const MOST_RANGE_BYTES = 16 * 1024 * 1024;
const LEAST_RANGE_BYTES = 1024 * 1024;
const RANGES = 16;
const LEAST_RANGES = 8;

export function itemsPerRange(items: number, bytesPerItem: number): number {
  const bytes = Math.min(Math.max((items * bytesPerItem) / RANGES, LEAST_RANGE_BYTES), MOST_RANGE_BYTES);
  return 2 ** Math.max(Math.round(Math.log2(bytes / Math.max(bytesPerItem, 4))), 0);
}

/** Ranges depend on the size alone, never on the threads. */
export function stepOver(loop: ArrayLoop, items: number, bytesPerItem: number): ArrayStep {
  const ranges: Range[] = [];
  // Two threads that first touch the same huge page both clear one, so a range writes whole ones where it can.
  const pageItems =
    loop.kind === 'map' || loop.kind === 'convert'
      ? HUGE_PAGE_BYTES / (loop.target.itemsize & -loop.target.itemsize)
      : 1;
  const length = Math.max(
    itemsPerRange(items, bytesPerItem),
    items >= LEAST_RANGES * pageItems ? pageItems : 1,
  );
  for (let from = 0; from < items; from += length) ranges.push({ from, to: Math.min(from + length, items) });
  return { loop, ranges, bytes: items * bytesPerItem };
}

/** Does one range of a step, on any thread. */
export function runRange(loop: ArrayLoop, range: Range): unknown {
  switch (loop.kind) {
    case 'convert':
      return runConvert(loop, range);
    case 'map':
      return runMap(loop, range);
    case 'reduce':
      return runReduce(loop, range);
    case 'select':
      return runSelect(loop, range);
  }
}

export function runStepHere({ loop, ranges }: ArrayStep): unknown[] {
  return ranges.map((range) => runRange(loop, range));
}

export function runHere<Result>(computation: Computation<Result>): Result {
  let state = computation.next();
  while (!state.done) state = computation.next(runStepHere(state.value));
  return state.value;
}
