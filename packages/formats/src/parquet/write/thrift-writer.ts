import { IntType } from '../structs.ts';

/** Thrift's compact protocol, from hyparquet-writer. A bigint is an i64 and a number an i32. */
export interface ThriftWriter {
  serialize(struct: object): Uint8Array;
  /** An IntType, whose width is the one field of a single byte. */
  intType(bits: number, isSigned: boolean): object;
}

/** A struct as the library wants it, from values by their names in structs.ts. */
export function struct<Name extends string>(
  numbers: Readonly<Record<Name, number>>,
  values: Partial<Record<NoInfer<Name>, unknown>>,
): object {
  const fields: Record<string, unknown> = {};
  for (const name in numbers) fields[`field_${numbers[name]}`] = values[name];
  return fields;
}

const WireType = { true: 1, false: 2, byte: 3 } as const;

export async function loadThriftWriter(): Promise<ThriftWriter> {
  const [{ ByteWriter }, { serializeTCompactProtocol, ThriftStruct }] = await Promise.all([
    import('hyparquet-writer/src/bytewriter.js'),
    import('hyparquet-writer/src/thrift.js'),
  ]);
  return {
    serialize(struct) {
      const writer = new ByteWriter(64);
      serializeTCompactProtocol(writer, struct as Record<string, unknown>);
      return writer.getBytes();
    },
    intType: (bits, isSigned) =>
      new ThriftStruct([
        [IntType.bits, WireType.byte, bits],
        [IntType.isSigned, isSigned ? WireType.true : WireType.false, isSigned],
      ]),
  };
}
