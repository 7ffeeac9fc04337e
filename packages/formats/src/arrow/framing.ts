// Flechette frames only whole tables, in one buffer. These few fixed layouts let each thread frame its own batches.
import { FlatTable } from '../shared/flat-table.ts';

export const MAGIC = Buffer.from('ARROW1');
export const END_OF_STREAM = Buffer.from([255, 255, 255, 255, 0, 0, 0, 0]);
export const MessageKind = { schema: 1, dictionary: 2, batch: 3 } as const;
/** The numbers that stand for versions 4 and 5 of the metadata. */
export const [V4, V5] = [3, 4];

const PREFIX_BYTES = 8;
const MESSAGE_BYTES = 40;
const ROOT = 16;

export const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export type SizePair = readonly [number, number];

function putSize(bytes: Buffer, at: number, value: number): void {
  bytes.writeBigUInt64LE(BigInt(value), at);
}

function point(bytes: Buffer, from: number, to: number): void {
  bytes.writeUInt32LE(to - from, from);
}

/** Starts a table of 20 bytes at `at`, with the list of its fields' places just before it. */
function putTable(bytes: Buffer, at: number, places: readonly number[]): void {
  [4 + 2 * places.length, 20, ...places].forEach((word, index) =>
    bytes.writeUInt16LE(word, at - 12 + 2 * index),
  );
  bytes.writeInt32LE(12, at);
}

function putPairs(bytes: Buffer, pointer: number, start: number, pairs: readonly SizePair[]): void {
  point(bytes, pointer, start - 4);
  bytes.writeUInt32LE(pairs.length, start - 4);
  for (const [index, [first, second]] of pairs.entries()) {
    putSize(bytes, start + 16 * index, first);
    putSize(bytes, start + 16 * index + 8, second);
  }
}

/** A message round `content`, in which the header's table starts at `headerAt`. */
export function frameMessage(kind: number, content: Buffer, headerAt: number, bodyBytes: number): Buffer {
  const framed = Buffer.alloc(PREFIX_BYTES + MESSAGE_BYTES + padded(content.length));
  const message = framed.subarray(PREFIX_BYTES);
  framed.writeInt32LE(-1, 0);
  framed.writeInt32LE(message.length, 4);
  point(message, 0, ROOT);
  putTable(message, ROOT, [16, 18, 4, 8]);
  point(message, ROOT + 4, MESSAGE_BYTES + headerAt);
  putSize(message, ROOT + 8, bodyBytes);
  message[ROOT + 16] = V5;
  message[ROOT + 18] = kind;
  message.set(content, MESSAGE_BYTES);
  return framed;
}

/** All of a record batch but its body. A node is a length and a null count; a region, an offset and a length. */
export function frameBatch(
  rows: number,
  nodes: readonly SizePair[],
  regions: readonly SizePair[],
  bodyBytes: number,
): Buffer {
  const nodesAt = ROOT + 24;
  const regionsAt = nodesAt + 16 * nodes.length + 8;
  const batch = Buffer.alloc(regionsAt + 16 * regions.length);
  putTable(batch, ROOT, [8, 4, 16]);
  putSize(batch, ROOT + 8, rows);
  putPairs(batch, ROOT + 4, nodesAt, nodes);
  putPairs(batch, ROOT + 16, regionsAt, regions);
  return frameMessage(MessageKind.batch, batch, ROOT, bodyBytes);
}

/** What follows a file's last batch. `sizes` has each batch's metadata and body bytes; the first starts at `position`. */
export function frameFooter(schemaMessage: Buffer, position: number, sizes: readonly SizePair[]): Buffer {
  const schema = schemaMessage.subarray(PREFIX_BYTES);
  const blocksAt = ROOT + 32;
  const schemaAt = blocksAt + 24 * sizes.length;
  const footer = Buffer.alloc(schemaAt + schema.length + 4);
  point(footer, 0, ROOT);
  putTable(footer, ROOT, [16, 4, 8, 12]);
  point(footer, ROOT + 4, schemaAt + new FlatTable(schema).table(2)!.position);
  // No dictionaries: a count of 0.
  point(footer, ROOT + 8, ROOT + 20);
  point(footer, ROOT + 12, blocksAt - 4);
  footer[ROOT + 16] = V5;
  footer.writeUInt32LE(sizes.length, blocksAt - 4);
  for (const [index, [metadataBytes, bodyBytes]] of sizes.entries()) {
    [position, metadataBytes, bodyBytes].forEach((size, word) =>
      putSize(footer, blocksAt + 24 * index + 8 * word, size),
    );
    position += metadataBytes + bodyBytes;
  }
  footer.set(schema, schemaAt);
  footer.writeUInt32LE(footer.length - 4, footer.length - 4);
  return Buffer.concat([END_OF_STREAM, footer, MAGIC]);
}
