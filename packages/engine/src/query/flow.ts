import { pickVectors, type Batch, type Field } from '@strida/columns';
import type { Pipeline } from '../engine/pipeline.ts';
import type { Sink } from '../engine/sinks.ts';
import { fieldsOfProjection, type Stage } from '../engine/stages.ts';
import type { Output } from '../engine/task-output.ts';
import type { Term } from '../expr/term.ts';
import { outputOf, STORE, type Held, type Run } from './run.ts';

/** The rest of a pipeline, from some step on. */
export type Tail = Pick<Pipeline, 'stages' | 'outputs' | 'sink'>;

/** A checked plan that has yet to run. Row-wise steps join the tail, so that one task does them all. */
export interface Flow {
  readonly fields: readonly Field[];
  run(tail: Tail): AsyncIterable<Output>;
}

export function into(
  flow: Flow,
  sink: Sink = STORE,
  outputs: readonly Field[] = flow.fields,
): AsyncIterable<Output> {
  return flow.run({ stages: [], outputs, sink });
}

export function withStage(input: Flow, stage: Stage, fields: readonly Field[] = input.fields): Flow {
  return { fields, run: (tail) => input.run({ ...tail, stages: [stage, ...tail.stages] }) };
}

export function projected(input: Flow, columns: readonly (readonly [string, Term])[]): Flow {
  return withStage(input, { op: 'project', columns }, fieldsOfProjection(columns));
}

/** If the tail only picks and names columns, their places among `fields`. */
export function pickedPlaces(
  { stages, outputs, sink }: Tail,
  fields: readonly Field[],
): number[] | undefined {
  let places = new Map(fields.map(({ name }, place) => [name, place]));
  for (const stage of stages) {
    if (stage.op !== 'project' || stage.columns.some(([, { op }]) => op !== 'col')) return undefined;
    places = new Map(stage.columns.map(([name, term]) => [name, places.get(term.name!)!]));
  }
  return sink.op === 'store' ? outputs.map(({ name }) => places.get(name)!) : undefined;
}

/** A step that needs all of its input before it has any output. */
export function heldFlow(run: Run, fields: readonly Field[], compute: () => Promise<Held>): Flow {
  return {
    fields,
    async *run(tail) {
      const { batches, bytes } = await compute();
      const places = pickedPlaces(tail, fields);
      if (!places) yield* run.over({ ...run.pipeline(fields, tail.sink), ...tail }, batches);
      run.budget.release(bytes);
      if (places) yield outputOf(pickVectors(batches, places), bytes);
    },
  };
}

/** A step whose output the calling thread passes on, a set of batches at a time. */
export function relayedFlow(run: Run, fields: readonly Field[], source: () => AsyncIterable<Held>): Flow {
  async function* sets(): AsyncGenerator<readonly Batch[]> {
    for await (const { batches } of source()) yield batches;
  }
  return {
    fields,
    async *run(tail) {
      const places = pickedPlaces(tail, fields);
      if (places)
        for await (const { batches, bytes } of source()) yield outputOf(pickVectors(batches, places), bytes);
      else yield* run.after({ ...run.pipeline(fields, tail.sink), ...tail }, sets());
    },
  };
}
