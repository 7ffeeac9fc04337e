// Tells from a row group's statistics that none of its rows can pass a query's first filters.
import {
  bitsOf,
  dataType,
  decimalPlaces,
  hasClock,
  isDecimal,
  isDouble,
  isInteger,
  isNumber,
  isSigned,
  isTime,
  type ColumnType,
} from '@strida/columns';
import type { Pipeline, Term } from '@strida/engine';
import { parseStrings } from '../../shared/cell-parser.ts';
import type { BoundValue, ValueRange } from './ranges.ts';

type RangeOf = (column: string) => ValueRange;

const UNKNOWN: ValueRange = { mayHaveValues: true, mayHaveNulls: true, mayHaveNaN: true };
const OPPOSITE: Record<string, string | undefined> = {
  eq: 'ne',
  ne: 'eq',
  lt: 'ge',
  le: 'gt',
  gt: 'le',
  ge: 'lt',
};

const asBound = (value: BoundValue): BoundValue =>
  typeof value === 'string' ? Buffer.from(value).toString('latin1') : value;

function constant(value: BoundValue | null | undefined): ValueRange {
  if (value === undefined || Number.isNaN(value)) return UNKNOWN;
  if (value === null) return { mayHaveValues: false, mayHaveNulls: true, mayHaveNaN: false };
  return {
    bounds: [asBound(value), asBound(value)],
    mayHaveValues: true,
    mayHaveNulls: false,
    mayHaveNaN: false,
  };
}

/** As the cast will read it, unless that depends on an order of day and month. */
function timeOf(text: string, type: ColumnType): BoundValue | undefined {
  const { vector, misfit, evidence } = parseStrings([text], type);
  return misfit === undefined && evidence === 0 ? vector.values[0] : undefined;
}

/** Whether a cast leaves every stored value as it is. */
function keepsValues(from: ColumnType, to: ColumnType): boolean {
  if (hasClock(from)) return hasClock(to);
  if (!isNumber(from) || bitsOf(from) >= bitsOf(to)) return false;
  return isDouble(to) || (isInteger(from) && isInteger(to) && (isSigned(to) || !isSigned(from)));
}

/** After a cast to a decimal, which tells nothing unless it has room for every value. */
function rescaled(range: ValueRange, from: ColumnType, to: ColumnType): ValueRange {
  if (!isInteger(from) && !isDecimal(from)) return UNKNOWN;
  const [[whole, scale], [newWhole, newScale]] = [from, to].map((type) => decimalPlaces(dataType(type)));
  if (newWhole < whole || newScale < scale) return UNKNOWN;
  const [min, max] = range.bounds?.map((bound) => BigInt(bound) * 10n ** BigInt(newScale - scale)) ?? [];
  return { ...range, bounds: range.bounds && [min, max] };
}

function rangeOfTerm({ op, type, args: [arg], name, value, spelling }: Term, rangeOf: RangeOf): ValueRange {
  if (op === 'col') return rangeOf(name!);
  if (op === 'lit') return constant(value);
  if (op !== 'cast' || spelling) return UNKNOWN;
  if (arg.op === 'lit' && typeof arg.value === 'string' && isTime(type))
    return constant(timeOf(arg.value, type));
  if (isDecimal(type)) return rescaled(rangeOfTerm(arg, rangeOf), arg.type, type);
  return keepsValues(arg.type, type) ? rangeOfTerm(arg, rangeOf) : UNKNOWN;
}

/** NaN is above every number, and equal to itself. */
function mayCompare(op: string, a: ValueRange, b: ValueRange): boolean {
  if (op === 'gt' || op === 'ge') return mayCompare(op === 'gt' ? 'lt' : 'le', b, a);
  if (!a.mayHaveValues || !b.mayHaveValues) return false;
  if (!a.bounds || !b.bounds) return true;
  const [[aMin, aMax], [bMin, bMax]] = [a.bounds, b.bounds];
  if (op === 'eq') return (aMin <= bMax && bMin <= aMax) || (a.mayHaveNaN && b.mayHaveNaN);
  if (op === 'ne') return aMin < bMax || bMin < aMax || a.mayHaveNaN || b.mayHaveNaN;
  return b.mayHaveNaN || (op === 'lt' ? aMin < bMax : aMin <= bMax);
}

/** Whether some row may give a condition this truth. Null is neither. */
function mayBe(truth: boolean, term: Term, rangeOf: RangeOf): boolean {
  const { op, args } = term;
  if (op === 'not') return mayBe(!truth, args[0], rangeOf);
  if (op === 'and' || op === 'or')
    return args[(op === 'and') === truth ? 'every' : 'some']((arg) => mayBe(truth, arg, rangeOf));
  const ranges = args.map((arg) => rangeOfTerm(arg, rangeOf));
  const opposite = OPPOSITE[op];
  if (opposite) return mayCompare(truth ? op : opposite, ranges[0], ranges[1]);
  if (op === 'isNull' || op === 'isNotNull')
    return (op === 'isNull') === truth
      ? ranges.some((range) => range.mayHaveNulls)
      : ranges.every((range) => range.mayHaveValues);
  if (op === 'isIn' && truth)
    return term.values!.some((value) => mayCompare('eq', ranges[0], constant(value)));
  return mayCompare('eq', rangeOfTerm(term, rangeOf), constant(Number(truth)));
}

/** It looks through renaming, but not past a stage that computes, since that may fail on any row. */
export function mayPass(stages: Pipeline['stages'], rangeOfInput: RangeOf): boolean {
  let rangeOf = rangeOfInput;
  for (const stage of stages) {
    if (stage.op === 'filter') {
      if (!mayBe(true, stage.condition, rangeOf)) return false;
    } else if (stage.op === 'project' && stage.columns.every(([, { op }]) => op === 'col')) {
      const before = rangeOf;
      rangeOf = (column) => before(stage.columns.find(([name]) => name === column)![1].name!);
    } else break;
  }
  return true;
}
