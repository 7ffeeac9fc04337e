import { checkKnown, distinct } from '@strida/columns';
import { rule } from '@strida/runtime';
import { isAggregate, whyRowsAreKept } from '../aggregates/registry.ts';
import { columnsOf, nodesIn } from '../expr/node.ts';
import type { Aggregation } from '../operators/aggregation.ts';
import { EXPR, namedOf } from './arguments.ts';
import { wholeInput, type StepRequest, type Verb } from './definition.ts';

function wantedPart({ keys, columns }: Aggregation, { wanted }: StepRequest): Aggregation {
  const names = new Set(wanted);
  return { keys, columns: columns.filter(([name]) => names.has(name)) };
}

export const AGGREGATE: Verb<Aggregation> = {
  args: { keys: rule.texts, columns: namedOf(EXPR) },
  names({ keys, columns }, { input }) {
    checkKnown([...keys, ...columnsOf(columns)], input);
    return distinct([...keys, ...columns.map(([name]) => name)]);
  },
  needs: (step, request) => [step.keys, columnsOf(wantedPart(step, request).columns)],
  demand: wholeInput,
  groups: wantedPart,
  run: (_, { grouped }) => grouped!,
  lineage: ({ columns }) => ({ uses: 'all', computes: columns }),
  distribution({ columns }) {
    const ops = nodesIn(columns.map(([, node]) => node)).map(({ op }) => op);
    const reason = whyRowsAreKept(ops.filter(isAggregate));
    return reason ? { reason } : 'groups';
  },
};
