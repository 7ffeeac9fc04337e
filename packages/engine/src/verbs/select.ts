import { checkKnown, distinct } from '@strida/columns';
import { rule } from '@strida/runtime';
import { knowing, rowForRow, type Verb } from './definition.ts';

export const SELECT: Verb<{ names: readonly string[] }> = {
  args: { names: rule.texts },
  names({ names }, { input }) {
    checkKnown(names, input);
    return distinct(names);
  },
  needs: (_, { wanted }) => [wanted],
  demand: rowForRow,
  run: (_, { input }) => input,
  lineage: () => ({ uses: [] }),
  distribution: () => 'rows',
};

export const DROP: typeof SELECT = {
  ...SELECT,
  names({ names }, inputs) {
    const dropped = new Set(names);
    return knowing(names, inputs).filter((name) => !dropped.has(name));
  },
};
