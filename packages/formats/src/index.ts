export { ndjsonEncoder, writeNdjson } from './ndjson/write-ndjson.ts';
export { load, save, savez, savezCompressed } from './npy/array-files.ts';
export { genfromtxt, loadtxt } from './text/read-text.ts';
export { savetxt } from './text/write-text.ts';
export { parquetEncoder, writeParquet, type WriteParquetOptions } from './parquet/write/write-parquet.ts';
export { arrowTask } from './arrow/decode-task.ts';
export { readArrow, scanArrow, type ArrowOptions } from './arrow/read-arrow.ts';
export { writeArrow, type WriteArrowOptions } from './arrow/write-arrow.ts';
export type { NdjsonOptions } from './ndjson/options.ts';
export { ndjsonTask } from './ndjson/parse-task.ts';
export { readNdjson, scanNdjson } from './ndjson/read-ndjson.ts';
export { encodeNpy } from './npy/npy.ts';
export { scanNpy } from './npy/scan-npy.ts';
export {
  parquetGroupRows,
  readParquet,
  scanParquet,
  scanParquetGroups,
  type ParquetOptions,
} from './parquet/read/read-parquet.ts';
export { parquetTask } from './parquet/read/scan-task.ts';
export { arrowEncoder } from './arrow/encode-batch.ts';
