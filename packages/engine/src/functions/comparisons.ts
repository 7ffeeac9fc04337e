import { commonType, isDecimal, isFloat, isSigned, isString, isTime, type Stored } from '@strida/columns';
import { adapted, compared, typeFault } from '../expr/coerce.ts';
import { joinedInPairs, storedAs, term, type Term } from '../expr/term.ts';
import { boolCol, colOfValues, newCol, orderKeys, type Col } from '../kernel/cols.ts';
import { compareDecimals } from '../kernel/decimals.ts';
import { findIds, keyedGroups } from '../kernel/grouping.ts';
import { compare, rowsAsCol, without, type ComparisonOp } from '../kernel/masks.ts';
import type { QueryKernel } from '../kernel/query-kernel.ts';
import { anyParam, type Bind, type FunctionDefinition, type FunctionDefinitions } from './definition.ts';

const MIRRORED: Record<ComparisonOp, ComparisonOp> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

function related(kernel: QueryKernel, op: ComparisonOp, a: Col, b: Col, isAgainstNumber: boolean): number {
  if (isDecimal(a.type)) return compareDecimals(kernel, op, a, b);
  if (isString(a.type) && (op === 'eq' || op === 'ne')) {
    const equal = kernel.allocate(a.length);
    kernel.call.equalTexts(a.values, b.values, equal, a.length);
    return op === 'eq' ? equal : without(kernel, 0, equal, a.length);
  }
  if (isString(a.type) || isFloat(a.type) !== isFloat(b.type)) {
    if (isFloat(a.type)) return related(kernel, MIRRORED[op], b, a, false);
    const order = newCol(kernel, 'int8', a.length);
    if (isString(a.type)) kernel.call.orderTexts(a.values, b.values, order.values, a.length);
    else kernel.call.orderAgainstFloats(a.values, isSigned(a.type), b.values, order.values, a.length);
    return compare(kernel, op, order, 0);
  }
  if (!isFloat(a.type)) return compare(kernel, op, a, b);
  if (!isAgainstNumber) return compare(kernel, op, orderKeys(kernel, a), orderKeys(kernel, b));
  // Against a number, the hardware differs only in that it does not take NaN for the greater.
  if (op !== 'gt' && op !== 'ge') return compare(kernel, op, a, b);
  return without(kernel, 0, compare(kernel, op === 'gt' ? 'le' : 'lt', a, b), a.length);
}

const COMPARISON: FunctionDefinition = {
  params: [anyParam, anyParam],
  bind: (op, [a, b]) => compared(op, a, b),
  evaluate({ kernel, term, length, valid }, a, b) {
    const { op, value } = term.args[1];
    const isAgainstNumber = op === 'lit' && !Number.isNaN(value);
    return boolCol(length, related(kernel, term.op as ComparisonOp, a, b, isAgainstNumber), valid);
  },
};

/** Values that the column's type holds go in one set. Any other is compared on its own, or can equal nothing. */
const bindMembership: Bind = (op, [given, ...candidates]) => {
  const model = candidates.find(({ literal }) => literal !== null) ?? given;
  const sought = given.literal === null ? adapted(given, model.type) : given;
  const values: Stored[] = [];
  const others: Term[] = [];
  for (const candidate of candidates) {
    const value = storedAs(candidate, sought.type);
    if (value !== undefined && value !== null) values.push(value);
    else if (value === null || (isTime(sought.type) && typeof candidate.literal === 'string'))
      others.push(compared('eq', sought, candidate));
    else if (
      !commonType(sought.type, candidate.type) &&
      !(isDecimal(sought.type) && isString(candidate.type))
    )
      throw typeFault(`${op} cannot take`, [sought, candidate]);
  }
  others.push(term('isIn', 'bool', [sought], { values }));
  return joinedInPairs(others, (a, b) => term('or', 'bool', [a, b]));
};

export const COMPARISON_FUNCTIONS = {
  eq: COMPARISON,
  ne: COMPARISON,
  lt: COMPARISON,
  le: COMPARISON,
  gt: COMPARISON,
  ge: COMPARISON,
  between: {
    params: [anyParam, anyParam, anyParam],
    bind: (_, [value, low, high]) =>
      term('and', 'bool', [compared('ge', value, low), compared('le', value, high)]),
  },
  isIn: {
    params: [anyParam],
    rest: anyParam,
    bind: bindMembership,
    evaluate({ kernel, term, length, valid }, a) {
      const groups = kernel.once(term, () =>
        keyedGroups(kernel, [colOfValues(kernel, a.type, term.values!)]),
      );
      return boolCol(length, compare(kernel, 'ge', rowsAsCol(findIds(kernel, groups, [a])), 0), valid);
    },
  },
} satisfies FunctionDefinitions;
