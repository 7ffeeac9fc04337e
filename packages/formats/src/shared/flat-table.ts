import { CorruptData } from './faults.ts';

/** A FlatBuffers table. Every position and length is checked against the bytes that are there. */
export class FlatTable {
  readonly bytes: Buffer;
  readonly position: number;
  private readonly slots: number;

  /** `pointer` is where the table's offset is stored: 0 for the root. */
  constructor(bytes: Buffer, pointer: number = 0) {
    this.bytes = bytes;
    this.position = this.follow(pointer);
    this.slots = this.position - bytes.readInt32LE(this.within(this.position, 4));
    this.within(this.slots, bytes.readUInt16LE(this.within(this.slots, 4)));
  }

  integer(slot: number, width: 1 | 2 | 4, fallback: number = 0): number {
    const at = this.find(slot);
    return at ? this.bytes.readIntLE(this.within(at, width), width) : fallback;
  }

  /** Changes the bytes. The field must be there. */
  setInteger(slot: number, width: 1 | 2 | 4, value: number): void {
    this.bytes.writeIntLE(value, this.within(this.find(slot), width), width);
  }

  text(slot: number): string {
    const [start, length] = this.vector(slot, 1);
    return this.bytes.toString('utf8', start, start + length);
  }

  /** A 64-bit length, position or id. */
  size(slot: number): number {
    const at = this.find(slot);
    return at ? this.sizeAt(at) : 0;
  }

  sizeAt(at: number): number {
    const value = Number(this.bytes.readBigInt64LE(this.within(at, 8)));
    if (value < 0 || !Number.isSafeInteger(value))
      throw new CorruptData(`its metadata gives ${value} as a size`);
    return value;
  }

  table(slot: number): FlatTable | undefined {
    const at = this.find(slot);
    return at ? new FlatTable(this.bytes, at) : undefined;
  }

  /** Where a vector's items start, and how many there are. */
  vector(slot: number, itemBytes: number): [start: number, count: number] {
    const at = this.find(slot);
    if (!at) return [0, 0];
    const head = this.follow(at);
    const count = this.bytes.readUInt32LE(this.within(head, 4));
    return [this.within(head + 4, count * itemBytes), count];
  }

  items<Item>(slot: number, itemBytes: number, read: (at: number) => Item): Item[] {
    const [start, length] = this.vector(slot, itemBytes);
    return Array.from({ length }, (_, index) => read(start + index * itemBytes));
  }

  tables(slot: number): FlatTable[] {
    return this.items(slot, 4, (at) => new FlatTable(this.bytes, at));
  }

  private find(slot: number): number {
    const entry = 4 + 2 * slot;
    if (entry + 2 > this.bytes.readUInt16LE(this.slots)) return 0;
    const offset = this.bytes.readUInt16LE(this.slots + entry);
    return offset && this.position + offset;
  }

  private follow(pointer: number): number {
    return pointer + this.bytes.readUInt32LE(this.within(pointer, 4));
  }

  private within(at: number, length: number): number {
    if (at < 0 || at + length > this.bytes.length)
      throw new CorruptData('its metadata points outside itself');
    return at;
  }
}
