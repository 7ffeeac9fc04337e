// How a plan is spread over machines. Each verb says what it allows.
import { verbOf } from '../verbs/registry.ts';
import { isScan, type Plan, type Step } from './plan.ts';

/** The first step that gathers the input's rows into groups. One machine merges them and runs the steps that follow. */
export function firstGrouping<Leaf>(plan: Plan<Leaf>): Step<Leaf> | undefined {
  return isScan(plan) ? undefined : (firstGrouping(plan.input) ?? (verbOf(plan).groups && plan));
}

/** Why machines cannot each run the plan on a piece of its first source; undefined if they can. */
export function whyNotDistributed(plan: Plan<unknown>): string | undefined {
  if (isScan(plan)) return undefined;
  const distribution = verbOf(plan).distribution(plan);
  const isRefused =
    typeof distribution === 'object' && (distribution.isAbsolute || !firstGrouping(plan.input));
  return whyNotDistributed(plan.input) ?? (isRefused ? distribution.reason : undefined);
}
