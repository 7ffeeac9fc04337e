// Compiled by optional-types.test.ts, never run.
import { expectTypeOf } from 'vitest';
import type { runOnCluster, startWorker } from '../packages/strida/src/cluster.ts';
import * as strida from '../packages/strida/src/index.ts';
import type { loadPostgres } from '../packages/strida/src/postgres.ts';

/** The options that may be left out, but not given as undefined. */
type Exact<Options> = {
  [Name in keyof Options]-?: object extends Pick<Options, Name>
    ? Record<Name, undefined> extends Pick<Options, Name>
      ? never
      : Name
    : never;
}[keyof Options];

expectTypeOf<Exact<{ threads?: number }>>().toEqualTypeOf<'threads'>();
expectTypeOf<
  | Exact<strida.Settings>
  | Exact<strida.ReadOptions>
  | Exact<strida.WriteOptions>
  | Exact<strida.RenderOptions>
  | Exact<strida.CsvOptions>
  | Exact<strida.ArrowOptions>
  | Exact<strida.NdjsonOptions>
  | Exact<strida.ParquetOptions>
  | Exact<strida.WriteCsvOptions>
  | Exact<strida.WriteArrowOptions>
  | Exact<strida.WriteParquetOptions>
  | Exact<Parameters<typeof loadPostgres>[1]>
  | Exact<Parameters<typeof runOnCluster>[1]>
  | Exact<Parameters<typeof startWorker>[0]>
>().toBeNever();

const typed = await strida.readCsv('a.csv', { schema: { qty: 'int16' }, signal: undefined });
expectTypeOf(typed.row(0).qty).toEqualTypeOf<number | null>();

const any = await strida.read('a.jsonl', { format: 'jsonl', schema: { qty: 'int64' } });
expectTypeOf(any.row(0).qty).toEqualTypeOf<bigint | null>();
await strida.write(any, 'a.parquet', { compression: 'gzip' });
// @ts-expect-error -- no such format is registered
strida.scan('a.xml', { format: 'xml' });
// @ts-expect-error -- an option of the readers
await strida.write(any, 'a.csv', { skipRows: 1 });
