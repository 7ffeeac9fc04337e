import { pickVectors, type Batch, type Field } from '@strida/columns';
import { binderFor } from '../expr/bind.ts';
import type { NamedExprs } from '../expr/node.ts';
import type { Term } from '../expr/term.ts';
import type { Tail } from '../pipeline/pipeline.ts';
import type { Sink } from '../pipeline/sinks.ts';
import { fieldsOfProjection, type Stage } from '../pipeline/stages.ts';
import type { Output } from '../pipeline/task-output.ts';
import { outputOf, STORE, type Materialized, type Run } from '../runner/run.ts';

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

/** A flow of just these columns, whose types are checked against the input's. */
export function computed(input: Flow, columns: NamedExprs): Flow {
  const bind = binderFor(input.fields);
  return projected(
    input,
    columns.map(([name, node]) => [name, bind(node)]),
  );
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
export function blockingFlow(run: Run, fields: readonly Field[], compute: () => Promise<Materialized>): Flow {
  return {
    fields,
    async *run(tail) {
      const { batches, bytes } = await compute();
      const places = pickedPlaces(tail, fields);
      if (!places) yield* run.over(run.pipeline(fields, tail), batches);
      run.budget.release(bytes);
      if (places) yield outputOf(pickVectors(batches, places), bytes);
    },
  };
}

/** A step whose output the calling thread passes on, a set of batches at a time. */
export function streamingFlow(
  run: Run,
  fields: readonly Field[],
  source: () => AsyncIterable<Materialized>,
): Flow {
  async function* sets(): AsyncGenerator<readonly Batch[]> {
    for await (const { batches } of source()) yield batches;
  }
  return {
    fields,
    async *run(tail) {
      const places = pickedPlaces(tail, fields);
      if (places)
        for await (const { batches, bytes } of source()) yield outputOf(pickVectors(batches, places), bytes);
      else yield* run.after(run.pipeline(fields, tail), sets());
    },
  };
}
