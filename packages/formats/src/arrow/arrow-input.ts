import type { Vector } from '@strida/columns';
import { spanOver, type ByteRange, type Input } from '@strida/io';
import { Arena, type MemoryBudget } from '@strida/runtime';
import { CorruptData, placeFault } from '../shared/faults.ts';
import type { ReadContext } from '../shared/read-context.ts';
import { wantedColumns, type TypedFile } from '../shared/stored-columns.ts';
import { firstBuffer } from './column-buffers.ts';
import { columnsOf, FIRST_SLOTS, type ArrowColumn } from './columns.ts';
import { decodeBatch, type DecodeTask } from './decode-task.ts';
import { MessageKind, V4, type SizePair } from './framing.ts';
import { batchHeader, messagesOf, type IpcMessage, type IpcMessages } from './messages.ts';
import { decodeSchema } from './schema.ts';

/** One file or stream whose schema has been read. */
export type ArrowInput = TypedFile<ArrowColumn> & Pick<IpcMessages, 'rest'>;

export async function openArrow(given: Input, context: ReadContext): Promise<ArrowInput> {
  try {
    const { input, schema, version, rest } = await messagesOf(given, context);
    const columns = columnsOf(decodeSchema(schema, input.name), version === V4);
    return { input, rest, columns: new Map(columns.map((column) => [column.name, column])) };
  } catch (error) {
    throw placeFault(error, 'Arrow data', given.name);
  }
}

async function awaitBody(
  input: Input,
  { bodyStart, bodyEnd }: IpcMessage,
  budget: MemoryBudget,
): Promise<void> {
  // A stream has to be held until the body's end has come.
  const held = input.forget && input.size === undefined ? bodyEnd - bodyStart : 0;
  budget.hold(held, 'A batch of the Arrow stream', 'It may be damaged; if not, write smaller batches');
  budget.release(held);
  const end = input.size ?? (await input.span(bodyStart, bodyEnd)).end;
  if (end < bodyEnd) throw new CorruptData(`it ends at byte ${end}, before a batch does`);
}

const rangesOf = (regions: readonly SizePair[]): ByteRange[] =>
  regions.map(([start, length]) => [start, start + length]);

/** A task for each batch that has rows, and where the batch ends. Dictionaries are decoded on the way. */
export async function* decodeTasks(
  arrow: ArrowInput,
  names: readonly string[],
  budget: MemoryBudget,
  onRounding: (column: string) => void,
): AsyncGenerator<[DecodeTask, end: number]> {
  const { input } = arrow;
  const file = input.name;
  const wanted = wantedColumns(arrow, names);
  const columns = wanted.map(({ name, decoding, slots }) => ({ name, decoding, slots }));
  const allSlots = [...arrow.columns.values()].at(-1)?.end ?? FIRST_SLOTS;
  let dictionaries = new Map<number, readonly Vector[]>();
  try {
    for await (const message of arrow.rest) {
      const { kind, header: table } = message;
      await awaitBody(input, message, budget);
      if (kind === MessageKind.batch) {
        const header = batchHeader(table, message, allSlots);
        if (header.rows === 0) continue;
        const regions = wanted.flatMap(({ slots, end }) =>
          header.regions.slice(firstBuffer(slots, header), firstBuffer(end, header)),
        );
        const span = await spanOver(input, rangesOf(regions));
        yield [{ file, span, header, columns, dictionaries }, message.bodyEnd];
        continue;
      }
      const data = kind === MessageKind.dictionary && table.table(1);
      if (!data) throw new CorruptData('a message is neither a batch nor a dictionary');
      const id = table.size(0);
      const users = columns.flatMap(({ name, decoding }) =>
        decoding.kind === 'dictionary' && decoding.id === id
          ? [{ name, decoding: { ...decoding.values, type: decoding.type }, slots: FIRST_SLOTS }]
          : [],
      );
      if (users.length === 0) continue;
      if (users.some(({ decoding }) => decoding.type !== users[0].decoding.type))
        throw new CorruptData('columns of different types share a dictionary');
      const header = batchHeader(data, message);
      const isAddition = table.integer(2, 1) !== 0;
      const parts = isAddition ? [...(dictionaries.get(id) ?? [])] : [];
      if (header.rows > 0) {
        const span = await spanOver(input, rangesOf(header.regions));
        const task = { file, span, header, columns: users.slice(0, 1), dictionaries };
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
