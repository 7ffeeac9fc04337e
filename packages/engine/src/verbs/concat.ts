import { concatField, decimalsKeptAsText, matchingPositions, type Field } from '@strida/columns';
import { rule } from '@strida/runtime';
import { asNumbers, castTo } from '../expr/coerce.ts';
import { columnTerm, fieldOf } from '../expr/term.ts';
import { projected, type Flow } from '../operators/flow.ts';
import { listOf } from './arguments.ts';
import { onOneMachine, rowForRow, type StepContext, type Verb } from './definition.ts';

export interface ConcatArgs {
  /** For messages: where each side's first table stands among those of the call. */
  readonly places: readonly number[];
}

const labelsOf = ({ places }: ConcatArgs): string[] => places.map((place) => `table ${place}`);

/** Digits stay text, which the other side's numbers can be written as. */
function sharedField(pair: readonly Field[], labels: readonly string[]): Field {
  const field = concatField(
    pair.map((own) => fieldOf(own.name, asNumbers(columnTerm(own)))),
    labels,
  );
  return pair.some(({ isDigits }) => isDigits) ? { name: field.name, type: 'string', isDigits: true } : field;
}

function concatFlow(step: ConcatArgs, { input, right, run }: StepContext): Flow {
  const rights = new Map(right!.fields.map((field) => [field.name, field]));
  const pairs = input.fields.map((field) => [field, rights.get(field.name)!]);
  const fields = pairs.map((pair) => sharedField(pair, labelsOf(step)));
  const sides = [input, right!].map((flow, side) =>
    projected(
      flow,
      fields.map(({ name, type }, at) => [name, castTo(columnTerm(pairs[at][side]), type)]),
    ),
  );
  return {
    fields,
    async *run(tail) {
      for (const warning of fields.flatMap((field, at) => decimalsKeptAsText(field, pairs[at])))
        run.warnings.set(warning.message, warning);
      for (const side of sides) yield* side.run(tail);
    },
  };
}

export const CONCAT: Verb<ConcatArgs> = {
  args: { places: listOf(rule.integer(0)) },
  names(step, { input, right }) {
    matchingPositions(input, right, labelsOf(step));
    return input;
  },
  needs: (_, { wanted }) => [wanted],
  needsOfRight: (_, { wanted }) => wanted,
  demand: rowForRow,
  demandOfRight: rowForRow,
  run: concatFlow,
  // The sides must keep the types in which they agree.
  lineage: () => ({ uses: 'all' }),
  distribution: () => onOneMachine('concat puts its inputs in order on one machine.'),
};
