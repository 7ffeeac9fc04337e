// The first pass: it checks every line, and finds each key and what its values are.
import { unknownColumn, type ColumnType, type Field, type Origin, type Vector } from '@strida/columns';
import { quoted, StridaError } from '@strida/runtime';
import type { JobOptions } from '@strida/scheduler';
import type { ReadContext } from '../shared/read-context.ts';
import type { KeyFindings } from './build-vector.ts';
import { chunksOf, parseChunks, type LineChunk } from './chunks.ts';
import { givenKeys, type NdjsonOptions } from './options.ts';
import { timeChecker } from './time-checks.ts';
import { reasonForText, typeOf } from './type-mapping.ts';

const MAX_KEYS = 100_000;

export interface SurveyedChunk extends LineChunk, Pick<KeyFindings, 'lost'> {
  readonly rows: number;
  readonly origin: Origin;
  /** The bytes up to its end, through all the inputs. */
  readonly done: number;
  /** Built with the types that the chunk alone suggests. */
  readonly vectors: ReadonlyMap<string, Vector> | undefined;
  readonly bytes: number;
}

export interface KeySurvey {
  readonly chunks: readonly SurveyedChunk[];
  /** The table's columns, in order. */
  readonly fields: ReadonlyMap<string, Field>;
}

function settleTypes(
  context: ReadContext,
  flags: ReadonlyMap<string, number>,
  given: ReadonlyMap<string, ColumnType>,
  columns: readonly string[] | undefined,
): Map<string, Field> {
  const known = new Set([...flags.keys(), ...given.keys()]);
  const fields = new Map<string, Field>();
  for (const column of columns ?? known) {
    if (!known.has(column)) throw unknownColumn(column, [...known]);
    const type = given.get(column) ?? typeOf(flags.get(column)!);
    fields.set(column, { name: column, type, isBlank: flags.get(column) === 0 && !given.has(column) });
    const reason = given.has(column) ? undefined : reasonForText(flags.get(column)!);
    if (reason) {
      const message = `column ${quoted(column)} ${reason}, so it is text. Choose its type with the schema option.`;
      context.warn({ code: 'MIXED_TYPES', message, column });
    }
    if (flags.size > 0 && !flags.has(column)) {
      const message = `no line has the key ${quoted(column)} that the schema option names, so its column is all null.`;
      context.warn({ code: 'MISSING_KEY', message, column });
    }
  }
  return fields;
}

export async function survey(
  context: ReadContext,
  options: NdjsonOptions,
  job: JobOptions,
  buildsVectors: boolean,
): Promise<KeySurvey> {
  const { columns, formats = {}, limit, onProgress } = options;
  let rowsLeft = limit ?? Infinity;
  async function* allChunks(): AsyncGenerator<LineChunk> {
    for (const input of context.inputs) {
      // A late value may call for earlier lines again.
      if (rowsLeft > 0)
        yield* chunksOf(job.tasks === 1 ? input : await context.rereadable(input), () => rowsLeft);
    }
  }
  const { types: given, spellings } = givenKeys(options);
  const wanted = columns && new Set(columns);
  const setup = { wanted, types: given, spellings, buildsVectors, memoryLimit: context.budget.limit };
  const flags = new Map<string, number>();
  const chunks: SurveyedChunk[] = [];
  const checkTimes = timeChecker(context);
  let done = 0;
  // With a limit, each chunk has to know how many rows came before it.
  const order = limit === undefined ? job : { ...job, threads: 1 };
  for await (const [chunk, parsed] of parseChunks(allChunks(), setup, order)) {
    const { rows, jumps, vectors, bytes, evidence, lost } = parsed;
    for (const [name, bits] of parsed.flags)
      if (flags.size <= MAX_KEYS || wanted?.has(name)) flags.set(name, (flags.get(name) ?? 0) | bits);
    if (flags.size > MAX_KEYS && !columns) {
      const message = `there are over ${MAX_KEYS} different keys. Choose some with the columns option.`;
      throw new StridaError('LIMIT_EXCEEDED', message, { file: chunk.input.name });
    }
    context.budget.hold(bytes, 'The table', 'Read fewer columns');
    checkTimes(evidence, chunk.input.name);
    rowsLeft -= rows;
    done += chunk.end - chunk.start;
    const origin = { file: chunk.input.name, line: chunk.linesBefore! + 1, jumps, firstRow: 0 };
    if (rows > 0)
      chunks.push({
        ...chunk,
        rows,
        origin,
        done,
        bytes,
        lost,
        vectors: buildsVectors ? vectors : undefined,
      });
    if (buildsVectors && done !== context.size) onProgress?.({ done, total: context.size });
  }
  const missing = Object.keys(formats).find((name) => flags.size > 0 && !flags.has(name));
  if (missing !== undefined) throw unknownColumn(missing, [...flags.keys()]);
  return { chunks, fields: settleTypes(context, flags, given, columns) };
}
