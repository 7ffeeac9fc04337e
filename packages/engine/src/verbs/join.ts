import { checkKnown, distinct } from '@strida/columns';
import { rule } from '@strida/runtime';
import { joinFlow, type Join } from '../operators/hash-join.ts';
import { JOIN_KIND } from '../planner/join-kind.ts';
import { onOneMachine, streamedRows, type InputNames, type StepRequest, type Verb } from './definition.ts';

type JoinArgs = Omit<Join, 'added'> & { readonly suffix: string };

/** The right side's columns that a join adds, as pairs of new and old name. */
function addedBy({ how, rightOn, suffix }: JoinArgs, { input, right }: InputNames): [string, string][] {
  const taken = new Set(input);
  const added = how === 'semi' || how === 'anti' ? [] : right.filter((name) => !rightOn.includes(name));
  return added.map((name) => [taken.has(name) ? name + suffix : name, name]);
}

function wantedAdded(step: JoinArgs, { inputs, wanted }: StepRequest): [string, string][] {
  const names = new Set(wanted);
  return addedBy(step, inputs).filter(([name]) => names.has(name));
}

export const JOIN: Verb<JoinArgs> = {
  args: { how: JOIN_KIND, leftOn: rule.texts, rightOn: rule.texts, suffix: rule.text },
  names(step, inputs) {
    checkKnown(step.leftOn, inputs.input);
    checkKnown(step.rightOn, inputs.right);
    return distinct(
      [...inputs.input, ...addedBy(step, inputs).map(([name]) => name)],
      'Choose another suffix.',
    );
  },
  needs: ({ leftOn }, { wanted }) => [wanted, leftOn],
  needsOfRight: (step, request) => [...step.rightOn, ...wantedAdded(step, request).map(([, old]) => old)],
  demand: streamedRows,
  run: (step, context) =>
    joinFlow(context.run, context.input, context.right!, { ...step, added: wantedAdded(step, context) }),
  lineage: ({ leftOn, suffix }) => ({ uses: leftOn, suffix }),
  distribution: ({ how }) =>
    how === 'full' ? onOneMachine('a full join must know every match before it ends.') : 'rows',
};
