import type { Vector } from '@strida/columns';
import { bytesBetween, spanOver, type Input, type Span } from '@strida/io';
import { Arena, StridaError, type MemoryBudget } from '@strida/runtime';
import { CorruptData, placeFault, unsupportedColumn } from '../shared/faults.ts';
import type { ReadContext } from '../shared/read-context.ts';
import { firstBuffer } from './column-buffers.ts';
import { columnsOf, type ArrowColumn, type BufferSlots } from './columns.ts';
import { decodeBatch, type DecodeTask, type WantedArrowColumn } from './decode-task.ts';
import { MAGIC, MessageKind, V4, type SizePair } from './framing.ts';
import {
  batchHeader,
  fileMessages,
  streamMessages,
  type BatchHeader,
  type IpcMessage,
  type IpcMessages,
} from './messages.ts';
import { decodeSchema } from './schema.ts';

const MAX_ROWS = 2 ** 31 - 1;
// A stream from before Arrow 0.15 has no signature, only the length of its schema.
const MAX_OLD_SCHEMA_BYTES = 2 ** 22;
const FIRST_SLOTS = { node: 0, buffer: 0, views: 0 };

async function messagesOf(input: Input, context: ReadContext): Promise<[Input, IpcMessages]> {
  const file = input.name;
  const head = await bytesBetween(input, 0, 8);
  if (head.length === 0) throw new StridaError('EMPTY_INPUT', 'the input is empty.', { file });
  if (head.subarray(0, MAGIC.length).equals(MAGIC)) {
    const whole = await context.rereadable(input);
    return [whole, await fileMessages(whole)];
  }
  const first = head.length < 4 ? 0 : head.readInt32LE();
  if (first !== -1 && (first <= 0 || first > MAX_OLD_SCHEMA_BYTES)) {
    const isOldFeather = head.toString('latin1').startsWith('FEA1');
    const message = isOldFeather
      ? 'this is Feather version 1. Write it again as version 2.'
      : 'this is not Arrow data: it starts as neither an IPC file nor a stream does.';
    throw new StridaError('BAD_FORMAT', message, { file });
  }
  const message = 'the Arrow stream has no end mark, so it may have been cut off between two batches.';
  return [input, await streamMessages(input, () => context.warn({ code: 'NO_END_MARK', message, file }))];
}

/** One file or stream whose schema has been read. */
export class ArrowInput {
  readonly file: string | undefined;
  readonly columns: readonly ArrowColumn[];
  private readonly input: Input;
  private readonly messages: IpcMessages;
  private readonly slots: BufferSlots;

  private constructor(input: Input, messages: IpcMessages) {
    this.file = input.name;
    this.input = input;
    this.messages = messages;
    [this.columns, this.slots] = columnsOf(
      decodeSchema(messages.schema, input.name),
      messages.version === V4,
    );
  }

  static async open(input: Input, context: ReadContext): Promise<ArrowInput> {
    try {
      return new ArrowInput(...(await messagesOf(input, context)));
    } catch (error) {
      throw placeFault(error, 'Arrow data', input.name);
    }
  }

  /** The names must be among the columns'. */
  wanted(names: readonly string[]): WantedArrowColumn[] {
    const byName = new Map(this.columns.map((column) => [column.name, column]));
    return names.map((name) => {
      const { decoding, slots, arrowType } = byName.get(name)!;
      if (!decoding)
        throw unsupportedColumn(`has the Arrow type ${arrowType}, which strida lacks`, this.file, name);
      return { name, decoding, slots };
    });
  }

  /** A task for each batch that has rows. Dictionaries are decoded on the way. */
  async *tasks(
    columns: readonly WantedArrowColumn[],
    budget: MemoryBudget,
    onRounding: (column: string) => void,
  ): AsyncGenerator<DecodeTask> {
    const { file } = this;
    const ends = new Map(
      this.columns.map(({ slots }, index) => [slots, this.columns[index + 1]?.slots ?? this.slots]),
    );
    const slotRanges = columns.map(({ slots }) => [slots, ends.get(slots)!]);
    let dictionaries = new Map<number, readonly Vector[]>();
    try {
      for await (const message of this.messages.rest) {
        const { kind, header: table } = message;
        await this.awaitBody(message, budget);
        const end = message.bodyEnd;
        if (kind === MessageKind.batch) {
          const header = this.checked(batchHeader(table, message), this.slots);
          if (header.rows === 0) continue;
          const regions = slotRanges.flatMap((slots) =>
            header.regions.slice(...slots.map((each) => firstBuffer(each, header))),
          );
          yield { file, span: await this.spanOf(regions), end, header, columns, dictionaries };
          continue;
        }
        const data = kind === MessageKind.dictionary && table.table(1);
        if (!data) throw new CorruptData('a message is neither a batch nor a dictionary');
        const id = table.size(0);
        const users = columns.flatMap(({ name, decoding }) =>
          decoding.kind === 'dictionary' && decoding.id === id
            ? [{ name, decoding: decoding.values, slots: FIRST_SLOTS }]
            : [],
        );
        if (users.length === 0) continue;
        if (users.some(({ decoding }) => decoding.type !== users[0].decoding.type))
          throw new CorruptData('columns of different types share a dictionary');
        const header = this.checked(batchHeader(data, message));
        const isAddition = table.integer(2, 1) !== 0;
        const parts = isAddition ? [...(dictionaries.get(id) ?? [])] : [];
        if (header.rows > 0) {
          const span = await this.spanOf(header.regions);
          const task = { file, span, end, header, columns: users.slice(0, 1), dictionaries };
          const { batch, rounded } = decodeBatch(task, new Arena(0), budget.limit);
          if (rounded.length > 0) for (const { name } of users) onRounding(name);
          parts.push(batch.vectors[0]);
        }
        // A new map, for tasks that wait must keep the dictionaries of their own time.
        dictionaries = new Map(dictionaries).set(id, parts);
      }
    } catch (error) {
      throw placeFault(error, 'Arrow data', file);
    }
  }

  private spanOf(regions: readonly SizePair[]): Promise<Span> {
    return spanOver(
      this.input,
      regions.map(([start, length]) => [start, start + length]),
    );
  }

  private async awaitBody({ bodyStart, bodyEnd }: IpcMessage, budget: MemoryBudget): Promise<void> {
    // A stream has to be held until the body's end has come.
    const held = this.input.forget && this.input.size === undefined ? bodyEnd - bodyStart : 0;
    budget.hold(held, 'A batch of the Arrow stream', 'It may be damaged; if not, write smaller batches');
    budget.release(held);
    const end = this.input.size ?? (await this.input.span(bodyStart, bodyEnd)).end;
    if (end < bodyEnd) throw new CorruptData(`it ends at byte ${end}, before a batch does`);
  }

  private checked(header: BatchHeader, slots?: BufferSlots): BatchHeader {
    const { rows, nodes, regions, viewBuffers } = header;
    if (rows > MAX_ROWS) throw new CorruptData(`a batch claims ${rows} rows`);
    const buffers = viewBuffers.reduce((sum, count) => sum + count, slots?.buffer ?? 0);
    if (buffers > regions.length || (slots && (nodes.length !== slots.node || buffers !== regions.length)))
      throw new CorruptData('a batch does not fit the schema');
    if (nodes.length > 0 && nodes[0][0] !== rows)
      throw new CorruptData("a batch's length is not its columns'");
    return header;
  }
}
