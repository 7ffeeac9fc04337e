// The shape of a plan that has come from outside. Names and types are checked when it is compiled.
import { isRecord, StridaError } from '@strida/runtime';
import { MAX_DEPTH } from '../expr/node.ts';
import { isVerbName, verbOf } from '../verbs/registry.ts';

function isPlan(plan: unknown, isLeaf: (leaf: unknown) => boolean, depth: number): boolean {
  if (!isRecord(plan) || depth > MAX_DEPTH) return false;
  if (plan.op === 'source') return isLeaf(plan.source);
  if (!isVerbName(plan.op)) return false;
  const { args, needsOfRight } = verbOf({ op: plan.op });
  return (
    Object.entries(args).every(([name, { accepts }]) => accepts(plan[name])) &&
    isPlan(plan.input, isLeaf, depth + 1) &&
    (needsOfRight ? isPlan(plan.right, isLeaf, depth + 1) : plan.right === undefined)
  );
}

export function checkPlan(plan: unknown, isLeaf: (leaf: unknown) => boolean): void {
  if (!isPlan(plan, isLeaf, 0)) throw new StridaError('BAD_FORMAT', 'The plan is malformed.');
}
