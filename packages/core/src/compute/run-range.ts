import type { Range } from './items.ts';
import { runConvert, type ConvertLoop } from './run-convert.ts';
import { runMap, type MapLoop } from './run-map.ts';
import { runReduce, type ReduceLoop } from './run-reduce.ts';
import { runSelect, type SelectLoop } from './run-select.ts';

/** What a step does to its items, as plain data. */
export type ArrayLoop = ConvertLoop | MapLoop | ReduceLoop | SelectLoop;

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
