export { ndjsonEncoder, writeNdjson } from './ndjson/write-ndjson.ts';
export { load, save, savez, savezCompressed, type NamedArrays } from './npy/array-files.ts';
export { genfromtxt, loadtxt } from './text/read-text.ts';
export type { FillingValue, GenfromtxtOptions, LoadtxtOptions } from './text/text-options.ts';
export { savetxt, type SavetxtOptions } from './text/write-text.ts';
export { parquetEncoder, parquetFormat, writeParquet, type WriteParquetOptions } from './parquet/write/write-parquet.ts';
