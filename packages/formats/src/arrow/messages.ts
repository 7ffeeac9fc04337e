// Finds the messages of an IPC file or stream. Their bodies are left for the pool to read.
import { bytesBetween, inputSize, type Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import { CorruptData } from '../shared/faults.ts';
import { FlatTable } from '../shared/flat-table.ts';
import type { ReadContext } from '../shared/read-context.ts';
import type { BufferSlots } from './columns.ts';
import { MAGIC, MessageKind, V4, type SizePair } from './framing.ts';

// Enough for a schema of a million columns.
const MAX_METADATA_BYTES = 128 * 1024 * 1024;
// A stream from before Arrow 0.15 has no signature, only the length of its schema.
const MAX_OLD_SCHEMA_BYTES = 2 ** 22;
const MAX_ROWS = 2 ** 31 - 1;
const TRAILER_BYTES = 4 + MAGIC.length;

export interface IpcMessage {
  readonly kind: number;
  readonly version: number;
  readonly header: FlatTable;
  readonly bodyStart: number;
  readonly bodyEnd: number;
}

export interface IpcMessages {
  /** In place of the one that was given. */
  readonly input: Input;
  readonly schema: FlatTable;
  readonly version: number;
  /** Each dictionary comes before the batches that use it. */
  readonly rest: AsyncIterable<IpcMessage>;
}

/** A record batch's metadata, as plain data. */
export interface BatchHeader {
  readonly rows: number;
  /** Lengths and null counts. */
  readonly nodes: readonly SizePair[];
  /** Positions in the input, and lengths. */
  readonly regions: readonly SizePair[];
  /** How many buffers of text each view column has. */
  readonly viewBuffers: readonly number[];
  readonly codec: number | undefined;
}

/** `slots` are those that the schema's columns fill in all; a dictionary has none. */
export function batchHeader(
  table: FlatTable,
  { bodyStart, bodyEnd }: IpcMessage,
  slots?: BufferSlots,
): BatchHeader {
  const pairAt = (at: number): SizePair => [table.sizeAt(at), table.sizeAt(at + 8)];
  const regions = table
    .items(2, 16, pairAt)
    .map(([offset, length]): SizePair => [bodyStart + offset, length]);
  if (regions.some(([start, length]) => length > 0 && start + length > bodyEnd))
    throw new CorruptData('a buffer lies outside its batch');
  const rows = table.size(0);
  const nodes = table.items(1, 16, pairAt);
  const viewBuffers = table.items(4, 8, (at) => table.sizeAt(at));
  const codec = table.table(3)?.integer(0, 1);
  if (rows > MAX_ROWS) throw new CorruptData(`a batch claims ${rows} rows`);
  const buffers = viewBuffers.reduce((sum, count) => sum + count, slots?.buffer ?? 0);
  if (buffers > regions.length || (slots && (nodes.length !== slots.node || buffers !== regions.length)))
    throw new CorruptData('a batch does not fit the schema');
  if (nodes.length > 0 && nodes[0][0] !== rows) throw new CorruptData("a batch's length is not its columns'");
  return { rows, nodes, regions, viewBuffers, codec };
}

async function exactly(input: Input, from: number, length: number): Promise<Buffer> {
  if (from < 0 || length < 0 || length > MAX_METADATA_BYTES)
    throw new CorruptData(`it claims ${length} bytes of metadata`);
  const bytes = await bytesBetween(input, from, from + length);
  if (bytes.length === length) return bytes;
  throw new CorruptData(`it ends at byte ${await inputSize(input)}, before a message does`);
}

function versionOf(table: FlatTable, file: string | undefined): number {
  const version = table.integer(0, 2);
  if (version >= V4) return version;
  const message = 'the Arrow data is damaged, or older than Arrow 0.8. Write it again.';
  throw new StridaError('BAD_FORMAT', message, { file });
}

/** The message at a position or, if the mark that ends a stream is there, the position after that. */
async function messageAt(input: Input, position: number): Promise<IpcMessage | number> {
  let length = (await exactly(input, position, 4)).readInt32LE();
  // Before Arrow 0.15 the length came first.
  if (length === -1) length = (await exactly(input, (position += 4), 4)).readInt32LE();
  if (length === 0) return position + 4;
  const message = new FlatTable(await exactly(input, position + 4, length));
  const header = message.table(2);
  if (!header) throw new CorruptData('a message is empty');
  const bodyStart = position + 4 + length;
  const version = versionOf(message, input.name);
  return { kind: message.integer(1, 1), version, header, bodyStart, bodyEnd: bodyStart + message.size(3) };
}

async function streamMessages(input: Input, context: ReadContext): Promise<IpcMessages> {
  const first = await messageAt(input, 0);
  if (typeof first === 'number' || first.kind !== MessageKind.schema)
    throw new CorruptData('it starts with no schema');
  const endsAt = async (position: number): Promise<boolean> =>
    (input.size ?? (await input.span(position, position + 1)).end) <= position;
  async function* from(position: number): AsyncGenerator<IpcMessage> {
    while (!(await endsAt(position))) {
      const message = await messageAt(input, position);
      if (typeof message === 'number') {
        if (await endsAt(message)) return;
        throw new CorruptData(`more follows the end of the stream, at byte ${message}`);
      }
      yield message;
      position = message.bodyEnd;
      input.forget?.(position);
    }
    const message = 'the Arrow stream has no end mark, so it may have been cut off between two batches.';
    context.warn({ code: 'NO_END_MARK', message, file: input.name });
  }
  return { input, schema: first.header, version: first.version, rest: from(first.bodyEnd) };
}

/** By the footer: some writers put the dictionaries last, or no proper schema first. */
async function fileMessages(input: Input): Promise<IpcMessages> {
  const size = await inputSize(input);
  const trailer = await bytesBetween(input, Math.max(size - TRAILER_BYTES, 0), size);
  if (!trailer.subarray(4).equals(MAGIC)) throw new CorruptData('it does not end with a footer');
  const length = trailer.readInt32LE();
  const footer = new FlatTable(await exactly(input, size - TRAILER_BYTES - length, length));
  const schema = footer.table(1);
  if (!schema) throw new CorruptData('its footer has no schema');
  async function* listed(slot: number, kind: number): AsyncGenerator<IpcMessage> {
    for (const position of footer.items(slot, 24, (at) => footer.sizeAt(at))) {
      const message = await messageAt(input, position);
      if (typeof message === 'number' || message.kind !== kind)
        throw new CorruptData('its footer points at no batch');
      yield message;
    }
  }
  async function* rest(): AsyncGenerator<IpcMessage> {
    yield* listed(2, MessageKind.dictionary);
    yield* listed(3, MessageKind.batch);
  }
  // Some writers leave the footer's version out.
  return { input, schema, version: footer.integer(0, 2), rest: rest() };
}

export async function messagesOf(input: Input, context: ReadContext): Promise<IpcMessages> {
  const file = input.name;
  const head = await bytesBetween(input, 0, 8);
  if (head.length === 0) throw new StridaError('EMPTY_INPUT', 'the input is empty.', { file });
  if (head.subarray(0, MAGIC.length).equals(MAGIC)) return fileMessages(await context.rereadable(input));
  const first = head.length < 4 ? 0 : head.readInt32LE();
  if (first === -1 || (first > 0 && first <= MAX_OLD_SCHEMA_BYTES)) return streamMessages(input, context);
  const message = head.toString('latin1').startsWith('FEA1')
    ? 'this is Feather version 1. Write it again as version 2.'
    : 'this is not Arrow data: it starts as neither an IPC file nor a stream does.';
  throw new StridaError('BAD_FORMAT', message, { file });
}
