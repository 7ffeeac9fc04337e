// `FormatType` in format-kernel.ts has the same codes.
export const enum Type {
  Bool,
  Text,
  Int8,
  Int16,
  Int32,
  Int64,
  Uint8,
  Uint16,
  Uint32,
  Uint64,
  Float32,
  Float64,
  Date,
  Timestamp,
  ZonedTimestamp,
  /** With no decimals. Each code after it has one more. */
  Decimal,
}
