import { statSync } from 'node:fs';
import type { Field, Warning } from '@strida/columns';
import {
  loadEngine,
  QUERY_RULES,
  sourcesOf,
  type Encoder,
  type Flow,
  type QueryOptions,
  type Run,
} from '@strida/engine';
import {
  filePath,
  gzipped,
  openStreamTarget,
  writeTargetOf,
  writeWholeFile,
  type Produce,
  type StreamTarget,
} from '@strida/io';
import { checkOptions, invalidArgument, StridaError } from '@strida/runtime';
import { planOf, type Relation } from './relation.ts';
import { tableOf, type Table } from './table.ts';

/** A path, a file URL, or a Node or web stream. */
export type Target = string | URL | StreamTarget;

/** What a writer resolves to. */
export interface WriteSummary {
  /** The rows written. */
  numRows: number;
  /** As on a table, from the reads that the rows came from. */
  warnings: readonly Warning[];
  /** The rows that those reads left out. */
  rejects: Table['rejects'];
}

export interface FileStart<Setup, Note> {
  readonly setup: Setup;
  readonly head?: Uint8Array;
  tail?(notes: Note[]): Uint8Array;
}

export interface FileFormat<Setup, Note = undefined> {
  readonly encoder: Encoder<Setup, Note>;
  /** It may be called again, if the query has to start again. */
  begin(fields: readonly Field[]): FileStart<Setup, Note> | Promise<FileStart<Setup, Note>>;
}

/** The bytes are used again once the promise resolves. */
export type Write = (bytes: Uint8Array) => Promise<void>;

/** Writes a flow's rows in a format, and returns how many there were. */
async function encodeFlow<Setup, Note>(
  run: Run,
  flow: Flow,
  format: FileFormat<Setup, Note>,
  write: Write,
): Promise<number> {
  const start = await format.begin(flow.fields);
  const notes: Note[] = [];
  let rows = 0;
  // The head waits for the first rows, so that a query that fails at once writes nothing.
  let { head } = start;
  const sink = { op: 'encode', encoder: format.encoder.name, setup: start.setup } as const;
  for await (const output of flow.run({ stages: [], outputs: flow.fields, sink })) {
    if (head?.length) await write(head);
    head = undefined;
    if (output.encoded?.length) await write(output.encoded);
    if (output.encoded) run.spares.push(output.encoded.buffer);
    if (start.tail) for (const note of output.notes) notes.push(note as Note);
    rows += output.rows;
  }
  for (const bytes of [head, start.tail?.(notes)]) if (bytes?.length) await write(bytes);
  run.options.signal?.throwIfAborted();
  return rows;
}

/** Runs a query for a writer. Unless `isFinal`, `use` may fail and be called again, and must undo what it did. */
export async function writeWith(
  data: Relation,
  options: QueryOptions,
  isFinal: boolean,
  use: (run: Run, flow: Flow) => Promise<number>,
): Promise<WriteSummary> {
  const { signal, threads, onProgress, memoryLimit } = options;
  const own = { signal, threads, onProgress, memoryLimit };
  checkOptions(own, QUERY_RULES);
  const plan = planOf(data);
  const { execute } = await loadEngine();
  const { numRows, ...notes } = await execute(plan, own, { isFinal }, async (run, flow) => ({
    numRows: await use(run, flow),
  }));
  const { warnings, rejects } = tableOf([], [], notes);
  return { numRows, warnings, rejects };
}

function statOf(path: string): { isFile(): boolean; dev: number; ino: number } | undefined {
  try {
    return statSync(path);
  } catch {
    // Whoever opens it reports why.
    return undefined;
  }
}

function refuseOverwrite(data: Relation, file: string): void {
  const target = statOf(file);
  const isTarget = (path: string): boolean =>
    statOf(path)?.ino === target!.ino && statOf(path)?.dev === target!.dev;
  if (target?.isFile() && sourcesOf(planOf(data)).some(({ paths }) => paths.some(isTarget))) {
    throw new StridaError(
      'INVALID_ARGUMENT',
      'the output is also an input of the query. Write to another file.',
      { file },
    );
  }
}

export function isGzipTarget(target: Target): boolean {
  return (typeof target === 'string' || target instanceof URL) && /\.gz$/i.test(filePath(target));
}

/**
 * Lends `use` a way to fill the target, which it may call again after a failure unless `isFinal`.
 * A file appears whole or not at all, gzipped if its name says so. A stream is ended, or destroyed if the write fails; a server's response, only once it has begun.
 */
export async function withTarget(
  data: Relation,
  target: Target,
  signal: AbortSignal | undefined,
  use: (output: (produce: Produce) => Promise<void>, isFinal: boolean) => Promise<WriteSummary>,
): Promise<WriteSummary> {
  if (typeof target === 'string' || target instanceof URL) {
    const file = filePath(target);
    refuseOverwrite(data, file);
    // Whoever opens it reports a fault.
    const isFinal = await writeTargetOf(file).then(
      ({ isDirect }) => isDirect,
      () => false,
    );
    return use((produce) => writeWholeFile(file, isGzipTarget(file) ? gzipped(produce) : produce), isFinal);
  }
  if (typeof target !== 'object' || target === null || !('write' in target || 'getWriter' in target)) {
    throw invalidArgument('The target must be a path, a file URL or a writable stream.');
  }
  const stream = openStreamTarget(target, signal);
  try {
    const summary = await use((produce) => produce(stream.write), true);
    await stream.end();
    return summary;
  } catch (error) {
    stream.fail(error);
    throw error;
  }
}

/** Writes rows that the workers encode. */
export function writeEncoded<Setup, Note>(
  data: Relation,
  target: Target,
  format: FileFormat<Setup, Note>,
  options: QueryOptions,
): Promise<WriteSummary> {
  return withTarget(data, target, options.signal, (output, isFinal) =>
    writeWith(data, options, isFinal, async (run, flow) => {
      let rows = 0;
      await output(async (write) => void (rows = await encodeFlow(run, flow, format, write)));
      return rows;
    }),
  );
}
