import {
  castParam,
  looping,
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
    evaluate: looping(({ kernel, length }, out, a) => kernel.call.partsOfDates(part, a, out, length)),
  };
}

export const TIME_FUNCTIONS = {
  year: datePart(0),
  month: datePart(1),
  day: datePart(2),
  hour: {
    params: [castParam(timeParam, 'timestamp')],
    bind: returning('int32'),
    evaluate: looping(({ kernel, length }, out, a) => kernel.call.hoursOfTimestamps(a, out, length)),
  },
} satisfies FunctionDefinitions;
