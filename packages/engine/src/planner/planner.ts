// Turns a plan into a flow: tells each step which columns are needed of it, and checks every type.
import type { Progress } from '@strida/scheduler';
import { colNode } from '../expr/node.ts';
import { aggregateFlow, partialStatesFlow, type PartialStates } from '../operators/aggregation.ts';
import { computed, type Flow } from '../operators/flow.ts';
import type { Run } from '../runner/run.ts';
import type { Demand, OpenSource, QuerySource } from '../runner/source.ts';
import { wholeInput, type InputNames } from '../verbs/definition.ts';
import { verbOf } from '../verbs/registry.ts';
import { firstGrouping } from './distribution.ts';
import { isScan, type Plan, type Step } from './plan.ts';

type QueryPlan = Plan<QuerySource>;

interface Wants extends Demand {
  readonly columns: ReadonlySet<string>;
  /** Rows that cannot be taken back have left before this part of the plan starts. */
  readonly followsOutput?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

/** One half of a plan that is cut at its first grouping. */
export interface PlanHalf {
  /** Its later steps decide which aggregates there are, and both halves must agree on that. */
  readonly whole: QueryPlan;
  /** The second half starts from these. The first, which has none, ends with such states. */
  readonly states?: PartialStates;
}

export class Planner {
  private readonly run: Run;
  private readonly sources: ReadonlyMap<QuerySource, OpenSource>;
  private readonly known = new Map<QueryPlan, readonly string[]>();
  private readonly prunes: boolean;
  private readonly half: PlanHalf | undefined;

  /** Without `prunes`, every expression is checked, even one whose result is not used. */
  constructor(run: Run, sources: ReadonlyMap<QuerySource, OpenSource>, prunes: boolean, half?: PlanHalf) {
    this.run = run;
    this.sources = sources;
    this.prunes = prunes;
    this.half = half;
  }

  compile(plan: QueryPlan, isFinal: boolean, onProgress: Wants['onProgress']): Promise<Flow> {
    const root = this.half && !this.half.states ? firstGrouping(plan)! : plan;
    return this.flow(root, { columns: new Set(this.namesOf(root)), isFinal, stopsEarly: false, onProgress });
  }

  private namesOf(plan: QueryPlan): readonly string[] {
    if (isScan(plan)) return this.sources.get(plan.source)!.names;
    if (!this.known.has(plan)) this.known.set(plan, verbOf(plan).names(plan, this.inputNames(plan)));
    return this.known.get(plan)!;
  }

  private inputNames({ input, right }: Step<QuerySource>): InputNames {
    return { input: this.namesOf(input), right: right ? this.namesOf(right) : [] };
  }

  private wantedOf(plan: QueryPlan, columns: ReadonlySet<string>): readonly string[] {
    return this.namesOf(plan).filter((name) => !this.prunes || columns.has(name));
  }

  private wantedOfFirstGrouping(plan: Step<QuerySource>, wanted = this.namesOf(plan)): readonly string[] {
    if (!firstGrouping(plan.input)) return wanted;
    const needs = verbOf(plan).needs(plan, { inputs: this.inputNames(plan), wanted });
    return this.wantedOfFirstGrouping(
      plan.input as Step<QuerySource>,
      this.wantedOf(plan.input, unionOf(needs)),
    );
  }

  /** The flow has just the wanted columns, in the plan's order. */
  private async flow(plan: QueryPlan, wants: Wants): Promise<Flow> {
    const { run } = this;
    const wanted = this.wantedOf(plan, wants.columns);
    if (isScan(plan)) {
      // A late type would start the run again, when rows have left or have passed their one time.
      const isFinal = wants.isFinal || wants.followsOutput || run.passesOnce;
      const reader = await this.sources.get(plan.source)!.reader(wanted, { ...wants, isFinal });
      const { fields } = reader;
      return withJust(wanted, {
        fields,
        run: (tail) => reader.run(run.pipeline(fields, tail), wants.onProgress),
      });
    }
    const verb = verbOf(plan);
    const half = this.half && firstGrouping(plan) === plan ? this.half : undefined;
    const names = half ? this.wantedOfFirstGrouping(half.whole as Step<QuerySource>) : wanted;
    const request = { inputs: this.inputNames(plan), wanted: names };
    const columns = unionOf(verb.needs(plan, request));
    const input = await this.flow(plan.input, { ...wants, ...verb.demand(wants, plan), columns });
    const rightDemand = (verb.demandOfRight ?? wholeInput)(wants);
    const rightWants = {
      ...rightDemand,
      followsOutput: wants.followsOutput || rightDemand.isFinal,
      columns: new Set(verb.needsOfRight?.(plan, request)),
      onProgress: undefined,
    };
    const right = plan.right && (await this.flow(plan.right, rightWants));
    const context = { ...request, run, demand: wants, input, right };
    const aggregation = verb.groups?.(plan, context);
    if (half && !half.states) return partialStatesFlow(run, input, aggregation!);
    const grouped = aggregation && aggregateFlow(run, input, aggregation, half?.states);
    return withJust(wanted, verb.run(plan, { ...context, grouped }));
  }
}

const unionOf = (lists: readonly Iterable<string>[]): Set<string> =>
  new Set(lists.flatMap((list) => [...list]));

function withJust(names: readonly string[], flow: Flow): Flow {
  const isExact =
    flow.fields.length === names.length && flow.fields.every(({ name }, place) => name === names[place]);
  return isExact
    ? flow
    : computed(
        flow,
        names.map((name) => [name, colNode(name)]),
      );
}
