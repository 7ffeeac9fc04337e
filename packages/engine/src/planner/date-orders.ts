// A column has one order of day and month, but a task sees only some of its rows. So a cast starts with none and stops
// the run at the first cell that needs one. The order is then found, and the run starts again. So it does with the
// currency of a column of amounts, if its tasks have not all met the same one first.
import { isTime } from '@strida/columns';
import { nodesIn, type ExprNode, type OrderSearch } from '../expr/node.ts';
import type { OrderWanted } from '../kernel/row-fault.ts';
import { verbOf, type VerbCall } from '../verbs/registry.ts';
import { isScan, withInputs, type Plan, type Step } from './plan.ts';

export class DateOrders<Leaf> {
  private readonly original: Plan<Leaf>;
  /** By each cast's number: what is known of its order, and the part of the plan that ends with its step. */
  private readonly states: OrderSearch['state'][] = [];
  private readonly currencies: (string | undefined)[] = [];
  private amounts = 0;
  private parts: Step<Leaf>[] = [];

  constructor(plan: Plan<Leaf>) {
    this.original = plan;
  }

  /** The plan to run next. While a column has to be searched for its order, that is only the part which makes it. */
  next(): { plan: Plan<Leaf>; isSearch: boolean } {
    this.parts = [];
    this.amounts = 0;
    const whole = this.marked(this.original);
    const part = this.parts[this.states.indexOf('searching')];
    return { plan: part ? narrowed(part) : whole, isSearch: part !== undefined };
  }

  /** How many of the plan's casts are from accounting. */
  get accountingCasts(): number {
    this.next();
    return this.amounts;
  }

  /** Whether the plan has a cast that may have to find its order or its currency. */
  get hasCasts(): boolean {
    this.next();
    return this.parts.length > 0;
  }

  learn({ cast, found, currency }: OrderWanted): void {
    if (currency === undefined) this.states[cast] = found ?? 'searching';
    else this.currencies[cast] = currency;
  }

  /** After a search that has met no cell which settles the order. */
  endSearch(): void {
    this.states[this.states.indexOf('searching')] = 'none';
  }

  private marked(plan: Plan<Leaf>): Plan<Leaf> {
    if (isScan(plan)) return plan;
    const withMarkedInputs = withInputs(plan, (input) => this.marked(input));
    let cast = this.parts.length;
    // An expression that a step uses twice stays one, so that it is evaluated once.
    const known = new Map<ExprNode, ExprNode>();
    const mark = (node: ExprNode): ExprNode => {
      if (!node.args) return node;
      if (!known.has(node)) {
        const args = node.args.map(mark);
        const needsOrder = node.op === 'cast' && isTime(node.type!) && !node.dateOrder && !node.format;
        const isOpen = needsOrder || node.format === 'accounting';
        if (node.format === 'accounting') this.amounts++;
        const search = isOpen ? { cast, state: this.states[cast++] } : undefined;
        known.set(node, {
          ...node,
          args,
          search,
          currency: node.currency ?? (search && this.currencies[search.cast]),
        });
      }
      return known.get(node)!;
    };
    const step = withExprs(withMarkedInputs, mark);
    while (this.parts.length < cast) this.parts.push(step);
    return step;
  }
}

/** A step with each of its own expressions replaced. */
function withExprs<Leaf>(step: Step<Leaf>, replace: (node: ExprNode) => ExprNode): Step<Leaf> {
  const replaced: Step<Leaf> & Record<string, unknown> = { ...step };
  for (const [name, arg] of Object.entries(verbOf(step).args))
    if (arg.withExprs) replaced[name] = arg.withExprs(replaced[name], replace);
  return replaced;
}

/** The step, asked only for what makes it evaluate the cast that is searching. */
function narrowed<Leaf>(step: Step<Leaf>): Plan<Leaf> {
  const searches = (node: ExprNode): boolean =>
    nodesIn([node]).some(({ search }) => search?.state === 'searching');
  const { computes = [] } = verbOf(step).lineage(step);
  const select: VerbCall = {
    op: 'select',
    names: computes.filter(([, node]) => searches(node)).map(([name]) => name),
  };
  return { ...select, input: step };
}
