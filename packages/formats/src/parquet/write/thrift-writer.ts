/** Thrift's compact protocol, from hyparquet-writer. A bigint is an i64 and a number an i32. */
export interface ThriftWriter {
  serialize(struct: object): Uint8Array;
  /** An IntType, whose width is the one field of a single byte. */
  intType(bits: number, isSigned: boolean): object;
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
        [1, WireType.byte, bits],
        [2, isSigned ? WireType.true : WireType.false, isSigned],
      ]),
  };
}
