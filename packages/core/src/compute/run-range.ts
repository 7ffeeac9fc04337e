import type { Range } from './items.ts';
import { runConvert, type ConvertWork } from './run-convert.ts';
import { runMap, type MapWork } from './run-map.ts';
import { runReduce, type ReduceWork } from './run-reduce.ts';
import { runSelect, type SelectWork } from './run-select.ts';

export type Work = ConvertWork | MapWork | ReduceWork | SelectWork;

/** Does one range of a step, on any thread. */
export function runRange(work: Work, range: Range): unknown {
  switch (work.kind) {
    case 'convert':
      return runConvert(work, range);
    case 'map':
      return runMap(work, range);
    case 'reduce':
      return runReduce(work, range);
    case 'select':
      return runSelect(work, range);
  }
}
