import { areSameFields, isString, pack, type Field, type TableData } from '@strida/columns';
import { invalidArgument, quoted, StridaError } from '@strida/runtime';
import type { AggregateDefinition } from '../aggregates/definition.ts';
import { AGGREGATES, isAggregate, type AggregateName } from '../aggregates/registry.ts';
import { binderFor, wrongArgumentCount } from '../expr/bind.ts';
import { adapted, asNumbers, typeFault } from '../expr/coerce.ts';
import { colNode, type NamedExprs } from '../expr/node.ts';
import { columnTerm, fieldOf, type Term } from '../expr/term.ts';
import {
  inputFields,
  partialFields,
  resultFields,
  type Grouping,
  type Measure,
} from '../pipeline/group-sink.ts';
import { batchBytes, type Materialized, type Run } from '../runner/run.ts';
import { blockingFlow, into, projected, type Flow } from './flow.ts';
import { GroupMerger } from './merge-groups.ts';

/** A row for each distinct value of the keys, with those and these columns. */
export interface Aggregation {
  readonly keys: readonly string[];
  readonly columns: NamedExprs;
}

/** An aggregation in three steps: the terms that its keys and arguments are, the grouping, and the terms of its results. */
interface BoundAggregation {
  readonly before: readonly (readonly [string, Term])[];
  readonly grouping: Grouping;
  readonly after: readonly (readonly [string, Term])[];
}

/** In between, columns are numbered, so that no name of the user's can clash with one of ours. */
function bindAggregation(
  fields: readonly Field[],
  { keys: keyNames, columns }: Aggregation,
): BoundAggregation {
  const bindRow = binderFor(fields);
  const inputs = new Map<Term | string, readonly [string, Term]>();
  function inputOf(term: Term): Field {
    const key = term.op === 'col' ? term.name! : term;
    if (!inputs.has(key)) inputs.set(key, [`in${inputs.size}`, term]);
    return fieldOf(inputs.get(key)![0], term);
  }

  const keyTerms = new Map(keyNames.map((name) => [name, bindRow(colNode(name))]));
  const keys = new Map(Array.from(keyTerms, ([name, term]) => [name, inputOf(asNumbers(term))]));
  const measures: Measure[] = [];
  function argumentOf(op: AggregateName, given: Term): Term {
    const aggregator: AggregateDefinition = AGGREGATES[op];
    const arg = aggregator.ignoresValues ? given : asNumbers(given);
    if (aggregator.resultType(arg.type)) return arg;
    if (arg.literal === null) return adapted(arg, 'int32');
    throw typeFault(`${op} needs numbers, not`, [arg]);
  }

  function aggregated(op: AggregateName, given: readonly Term[]): Term {
    const aggregator: AggregateDefinition = AGGREGATES[op];
    const wanted = aggregator.isOfPairs || aggregator.setting ? 2 : 1;
    if (given.length !== wanted && (op !== 'count' || given.length > 0)) throw wrongArgumentCount(op);
    const setting = aggregator.setting?.(op, given[1]).literal;
    const args = given.slice(0, aggregator.isOfPairs ? 2 : 1).map((arg) => inputOf(argumentOf(op, arg)));
    const type = aggregator.resultType(args[0]?.type ?? 'bool')!;
    const result = { name: `out${measures.length}`, type };
    const column = given[0]?.shownAs;
    measures.push({ op, inputs: args, setting, result, column });
    // A result that is one of a column's values is as blank, as whole or as much digits as that.
    const field = isString(aggregator.resultType('string') ?? 'bool') ? { ...args[0], ...result } : result;
    return { ...columnTerm(field), shownAs: column ?? 'count' };
  }

  const bindGroup = binderFor([], (node) => {
    const { op, name, args = [] } = node;
    if (op === 'col') {
      const key = keyTerms.get(name!);
      if (key)
        return key.isDigits ? aggregated('first', [key]) : { ...columnTerm(keys.get(name!)!), shownAs: name };
      throw invalidArgument(
        `In agg, column ${quoted(name!)} needs an aggregate, such as sum() or first(), or must be a key.`,
      );
    }
    return isAggregate(op) ? aggregated(op, args.map(bindRow)) : undefined;
  });
  const after = [...keyNames.map((name) => [name, colNode(name)] as const), ...columns].map(
    ([name, node]) => [name, bindGroup(node)] as const,
  );
  return { before: [...inputs.values()], grouping: { keys: [...keys.values()], measures }, after };
}

/** What each of several runs over pieces of the input has made of an aggregation, in the pieces' order. */
export type PartialStates = () => AsyncIterable<TableData>;

async function mergeTasks(
  run: Run,
  input: Flow,
  { before, grouping }: BoundAggregation,
  isLast: boolean,
): Promise<Materialized> {
  const merger = new GroupMerger(run, grouping);
  for await (const output of into(projected(input, before), { op: 'group', grouping }, inputFields(grouping)))
    await merger.add(output);
  return merger.finish(isLast);
}

async function mergeStates(run: Run, grouping: Grouping, states: PartialStates): Promise<Materialized> {
  const merger = new GroupMerger(run, grouping);
  const expected = partialFields(grouping).map(({ name, type }) => ({ name, type }));
  for await (const { fields, batches } of states()) {
    if (!areSameFields(fields, expected))
      throw new StridaError('BAD_FORMAT', 'A partial result is of another plan.');
    // The batches are this call's own, and their rows' order is all that their ordinals have to say.
    let rows = 0;
    for (const { length, vectors } of batches) {
      const [{ values: ordinals }] = vectors;
      for (let at = 0; at < length; at++) ordinals[at] = rows++;
    }
    await merger.add({
      parts: [pack(batches)],
      rows,
      bytes: batches.reduce((sum, batch) => sum + batchBytes(batch), 0),
    });
  }
  return merger.finish();
}

/** With `states`, those are merged, and the input gives only its types. */
export function aggregateFlow(run: Run, input: Flow, aggregation: Aggregation, states?: PartialStates): Flow {
  const bound = bindAggregation(input.fields, aggregation);
  const merge = (): Promise<Materialized> =>
    states ? mergeStates(run, bound.grouping, states) : mergeTasks(run, input, bound, true);
  return projected(blockingFlow(run, resultFields(bound.grouping), merge), bound.after);
}

/** The groups' unfinished states, in order of first appearance. */
export function partialStatesFlow(run: Run, input: Flow, aggregation: Aggregation): Flow {
  const bound = bindAggregation(input.fields, aggregation);
  return blockingFlow(run, partialFields(bound.grouping), () => mergeTasks(run, input, bound, false));
}
