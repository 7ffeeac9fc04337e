import { hasClock, isTime, TIME_ZONE } from '@strida/columns';
import { adapted, castTo } from '../expr/coerce.ts';
import { term, type Term } from '../expr/term.ts';
import { isClockUnit, TIME_UNIT, TIME_UNITS, type ClockUnit, type TimeUnit } from '../expr/time-units.ts';
import { newCol, valueText, type Col } from '../kernel/cols.ts';
import { both } from '../kernel/masks.ts';
import { wallClocks } from '../kernel/time-zones.ts';
import {
  anyParam,
  castParam,
  instantParam,
  integerParam,
  returning,
  settingParam,
  timeParam,
  type Evaluate,
  type FunctionCall,
  type FunctionDefinition,
  type FunctionDefinitions,
} from './definition.ts';

const unitParam = settingParam('The unit', TIME_UNIT);

const lengthOf = (unit: Term): readonly [months: number, seconds: number] =>
  TIME_UNITS[unit.literal as TimeUnit];

/** A column of times as the kernel takes it. */
const timesOf = ({ values, type }: Col): [number, boolean] => [values, hasClock(type)];

/** For a count, which is null where one of the times is infinite. `loop` fills the result's values. */
function counting(loop: (call: FunctionCall, out: number, ...args: Col[]) => void): Evaluate {
  return (call, ...args) => {
    const { kernel, term, length } = call;
    let { valid } = call;
    for (const times of args.filter(({ type }) => isTime(type))) {
      const finite = kernel.allocate(length);
      if (!kernel.call.markFiniteTimes(...timesOf(times), finite, length))
        valid = both(kernel, valid, finite, length);
    }
    const result = newCol(kernel, term.type, length, valid);
    loop(call, result.values, ...args);
    return result;
  };
}

/** For a new time, which its type may be unable to hold. `loop` marks such rows in `faults`. */
function moving(loop: (call: FunctionCall, out: number, faults: number, ...args: Col[]) => void): Evaluate {
  return (call, ...args) => {
    const { kernel, term, length, valid } = call;
    const [result, faults] = [newCol(kernel, term.type, length, valid), kernel.allocate(length)];
    loop(call, result.values, faults, ...args);
    call.check(faults, 'OVERFLOW', (row) => {
      const [time, ...rest] = args.map((arg) => valueText(kernel, arg, row));
      return `${term.op}(${rest.join(', ')}) of ${time} overflows ${term.type}. Leave such rows out with filter or when.`;
    });
    return result;
  };
}

/** `part` is the kernel's number for it. */
function datePart(part: number): FunctionDefinition {
  return {
    params: [castParam(timeParam, 'date')],
    bind: returning('int32'),
    evaluate: counting(({ kernel, length }, out, a) => kernel.call.partsOfDates(part, a.values, out, length)),
  };
}

/** `cycle` of these units make the next larger one. */
function clockPart(unit: ClockUnit, cycle: number): FunctionDefinition {
  const [, seconds] = TIME_UNITS[unit];
  return {
    params: [timeParam],
    bind: returning('int32'),
    evaluate: counting(({ kernel, length }, out, a) =>
      kernel.call.partsOfClocks(...timesOf(a), seconds, cycle, out, length),
    ),
  };
}

export const TIME_FUNCTIONS = {
  year: datePart(0),
  quarter: datePart(1),
  month: datePart(2),
  week: datePart(3),
  day: datePart(4),
  weekday: datePart(5),
  dayOfYear: datePart(6),
  hour: clockPart('hour', 24),
  minute: clockPart('minute', 60),
  second: clockPart('second', 60),
  dateTrunc: {
    params: [timeParam, unitParam],
    bind: (op, args) => term(op, args[0].type, args),
    evaluate: moving(({ kernel, term, length }, out, faults, a) =>
      kernel.call.truncateTimes(...timesOf(a), ...lengthOf(term.args[1]), out, faults, length),
    ),
  },
  dateAdd: {
    params: [timeParam, castParam(integerParam, 'int64'), unitParam],
    bind(op, args) {
      const [{ type }, , unit] = args;
      return term(op, isClockUnit(unit.literal) && !hasClock(type) ? 'timestamp' : type, args);
    },
    evaluate: moving(({ kernel, term: { type, args }, length }, out, faults, a, steps) =>
      kernel.call.addToTimes(
        ...timesOf(a),
        steps.values,
        ...lengthOf(args[2]),
        out,
        hasClock(type),
        faults,
        length,
      ),
    ),
  },
  dateDiff: {
    params: [timeParam, anyParam, unitParam],
    bind(op, [later, earlier, unit]) {
      const units = term(op, 'int64', [later, timeParam(op, adapted(earlier, later.type)), unit]);
      return isClockUnit(unit.literal) ? units : castTo(units, 'int32');
    },
    evaluate: counting(({ kernel, term, length }, out, later, earlier) =>
      kernel.call.unitsBetween(
        ...timesOf(earlier),
        ...timesOf(later),
        ...lengthOf(term.args[2]),
        out,
        length,
      ),
    ),
  },
  toZone: {
    params: [instantParam, settingParam('The zone', TIME_ZONE)],
    bind: returning('timestamp'),
    evaluate: ({ kernel, term }, a) => wallClocks(kernel, a, term.args[1].literal as string),
  },
} satisfies FunctionDefinitions;
