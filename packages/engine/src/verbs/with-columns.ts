import { colNode, columnsOf, type NamedExprs } from '../expr/node.ts';
import { computed } from '../operators/flow.ts';
import { EXPR, namedOf } from './arguments.ts';
import { knowing, rowForRow, type Verb } from './definition.ts';

/** The expression of each wanted column: a computed one, or else the input's column of that name. */
function wantedExprs(columns: NamedExprs, wanted: readonly string[]): NamedExprs {
  const exprs = new Map(columns);
  return wanted.map((name) => [name, exprs.get(name) ?? colNode(name)]);
}

export const WITH_COLUMNS: Verb<{ columns: NamedExprs }> = {
  args: { columns: namedOf(EXPR) },
  names: ({ columns }, inputs) => [
    ...new Set([...knowing(columnsOf(columns), inputs), ...columns.map(([name]) => name)]),
  ],
  needs: ({ columns }, { wanted }) => [columnsOf(wantedExprs(columns, wanted))],
  demand: rowForRow,
  run: ({ columns }, { input, wanted }) => computed(input, wantedExprs(columns, wanted)),
  lineage: ({ columns }) => ({
    uses: [...columns.map(([name]) => name), ...columnsOf(columns)],
    computes: columns,
  }),
  distribution: () => 'rows',
};
