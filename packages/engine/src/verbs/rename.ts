import { distinct } from '@strida/columns';
import { rule } from '@strida/runtime';
import { colNode, type NamedExprs } from '../expr/node.ts';
import { namedOf } from './arguments.ts';
import { knowing, rowForRow, type Verb } from './definition.ts';
import { WITH_COLUMNS } from './with-columns.ts';

type Renames = readonly (readonly [old: string, name: string])[];

const asColumns = (names: Renames): { columns: NamedExprs } => ({
  columns: names.map(([old, name]) => [name, colNode(old)]),
});

export const RENAME: Verb<{ names: Renames }> = {
  args: { names: namedOf(rule.text) },
  names({ names }, inputs) {
    const renamed = new Map(names);
    return distinct(knowing(renamed.keys(), inputs).map((name) => renamed.get(name) ?? name));
  },
  needs: ({ names }, request) => WITH_COLUMNS.needs(asColumns(names), request),
  demand: rowForRow,
  run: ({ names }, context) => WITH_COLUMNS.run(asColumns(names), context),
  lineage: ({ names }) => ({ uses: [], renames: names }),
  distribution: () => 'rows',
};
