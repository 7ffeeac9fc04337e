import { sliceBatches, unpack, type Batch } from '@strida/columns';
import { rule } from '@strida/runtime';
import { blockingFlow, into, streamingFlow, type Flow } from '../operators/flow.ts';
import type { Materialized } from '../runner/run.ts';
import { onOneMachine, type StepContext, type Verb } from './definition.ts';

/** Up to this, a limit holds its rows until it has them all, so a scan below it may stop without having settled every type. */
const EARLY_LIMIT = 1_000_000;

async function* firstRows(input: Flow, count: number): AsyncGenerator<Materialized> {
  if (count === 0) return;
  for await (const { parts, rows, bytes } of into(input)) {
    yield { batches: sliceBatches(unpack(parts[0], input.fields), 0, count), bytes };
    if ((count -= rows) <= 0) return;
  }
}

function limitFlow({ count }: { count: number }, { run, input }: StepContext): Flow {
  if (count > EARLY_LIMIT) return streamingFlow(run, input.fields, () => firstRows(input, count));
  return blockingFlow(run, input.fields, async () => {
    const batches: Batch[] = [];
    let bytes = 0;
    for await (const held of firstRows(input, count)) {
      run.budget.hold(held.bytes, 'The result');
      bytes += held.bytes;
      for (const batch of held.batches) batches.push(batch);
    }
    return { batches, bytes };
  });
}

export const LIMIT: Verb<{ count: number }> = {
  args: { count: rule.integer(0) },
  names: (_, { input }) => input,
  needs: (_, { wanted }) => [wanted],
  demand({ rows = Infinity }, { count }) {
    const stopsEarly = count <= EARLY_LIMIT;
    return { isFinal: !stopsEarly, stopsEarly, rows: Math.min(count, rows) };
  },
  run: limitFlow,
  lineage: () => ({ uses: [] }),
  distribution: () => onOneMachine('limit needs all the rows in one place.'),
};
