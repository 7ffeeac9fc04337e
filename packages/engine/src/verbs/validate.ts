import { quoted, rule } from '@strida/runtime';
import { binderFor } from '../expr/bind.ts';
import { columnsIn, columnsOf, type NamedExprs } from '../expr/node.ts';
import { conditionParam } from '../functions/definition.ts';
import { withStage } from '../operators/flow.ts';
import { EXPR, namedOf } from './arguments.ts';
import { knowing, streamedRows, type Verb } from './definition.ts';

export interface ValidateArgs {
  readonly rules: NamedExprs;
  readonly onBadRow: 'error' | 'skip';
  readonly maxRejects: number;
}

export const VALIDATE: Verb<ValidateArgs> = {
  args: { rules: namedOf(EXPR), onBadRow: rule.oneOf('error', 'skip'), maxRejects: rule.integer(0) },
  names: ({ rules }, inputs) => knowing(columnsOf(rules), inputs),
  needs: ({ rules }, { wanted }) => [wanted, columnsOf(rules)],
  demand: (own, { onBadRow }) => (onBadRow === 'skip' ? streamedRows(own) : own),
  run({ rules, onBadRow, maxRejects }, { input }) {
    const bind = binderFor(input.fields);
    const bound = rules.map(([name, node]) => ({
      name,
      condition: conditionParam(`The rule ${quoted(name)}`, bind(node)),
      columns: [...columnsIn([node])],
    }));
    return withStage(input, { op: 'validate', rules: bound, skips: onBadRow === 'skip', maxRejects });
  },
  lineage: ({ rules }) => ({ uses: columnsOf(rules) }),
  distribution: () => 'rows',
};
