/** A query as plain JSON. `Leaf` is its source: an object while it runs, that object's description in JSON. */
export type Plan<Leaf> = Scan<Leaf> | Step<Leaf>;

export interface Scan<Leaf> {
  readonly op: 'source';
  readonly source: Leaf;
}

/** One use of the verb named `op`. The verb's arguments stand beside these. */
export interface Step<Leaf> {
  readonly op: string;
  readonly input: Plan<Leaf>;
  readonly right?: Plan<Leaf>;
  /** The arguments as `explain` shows them. The step brings this along, since `explain` cannot wait for the verbs to load. */
  readonly details?: () => string;
}

export const isScan = <Leaf>(plan: Plan<Leaf>): plan is Scan<Leaf> => plan.op === 'source';

/** Each source, the leftmost first. */
export function sourcesOf<Leaf>(plan: Plan<Leaf>): Leaf[] {
  return isScan(plan)
    ? [plan.source]
    : [...sourcesOf(plan.input), ...(plan.right ? sourcesOf(plan.right) : [])];
}

/** A step with each of its inputs replaced, the left one first. */
export function withInputs<Old, Leaf>(step: Step<Old>, replace: (plan: Plan<Old>) => Plan<Leaf>): Step<Leaf> {
  return { ...step, input: replace(step.input), right: step.right && replace(step.right) };
}

export function withSources<Old, Leaf>(plan: Plan<Old>, sourceOf: (leaf: Old) => Leaf): Plan<Leaf> {
  if (isScan(plan)) return { op: 'source', source: sourceOf(plan.source) };
  return withInputs(plan, (input) => withSources(input, sourceOf));
}

/** A line for each step in the order that rows pass them, with a right side indented below its step. */
export function planLines<Leaf>(plan: Plan<Leaf>, describe: (leaf: Leaf) => string): string[] {
  if (isScan(plan)) return [describe(plan.source)];
  const right = plan.right ? planLines(plan.right, describe).map((line) => `  ${line}`) : [];
  return [...planLines(plan.input, describe), `${plan.op} ${plan.details?.() ?? ''}`.trim(), ...right];
}
