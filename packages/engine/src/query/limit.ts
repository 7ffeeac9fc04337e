import { sliceBatches, unpack, type Batch } from '@strida/columns';
import { heldFlow, into, relayedFlow, type Flow } from './flow.ts';
import type { Held, Run } from './run.ts';

/** Up to this, a limit holds its rows until it has them all, so a scan below it may stop without having settled every type. */
export const EARLY_LIMIT = 1_000_000;

async function* firstRows(input: Flow, count: number): AsyncGenerator<Held> {
  if (count === 0) return;
  for await (const { parts, rows, bytes } of into(input)) {
    yield { batches: sliceBatches(unpack(parts[0], input.fields), 0, count), bytes };
    if ((count -= rows) <= 0) return;
  }
}

export function limitFlow(run: Run, input: Flow, count: number): Flow {
  if (count > EARLY_LIMIT) return relayedFlow(run, input.fields, () => firstRows(input, count));
  return heldFlow(run, input.fields, async () => {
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
