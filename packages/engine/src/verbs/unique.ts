import { rule } from '@strida/runtime';
import { colNode } from '../expr/node.ts';
import { knowing, orAll, wholeInput, type Verb } from './definition.ts';

export const UNIQUE: Verb<{ names: readonly string[] }> = {
  args: { names: rule.texts },
  names: ({ names }, inputs) => knowing(names, inputs),
  needs: ({ names }, { wanted, inputs }) => [wanted, orAll(names, inputs.input)],
  demand: wholeInput,
  groups({ names }, { wanted, inputs }) {
    const keys = new Set(orAll(names, inputs.input));
    const others = wanted.filter((name) => !keys.has(name));
    return { keys: [...keys], columns: others.map((name) => [name, { op: 'first', args: [colNode(name)] }]) };
  },
  run: (_, { grouped }) => grouped!,
  lineage: ({ names }) => ({ uses: orAll(names, 'all') }),
  distribution: () => 'groups',
};
