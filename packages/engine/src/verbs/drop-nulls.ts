import { rule } from '@strida/runtime';
import { binderFor } from '../expr/bind.ts';
import { colNode } from '../expr/node.ts';
import { term } from '../expr/term.ts';
import { withStage } from '../operators/flow.ts';
import { knowing, orAll, streamedRows, type Verb } from './definition.ts';

export const DROP_NULLS: Verb<{ names: readonly string[] }> = {
  args: { names: rule.texts },
  names: ({ names }, inputs) => knowing(names, inputs),
  needs: ({ names }, { wanted, inputs }) => [wanted, orAll(names, inputs.input)],
  demand: streamedRows,
  run({ names }, { input, inputs }) {
    const tested = orAll(names, inputs.input).map(colNode).map(binderFor(input.fields));
    return withStage(input, { op: 'filter', condition: term('isNotNull', 'bool', tested) });
  },
  lineage: ({ names }) => ({ uses: orAll(names, 'all') }),
  distribution: () => 'rows',
};
