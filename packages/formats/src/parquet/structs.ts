// The structs of parquet.thrift, each as the numbers of the fields that strida uses, in ascending order.

export const FileMetaData = {
  version: 1,
  schema: 2,
  rows: 3,
  rowGroups: 4,
  keyValues: 5,
  createdBy: 6,
  columnOrders: 7,
} as const;
export const KeyValue = { key: 1, value: 2 } as const;
export const ColumnOrder = { byType: 1 } as const;
export const SchemaElement = {
  physical: 1,
  width: 2,
  repetition: 3,
  name: 4,
  children: 5,
  converted: 6,
  scale: 7,
  precision: 8,
  logical: 10,
} as const;
export const DecimalDigits = { scale: 1, precision: 2 } as const;
export const IntType = { bits: 1, isSigned: 2 } as const;
/** Of a time of day or a timestamp. */
export const TimeType = { isUtc: 1, unit: 2 } as const;

export const RowGroupData = { chunks: 1, expandedBytes: 2, rows: 3, start: 5, storedBytes: 6 } as const;
export const ColumnChunk = { otherFile: 1, offset: 2, metadata: 3, encryption: 8 } as const;
export const ColumnMetaData = {
  physical: 1,
  encodings: 2,
  path: 3,
  codec: 4,
  values: 5,
  expandedBytes: 6,
  storedBytes: 7,
  dataStart: 9,
  dictionaryStart: 11,
  statistics: 12,
} as const;
/** The older bounds order everything as signed. */
export const Statistics = { olderMax: 1, olderMin: 2, nulls: 3, max: 5, min: 6, nans: 9 } as const;

export const PageHeader = {
  type: 1,
  expandedBytes: 2,
  storedBytes: 3,
  checksum: 4,
  data: 5,
  dictionary: 7,
  dataV2: 8,
} as const;
/** A dictionary page has the first two of these, and a newer data page the first. */
export const DataPage = { values: 1, encoding: 2, levelEncoding: 3, repetitionEncoding: 4 } as const;
export const DataPageV2 = { encoding: 4, levelBytes: 5, repetitionBytes: 6, isCompressed: 7 } as const;
