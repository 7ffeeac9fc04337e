import { newCol } from '../kernel/cols.ts';
import {
  castParam,
  returning,
  timeParam,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

/** `part` is the kernel's number for it. */
function datePart(part: number): FunctionDefinition {
  return {
    params: [castParam(timeParam, 'date')],
    bind: returning('int32'),
    evaluate({ kernel, length, valid }, a) {
      const result = newCol(kernel, 'int32', length, valid);
      kernel.call.partsOfDates(part, a.values, result.values, length);
      return result;
    },
  };
}

export const TIME_FUNCTIONS = {
  year: datePart(0),
  month: datePart(1),
  day: datePart(2),
  hour: {
    params: [castParam(timeParam, 'timestamp')],
    bind: returning('int32'),
    evaluate({ kernel, length, valid }, a) {
      const result = newCol(kernel, 'int32', length, valid);
      kernel.call.hoursOfTimestamps(a.values, result.values, length);
      return result;
    },
  },
} satisfies FunctionDefinitions;
