import type ParquetExports from '#wasm/parquet';
import { Kernel } from './wasm.ts';

/** Encodes and decodes the pages of Parquet files. */
export class ParquetKernel extends Kernel<ParquetExports> {
  constructor() {
    super('parquet');
  }
}
