export { isAddressSpaceLimited } from './address-space.ts';
export { builtFile } from './built-files.ts';
export {
  adoptKernels,
  compileKernel,
  Kernel,
  newMemory,
  type CompiledKernels,
  type WasmMemory,
} from './wasm.ts';
export {
  CsvKernel,
  Evidence,
  NO_BYTE,
  numberImports,
  Quoting,
  Report,
  RowFault,
  type CsvExports,
} from './csv-kernel.ts';
export {
  ARITHMETIC,
  COMPARISONS,
  newArrayKernel,
  NUMBER_CODES,
  REDUCTIONS,
  SWAPPED,
  type ArrayKernel,
} from './array-kernel.ts';
export {
  ColumnRecord,
  COPY_REFUSALS,
  COPY_TARGETS,
  FirstByte,
  formatImports,
  FormatKernel,
  FormatType,
} from './format-kernel.ts';
export type { default as QueryExports } from '#wasm/query';
export { ParquetKernel } from './parquet-kernel.ts';
export { ExtremeFlag, QUANTILE_RULES, StatisticsKernel } from './statistics-kernel.ts';
export { expandZstd } from './zstd-kernel.ts';
export { isTimeZone, zoneImports, zoneNumber } from './time-zones.ts';
