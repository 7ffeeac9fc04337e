import { isDouble, nullVector, placeOfRow, type Field } from '@strida/columns';
import { Arena } from '@strida/runtime';
import type { JobOptions } from '@strida/scheduler';
import type { BatchFormat, BatchSet } from '../shared/batch-format.ts';
import { lostDigits } from '../shared/lost-precision.ts';
import type { ReadContext } from '../shared/read-context.ts';
import { VectorMemory } from '../shared/vector-memory.ts';
import { parseChunks } from './chunks.ts';
import { givenKeys, type NdjsonOptions } from './options.ts';
import type { ParsedChunk } from './parse-task.ts';
import { survey, type SurveyedChunk } from './survey.ts';
import { timeChecker } from './time-checks.ts';

// A read that stops this early is over before a worker has started.
const SMALL_LIMIT = 10_000;

/** The second pass: it parses again only the chunks whose vectors are not yet of the final types. */
async function* settledBatches(
  context: ReadContext,
  chunks: readonly SurveyedChunk[],
  fields: readonly Field[],
  options: NdjsonOptions,
  job: JobOptions,
): AsyncGenerator<BatchSet> {
  const types = new Map(fields.map(({ name, type }) => [name, type]));
  const isSettled = ({ vectors }: SurveyedChunk): boolean =>
    vectors !== undefined && [...vectors].every(([name, { type }]) => type === types.get(name));
  const { spellings } = givenKeys(options);
  // Whoever names a float asks for its rounding.
  const watched = new Set(
    fields.filter(({ name }) => !Object.hasOwn(options.schema ?? {}, name)).map(({ name }) => name),
  );
  const memoryLimit = context.budget.limit;
  const setup = { wanted: new Set(types.keys()), types, spellings, buildsVectors: true, memoryLimit };
  const unsettled = chunks.filter((chunk) => !isSettled(chunk));
  const again = parseChunks(unsettled, setup, job);
  const arena = new Arena(0);
  const checkTimes = timeChecker(context);
  try {
    for (const chunk of chunks) {
      let built: Pick<SurveyedChunk, 'vectors' | 'bytes' | 'lost'> = chunk;
      if (!isSettled(chunk)) {
        const parsed = ((await again.next()).value as [unknown, ParsedChunk])[1];
        checkTimes(parsed.evidence, chunk.input.name);
        built = parsed;
      }
      for (const [name, { row, text }] of built.lost)
        if (watched.delete(name)) context.warn(lostDigits(name, text, placeOfRow(chunk.origin, row)));
      // Whoever keeps the batch counts it from here on.
      context.budget.release(chunk.bytes);
      const memory = new VectorMemory(arena, memoryLimit);
      const vectors = fields.map(
        ({ name, type }) => built.vectors!.get(name) ?? nullVector(type, chunk.rows, memory),
      );
      const done = chunk.vectors ? chunks.at(-1)!.done : chunk.done;
      yield {
        batches: [{ length: chunk.rows, vectors, origin: chunk.origin }],
        bytes: built.bytes + memory.used,
        done,
      };
    }
  } finally {
    await again.return(undefined);
  }
}

export const NDJSON: BatchFormat<NdjsonOptions> = {
  title: 'NDJSON',
  isText: true,
  async open(context, options, willHold, keepsDigits) {
    const { signal, limit = Infinity } = options;
    const { types: given } = givenKeys(options);
    const job = limit <= SMALL_LIMIT ? { signal, tasks: 1 } : await context.jobOptions();
    const { chunks, fields: found } = await survey(context, options, job, willHold);
    const fields = (names: readonly string[]): Field[] =>
      names.map((name) => {
        const field = found.get(name)!;
        const isDigits = isDouble(field.type) && keepsDigits?.(name) && !given.has(name);
        return isDigits ? { name, type: 'string', isDigits } : field;
      });
    return {
      names: [...found.keys()],
      fields,
      batches: (names) => settledBatches(context, chunks, fields(names), options, job),
    };
  },
};
