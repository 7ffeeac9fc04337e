// Turns a plan into a flow: tells each step which columns are needed of it, and checks every type.
import type { Progress } from '@strida/scheduler';
import { binderFor, truth } from '../expr/bind.ts';
import { columnsIn, type ExprNode } from '../expr/node.ts';
import { term } from '../expr/term.ts';
import { aggregateFlow } from './aggregate.ts';
import { describeFlow } from './describe.ts';
import { projected, withStage, type Flow } from './flow.ts';
import { joinFlow } from './join.ts';
import { EARLY_LIMIT, limitFlow } from './limit.ts';
import { addedByJoin, Names } from './names.ts';
import type { NamedExprs, Plan, PlanOf } from './plan.ts';
import type { Run } from './run.ts';
import { sortFlow } from './sort.ts';
import type { Demand, OpenSource, QuerySource } from './source.ts';

type Step<Op> = PlanOf<QuerySource, Op>;

interface Wants extends Demand {
  readonly columns: ReadonlySet<string>;
  readonly onProgress?: (progress: Progress) => void;
}

const colNode = (name: string): ExprNode => ({ op: 'col', name });
const asColumns = (names: readonly string[]): NamedExprs => names.map((name) => [name, colNode(name)]);
/** What a step that reads its whole input before it gives anything asks of it. */
const WHOLE = { isFinal: false, stopsEarly: false, rows: undefined };

function project(input: Flow, columns: NamedExprs): Flow {
  const bind = binderFor(input.fields);
  return projected(
    input,
    columns.map(([name, node]) => [name, bind(node)]),
  );
}

export class Compiler {
  private readonly run: Run;
  private readonly sources: ReadonlyMap<QuerySource, OpenSource>;
  private readonly names: Names<QuerySource>;
  private readonly prunes: boolean;

  /** Without `prunes`, every expression is checked, even one whose result is not used. */
  constructor(run: Run, sources: ReadonlyMap<QuerySource, OpenSource>, prunes: boolean) {
    this.run = run;
    this.sources = sources;
    this.prunes = prunes;
    this.names = new Names((source) => sources.get(source)!.names);
  }

  compile(plan: Plan<QuerySource>, isFinal: boolean, onProgress: Wants['onProgress']): Promise<Flow> {
    return this.flow(plan, { columns: new Set(this.names.of(plan)), isFinal, stopsEarly: false, onProgress });
  }

  /** The flow has just the wanted columns, in the plan's order. */
  private async flow(plan: Plan<QuerySource>, wants: Wants): Promise<Flow> {
    const names = this.names.of(plan).filter((name) => !this.prunes || wants.columns.has(name));
    const flow = await this.step(plan, names, wants);
    const isExact =
      flow.fields.length === names.length && flow.fields.every(({ name }, place) => name === names[place]);
    return isExact ? flow : project(flow, asColumns(names));
  }

  private input(
    plan: Exclude<Plan<QuerySource>, Step<'source'>>,
    wants: Wants,
    ...columns: Iterable<string>[]
  ): Promise<Flow> {
    return this.flow(plan.input, { ...wants, columns: new Set(columns.flatMap((each) => [...each])) });
  }

