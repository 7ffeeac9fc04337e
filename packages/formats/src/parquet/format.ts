// The enums and unions of parquet.thrift that strida uses.

export const MAGIC = 'PAR1';

export const Physical = {
  boolean: 0,
  int32: 1,
  int64: 2,
  int96: 3,
  float: 4,
  double: 5,
  bytes: 6,
  fixed: 7,
} as const;
export const Repetition = { required: 0, optional: 1, repeated: 2 } as const;
export const PageType = { data: 0, index: 1, dictionary: 2, dataV2: 3 } as const;
export const Codec = { none: 0, snappy: 1, gzip: 2, lzo: 3, brotli: 4, lz4: 5, zstd: 6, lz4Raw: 7 } as const;
export const Encoding = {
  plain: 0,
  plainDictionary: 2,
  runs: 3,
  delta: 5,
  deltaLengths: 6,
  deltaTexts: 7,
  dictionary: 8,
  byteStreams: 9,
} as const;

/** The fields of the LogicalType union. */
export const Logical = {
  string: 1,
  enum: 4,
  decimal: 5,
  date: 6,
  time: 7,
  timestamp: 8,
  integer: 10,
  unknown: 11,
  json: 12,
  uuid: 14,
  float16: 15,
} as const;
/** The fields of the TimeUnit union. */
export const Unit = { millis: 1, micros: 2, nanos: 3 } as const;
/** The older annotations. Each kind of integer has four, for 8 to 64 bits. */
export const Converted = {
  utf8: 0,
  enum: 4,
  decimal: 5,
  date: 6,
  timeMillis: 7,
  timeMicros: 8,
  timestampMillis: 9,
  timestampMicros: 10,
  uint8: 11,
  int8: 15,
  json: 19,
} as const;
