import { isString, type Field } from '@strida/columns';
import { invalidArgument, quoted } from '@strida/runtime';
import { AGGREGATORS } from '../engine/aggregates.ts';
import { inputFields, resultFields, type Grouping, type Measure } from '../engine/group-sink.ts';
import type { Output } from '../engine/task-output.ts';
import { binderFor } from '../expr/bind.ts';
import { adapted, asNumbers, typeFault } from '../expr/coerce.ts';
import { columnTerm, fieldOf, type Term } from '../expr/term.ts';
import { heldFlow, into, projected, type Flow } from './flow.ts';
import { GroupMerger } from './merge-groups.ts';
import type { NamedExprs } from './plan.ts';
import type { Held, Run } from './run.ts';

/** An aggregation in three steps: the terms that its keys and arguments are, the grouping, and the terms of its results. */
interface Aggregation {
  readonly before: readonly (readonly [string, Term])[];
  readonly grouping: Grouping;
  readonly after: readonly (readonly [string, Term])[];
}

/** In between, columns are numbered, so that no name of the user's can clash with one of ours. */
function planAggregation(
  fields: readonly Field[],
  keyNames: readonly string[],
  columns: NamedExprs,
): Aggregation {
  const bindRow = binderFor(fields);
  const inputs = new Map<Term | string, readonly [string, Term]>();
  function inputOf(term: Term): Field {
    const key = term.op === 'col' ? term.name! : term;
    if (!inputs.has(key)) inputs.set(key, [`in${inputs.size}`, term]);
    return fieldOf(inputs.get(key)![0], term);
  }

  const keyTerms = new Map(keyNames.map((name) => [name, bindRow({ op: 'col', name })]));
  const keys = new Map(Array.from(keyTerms, ([name, term]) => [name, inputOf(asNumbers(term))]));
  const measures: Measure[] = [];
  function measured(op: string, given: Term | undefined): Term {
    const aggregator = AGGREGATORS[op];
    let arg = given && (aggregator.ignoresValues ? given : asNumbers(given));
    if (arg?.literal === null && !aggregator.resultType(arg.type)) arg = adapted(arg, 'int32');
    const input = arg && inputOf(arg);
    const type = aggregator.resultType(input?.type ?? 'bool');
    if (!type) throw typeFault(`${op} needs numbers, not`, [arg!]);
    const result = { name: `out${measures.length}`, type };
    measures.push({ op, input, result, column: given?.shownAs });
    // A result that is one of a column's values is as blank, or as much digits, as that.
    const field = isString(type) ? { ...input, ...result } : result;
    return { ...columnTerm(field), shownAs: given?.shownAs ?? 'count' };
  }
  const bindGroup = binderFor([], (node) => {
    const { op, name, args = [] } = node;
    if (op === 'col') {
      const key = keyTerms.get(name!);
      if (key)
        return key.isDigits ? measured('first', key) : { ...columnTerm(keys.get(name!)!), shownAs: name };
      throw invalidArgument(
        `In agg, column ${quoted(name!)} needs an aggregate, such as sum() or first(), or must be a key.`,
      );
    }
    if (!Object.hasOwn(AGGREGATORS, op)) return undefined;
    return measured(op, args.length > 0 || op !== 'count' ? bindRow(args[0]) : undefined);
  });
  const after = [...keyNames.map((name) => [name, { op: 'col', name }] as const), ...columns].map(
    ([name, node]) => [name, bindGroup(node)] as const,
  );
  return { before: [...inputs.values()], grouping: { keys: [...keys.values()], measures }, after };
}

export function aggregateFlow(run: Run, input: Flow, keyNames: readonly string[], columns: NamedExprs): Flow {
  const { before, grouping, after } = planAggregation(input.fields, keyNames, columns);
  const partials = (): AsyncIterable<Output> =>
    into(projected(input, before), { op: 'group', grouping }, inputFields(grouping));
  async function mergeHere(): Promise<Held> {
    const merger = new GroupMerger(run, grouping);
    for await (const output of partials()) await merger.add(output);
    return merger.finish();
  }
  const grouped = heldFlow(run, resultFields(grouping), run.merge?.(grouping, partials) ?? mergeHere);
  run.merge = undefined;
  return projected(grouped, after);
}