  private async step(plan: Plan<QuerySource>, names: readonly string[], wants: Wants): Promise<Flow> {
    const { run } = this;
    switch (plan.op) {
      case 'source': {
        const reader = await this.sources.get(plan.source)!.reader(names, wants);
        return {
          fields: reader.fields,
          run: (tail) => reader.run({ ...run.pipeline(reader.fields, tail.sink), ...tail }, wants.onProgress),
        };
      }
      case 'select':
      case 'drop':
        return this.input(plan, wants, names);
      case 'rename':
      case 'withColumns': {
        const made = new Map(
          plan.op === 'rename' ? plan.names.map(([old, name]) => [name, colNode(old)]) : plan.columns,
        );
        const columns = names.map((name) => [name, made.get(name) ?? colNode(name)] as const);
        return project(await this.input(plan, wants, columnsIn(columns.map(([, node]) => node))), columns);
      }
      case 'filter': {
        const input = await this.input(
          plan,
          { ...wants, rows: undefined },
          names,
          columnsIn([plan.condition]),
        );
        return withStage(input, {
          op: 'filter',
          condition: truth('filter', binderFor(input.fields)(plan.condition)),
        });
      }
      case 'dropNulls': {
        const tested = plan.names.length > 0 ? plan.names : this.names.of(plan);
        const input = await this.input(plan, { ...wants, rows: undefined }, names, tested);
        return withStage(input, {
          op: 'filter',
          condition: term('isNotNull', 'bool', tested.map(colNode).map(binderFor(input.fields))),
        });
      }
      case 'limit': {
        const early = plan.count <= EARLY_LIMIT;
        const demand = {
          isFinal: !early,
          stopsEarly: early,
          rows: Math.min(plan.count, wants.rows ?? Infinity),
        };
        return limitFlow(run, await this.input(plan, { ...wants, ...demand }, names), plan.count);
      }
      case 'unique': {
        const keys = new Set(plan.names.length > 0 ? plan.names : this.names.of(plan));
        const firsts = names
          .filter((name) => !keys.has(name))
          .map((name) => [name, { op: 'first', args: [colNode(name)] }] as const);
        return aggregateFlow(
          run,
          await this.input(plan, { ...wants, ...WHOLE }, names, keys),
          [...keys],
          firsts,
        );
      }
      case 'aggregate': {
        const wanted = new Set(names);
        const columns = plan.columns.filter(([name]) => wanted.has(name));
        const input = await this.input(
          plan,
          { ...wants, ...WHOLE },
          plan.keys,
          columnsIn(columns.map(([, node]) => node)),
        );
        return aggregateFlow(run, input, plan.keys, columns);
      }
      case 'describe':
        return describeFlow(run, await this.input(plan, { ...wants, ...WHOLE }, this.names.of(plan.input)));
      case 'sort':
        return this.sort(plan, names, wants);
      case 'join':
        return this.join(plan, names, wants);
    }
  }

  private async sort(plan: Step<'sort'>, names: readonly string[], wants: Wants): Promise<Flow> {
    const input = await this.input(plan, { ...wants, ...WHOLE }, names, columnsIn(plan.by));
    // Numbered while they are sorted, so that a computed key cannot clash with a name of the user's.
    const columns = names.map((name, place) => [String(place), colNode(name)] as const);
    const digits = new Set(input.fields.filter(({ isDigits }) => isDigits).map(({ name }) => name));
    const keys = plan.by.map((given, index) => {
      const node: ExprNode = digits.has(given.name!) ? { op: 'cast', args: [given], type: 'float64' } : given;
      const place = node.op === 'col' ? names.indexOf(node.name!) : -1;
      return {
        name: String(place >= 0 ? place : columns.push([String(columns.length), node]) - 1),
        descending: plan.descending[index],
      };
    });
    const sorted = sortFlow(this.run, project(input, columns), keys, wants.rows);
    return project(
      sorted,
      names.map((name, place) => [name, colNode(String(place))]),
    );
  }

  private async join(plan: Step<'join'>, names: readonly string[], wants: Wants): Promise<Flow> {
    const wanted = new Set(names);
    const added = addedByJoin(plan, this.names.of(plan.input), this.names.of(plan.right)).filter(([name]) =>
      wanted.has(name),
    );
    const left = await this.input(plan, { ...wants, rows: undefined }, names, plan.leftOn);
    const right = await this.flow(plan.right, {
      ...WHOLE,
      columns: new Set([...plan.rightOn, ...added.map(([, old]) => old)]),
    });
    return joinFlow(this.run, left, right, { ...plan, added });
  }
}
