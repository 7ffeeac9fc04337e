// Thrift structs from a file. hyparquet parses them; this checks each field before it is believed.
import { CorruptData } from '../../shared/faults.ts';
import type { Libraries } from './libraries.ts';

const MAX_DEPTH = 16;
const Wire = { false: 2, byte: 3, i64: 6, double: 7, binary: 8, list: 9, struct: 12 } as const;

/** Where the struct at the start ends, or -1. hyparquet allocates whatever length a list claims, so this goes first. */
function structEnd(bytes: Uint8Array): number {
  let at = 0;
  function varint(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += (bytes[at] & 127) * scale;
      if (!(bytes[at++] > 127)) return value;
    }
  }
  function pass(type: number, depth: number): boolean {
    if (type === 0 || depth > MAX_DEPTH) return false;
    if (type === Wire.struct) {
      for (let head: number; (head = bytes[at++]) & 15;) {
        if (head < 16) varint();
        if (!pass(head & 15, depth + 1)) return false;
      }
    } else if (type === Wire.list) {
      const head = bytes[at++];
      const count = head >>> 4 === 15 ? varint() : head >>> 4;
      if (!(count <= bytes.length - at)) return false;
      for (let item = 0; item < count; item++)
        if (!pass(Math.max(head & 15, Wire.byte), depth + 1)) return false;
    } else if (type === Wire.binary) {
      const count = varint();
      at += count;
    } else if (type > Wire.byte && type <= Wire.i64) varint();
    else if (type === Wire.byte || type === Wire.double) at += type === Wire.byte ? 1 : 8;
    else if (type > Wire.false) return false;
    return at <= bytes.length;
  }
  return pass(Wire.struct, 0) ? at : -1;
}

export class Struct {
  private readonly fields: Record<string, unknown>;

  private constructor(fields: unknown) {
    if (typeof fields !== 'object' || fields === null) throw malformed();
    this.fields = fields as Record<string, unknown>;
  }

  /** Undefined unless the bytes start with a whole struct. Its binary fields are views of them. */
  static parse(libraries: Libraries, bytes: Uint8Array): [Struct, length: number] | undefined {
    const length = structEnd(bytes);
    if (length < 0) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    try {
      return [new Struct(libraries.deserializeTCompactProtocol({ view, offset: 0 })), length];
    } catch {
      return undefined;
    }
  }

  get(field: number): unknown {
    return this.fields[`field_${field}`];
  }

  has(field: number): boolean {
    return this.get(field) !== undefined;
  }

  /** A whole number of 0 or more, which must be there unless there is a fallback. */
  count(field: number, fallback?: number): number {
    const given = this.get(field) ?? fallback;
    const value = typeof given === 'bigint' ? Number(given) : given;
    if (!Number.isSafeInteger(value) || (value as number) < 0) throw malformed();
    return value as number;
  }

  bytes(field: number): Buffer | undefined {
    const value = this.get(field);
    return value instanceof Uint8Array
      ? Buffer.from(value.buffer, value.byteOffset, value.length)
      : undefined;
  }

  struct(field: number): Struct {
    return new Struct(this.get(field));
  }

  optionalStruct(field: number): Struct | undefined {
    return this.has(field) ? this.struct(field) : undefined;
  }

  structs(field: number): Struct[] {
    const list = this.get(field);
    if (!Array.isArray(list)) throw malformed();
    return list.map((item) => new Struct(item));
  }

  /** Of a union: the number of the field that is set. */
  choice(): number {
    return Number(Object.keys(this.fields)[0]?.slice('field_'.length));
  }
}

function malformed(): CorruptData {
  return new CorruptData('a field of its metadata is missing or makes no sense');
}
