import {
  arrayFromMessage,
  arrayOf,
  arrayToMessage,
  NDArray,
  type ArrayLike,
  type ArrayMessage,
} from '@strida/core';
import { checkOptions, importFunction, invalidArgument, isRecord, moduleUrl, rule } from '@strida/runtime';
import { RUN_RULES, runTasks, type RunOptions, type TaskKind } from '@strida/scheduler';

/** Where a chunk lies along the array's first axis. */
export interface ChunkInfo<Data = unknown> {
  /** The first row. */
  start: number;
  /** The row after the last. */
  end: number;
  /** The chunk's place among the results. */
  index: number;
  /** The call's `data` option. */
  data: Data;
}

/** Options of `mapChunks`. */
export interface MapChunksOptions extends RunOptions {
  /** The rows in a chunk. By default it follows from the array's size, never from the threads. */
  chunkLength?: number;
  /** Cloned once for each worker. An array, or an array among its members, stays shared. */
  data?: unknown;
}

type SentValue = { array: ArrayMessage } | { members: [string, SentValue][] } | { value: unknown };

function pack(value: unknown, looksInside: boolean = true): SentValue {
  if (value instanceof NDArray) return { array: arrayToMessage(value) };
  if (!looksInside || !isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return { value };
  return { members: Object.entries(value).map(([key, member]) => [key, pack(member, false)]) };
}

function unpack(packed: SentValue): unknown {
  if ('array' in packed) return arrayFromMessage(packed.array);
  if ('value' in packed) return packed.value;
  return Object.fromEntries(packed.members.map(([key, member]) => [key, unpack(member)]));
}

// If the reply itself failed to clone, the worker would die and the reason be lost.
function sendable(result: SentValue): SentValue {
  try {
    return structuredClone(result);
  } catch (error) {
    throw new TypeError(`The result cannot pass between threads: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

interface ChunkSetup {
  readonly array: ArrayMessage;
  readonly url: string;
  readonly data: SentValue;
}

export const chunkTask: TaskKind<ChunkSetup, Omit<ChunkInfo, 'data'>, SentValue> = {
  name: 'array.user',
  runsUserCode: true,
  open(setup) {
    const a = arrayFromMessage(setup.array);
    const data = unpack(setup.data);
    return async (chunk) => {
      const kernel = await importFunction<(chunk: NDArray, info: ChunkInfo) => unknown>(setup.url);
      return sendable(pack(await kernel(a.slice(`${chunk.start}:${chunk.end}`), { ...chunk, data })));
    };
  },
};

const CHUNKS = 32;
const LEAST_CHUNK_BYTES = 16 * 1024;
const MOST_CHUNK_BYTES = 4 * 1024 * 1024;

/**
 * Calls a module's default export, `(chunk, { start, end, index, data })`, on worker threads, for ranges
 * along the first axis. A chunk is a view, so writing to it changes a shared array. Resolves to the results in order.
 */
export async function mapChunks<Result = unknown>(
  values: ArrayLike,
  module: string | URL,
  options: MapChunksOptions = {},
): Promise<Result[]> {
  checkOptions(options, { ...RUN_RULES, chunkLength: rule.integer(1), data: rule.anything });
  const a = arrayOf(values);
  if (a.ndim === 0) throw invalidArgument('mapChunks needs an array with at least one axis.');
  const [total] = a.shape;
  const chunkBytes = Math.min(Math.max(a.nbytes / CHUNKS, LEAST_CHUNK_BYTES), MOST_CHUNK_BYTES);
  const length = options.chunkLength ?? Math.min(Math.ceil((chunkBytes * total) / a.nbytes) || 1, total || 1);
  const chunks = Array.from({ length: Math.ceil(total / length) }, (_, index) => ({
    index,
    start: index * length,
    end: Math.min((index + 1) * length, total),
  }));
  const setup = { array: arrayToMessage(a), url: moduleUrl(module), data: pack(options.data) };
  const results: Result[] = [];
  for await (const packed of runTasks(chunkTask, setup, chunks, { ...options, seenBytes: a.nbytes })) {
    options.onProgress?.({ done: chunks[results.length].end, total });
    results.push(unpack(packed) as Result);
  }
  return results;
}
