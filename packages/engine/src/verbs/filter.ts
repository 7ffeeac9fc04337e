import { binderFor } from '../expr/bind.ts';
import { columnsIn, type ExprNode } from '../expr/node.ts';
import { conditionParam } from '../functions/definition.ts';
import { withStage } from '../operators/flow.ts';
import { EXPR } from './arguments.ts';
import { knowing, streamedRows, type Verb } from './definition.ts';

export const FILTER: Verb<{ condition: ExprNode }> = {
  args: { condition: EXPR },
  names: ({ condition }, inputs) => knowing(columnsIn([condition]), inputs),
  needs: ({ condition }, { wanted }) => [wanted, columnsIn([condition])],
  demand: streamedRows,
  run: ({ condition }, { input }) =>
    withStage(input, {
      op: 'filter',
      condition: conditionParam('filter', binderFor(input.fields)(condition)),
    }),
  lineage: ({ condition }) => ({ uses: columnsIn([condition]) }),
  distribution: () => 'rows',
};
