import { sliceBatches, unpack, type Batch } from '@strida/columns';
import { reportSharedBytes, rule } from '@strida/runtime';
import { blockingFlow, into, streamingFlow, type Flow } from '../operators/flow.ts';
import type { Materialized } from '../runner/run.ts';
import { optional } from './arguments.ts';
import { onOneMachine, type StepContext, type Verb } from './definition.ts';

/** Up to this, a limit holds its rows until it has them all, so a scan below it may stop without having settled every type. */
const EARLY_LIMIT = 1_000_000;

export interface LimitArgs {
  readonly count: number;
  readonly offset?: number;
}

async function* firstRows(input: Flow, { count, offset = 0 }: LimitArgs): AsyncGenerator<Materialized> {
  if (count === 0) return;
  for await (const { parts, rows, bytes } of into(input)) {
    if (offset >= rows) reportSharedBytes(bytes);
    else yield { batches: sliceBatches(unpack(parts[0], input.fields), offset, offset + count), bytes };
    if ((offset -= rows) + count <= 0) return;
  }
}

function limitFlow(step: LimitArgs, { run, input }: StepContext): Flow {
  if (step.count > EARLY_LIMIT) return streamingFlow(run, input.fields, () => firstRows(input, step));
  return blockingFlow(run, input.fields, async () => {
    const batches: Batch[] = [];
    let bytes = 0;
    for await (const held of firstRows(input, step)) {
      run.budget.hold(held.bytes, 'The result');
      bytes += held.bytes;
      for (const batch of held.batches) batches.push(batch);
    }
    return { batches, bytes };
  });
}

export const LIMIT: Verb<LimitArgs> = {
  args: { count: rule.integer(0), offset: optional(rule.integer(0)) },
  names: (_, { input }) => input,
  needs: (_, { wanted }) => [wanted],
  demand({ rows = Infinity }, { count, offset = 0 }) {
    const stopsEarly = count <= EARLY_LIMIT;
    return { isFinal: !stopsEarly, stopsEarly, rows: offset + Math.min(count, rows) };
  },
  run: limitFlow,
  lineage: () => ({ uses: [] }),
  distribution: () => onOneMachine('limit needs all the rows in one place.'),
};
