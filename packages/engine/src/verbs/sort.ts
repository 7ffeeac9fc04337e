import { rule } from '@strida/runtime';
import { colNode, columnsIn, type ExprNode } from '../expr/node.ts';
import { computed, type Flow } from '../operators/flow.ts';
import { sortFlow } from '../operators/sample-sort.ts';
import { EXPR, listOf } from './arguments.ts';
import { knowing, onOneMachine, wholeInput, type StepContext, type Verb } from './definition.ts';

export interface SortArgs {
  readonly by: readonly ExprNode[];
  readonly descending: readonly boolean[];
}

function sorted({ by, descending }: SortArgs, { run, input, wanted, demand }: StepContext): Flow {
  // Numbered while they are sorted, so that a computed key cannot clash with a name of the user's.
  const columns = wanted.map((name, place) => [String(place), colNode(name)] as const);
  const digits = new Set(input.fields.filter(({ isDigits }) => isDigits).map(({ name }) => name));
  const keys = by.map((given, index) => {
    const node: ExprNode = digits.has(given.name!) ? { op: 'cast', args: [given], type: 'float64' } : given;
    const place = node.op === 'col' ? wanted.indexOf(node.name!) : -1;
    return {
      name: String(place >= 0 ? place : columns.push([String(columns.length), node]) - 1),
      descending: descending[index],
    };
  });
  const rows = sortFlow(run, computed(input, columns), keys, demand.rows);
  return computed(
    rows,
    wanted.map((name, place) => [name, colNode(String(place))]),
  );
}

export const SORT: Verb<SortArgs> = {
  args: { by: listOf(EXPR), descending: listOf(rule.boolean) },
  names: ({ by }, inputs) => knowing(columnsIn(by), inputs),
  needs: ({ by }, { wanted }) => [wanted, columnsIn(by)],
  demand: wholeInput,
  run: sorted,
  lineage: ({ by }) => ({ uses: columnsIn(by) }),
  distribution: () => onOneMachine('sort needs all the rows in one place.'),
};
