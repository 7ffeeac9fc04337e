import type QueryExports from '#wasm/query';
import { numberImports } from './csv-kernel.ts';
import { formatImports } from './format-kernel.ts';
import { Kernel } from './wasm.ts';

/** Beside the codes of the number types, for `formatValues`. */
export const TIME_CODES = { date: 12, timestamp: 13, timestamptz: 14 } as const;

export type QueryKernel = Kernel<QueryExports>;

export function newQueryKernel(allocate: (bytes: number) => number): QueryKernel {
  const bytes = (): Buffer => kernel.bytes;
  const kernel = new Kernel<QueryExports>('query', {
    ...numberImports(bytes),
    ...formatImports(bytes),
    allocate: (count: number) => allocate(count >>> 0),
  });
  return kernel;
}
