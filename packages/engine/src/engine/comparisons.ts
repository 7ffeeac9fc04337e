import { isFloat, isSigned, isString } from '@strida/columns';
import { colOfValues, newCol, orderKeys, type Col } from './cols.ts';
import type { ColFunction } from './evaluate.ts';
import { findIds, keyedGroups } from './grouping.ts';
import { relation, rowsAsCol, without, type Relation } from './masks.ts';
import type { Workbench } from './workbench.ts';

const MIRRORED: Record<Relation, Relation> = { eq: 'eq', ne: 'ne', lt: 'gt', le: 'ge', gt: 'lt', ge: 'le' };

function related(bench: Workbench, op: Relation, a: Col, b: Col, isAgainstNumber: boolean): number {
  if (isString(a.type) && (op === 'eq' || op === 'ne')) {
    const equal = bench.allocate(a.length);
    bench.call.equalTexts(a.values, b.values, equal, a.length);
    return op === 'eq' ? equal : without(bench, 0, equal, a.length);
  }
  if (isString(a.type) || isFloat(a.type) !== isFloat(b.type)) {
    if (isFloat(a.type)) return related(bench, MIRRORED[op], b, a, false);
    const order = newCol(bench, 'int8', a.length);
    if (isString(a.type)) bench.call.orderTexts(a.values, b.values, order.values, a.length);
    else bench.call.orderAgainstFloats(a.values, isSigned(a.type), b.values, order.values, a.length);
    return relation(bench, op, order, 0);
  }
  if (!isFloat(a.type)) return relation(bench, op, a, b);
  if (!isAgainstNumber) return relation(bench, op, orderKeys(bench, a), orderKeys(bench, b));
  // Against a number, the hardware differs only in that it does not take NaN for the greater.
  if (op !== 'gt' && op !== 'ge') return relation(bench, op, a, b);
  return without(bench, 0, relation(bench, op === 'gt' ? 'le' : 'lt', a, b), a.length);
}

export const compareCols: ColFunction = ({ bench, term, length, valid }, a, b) => {
  const { op, value } = term.args[1];
  return {
    type: 'bool',
    length,
    values: related(bench, term.op as Relation, a, b, op === 'lit' && !Number.isNaN(value)),
    valid,
  };
};

export const findAmong: ColFunction = ({ bench, term, length, valid }, a) => {
  const groups = bench.once(term, () => {
    const values = colOfValues(bench, a.type, term.values as (number | bigint | string)[]);
    return keyedGroups(bench, [values]);
  });
  return {
    type: 'bool',
    length,
    values: relation(bench, 'ge', rowsAsCol(findIds(bench, groups, [a])), 0),
    valid,
  };
};
