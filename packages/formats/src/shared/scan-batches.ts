import type { ColumnTest, QuerySource } from '@strida/engine';
import { isStream, pathsOf, streamPath, type Source } from '@strida/io';
import { printable } from '@strida/runtime';
import { queryOf, type Query } from '@strida/table';
import type { BatchFormat } from './batch-format.ts';
import type { CommonReadOptions } from './read-options.ts';
import { deferStreamErrors, scannedTwice } from './stream-errors.ts';

/** A query over a format that is read as one batch after another. `call` is the user's. The format's code loads when it runs. */
export function scanBatches<Options extends CommonReadOptions>(
  call: string,
  source: Source,
  options: Options,
  load: () => Promise<BatchFormat<Options>>,
): Query {
  const { signal, threads, onProgress, memoryLimit } = options;
  const paths = pathsOf(source);
  deferStreamErrors(source);
  let isUsed = false;
  const scanWith = (keepsDigits?: ColumnTest): QuerySource => ({
    label: printable(`${call} ${paths?.join(', ') ?? (isStream(source) ? 'a stream' : 'bytes')}`),
    paths: paths ?? [streamPath(source)].filter((path) => path !== undefined),
    defaults: { signal, threads, onProgress, memoryLimit },
    toJSON: () => ({ call, paths }),
    withDigits: scanWith,
    async open(run) {
      if (isUsed) throw scannedTwice(call.replace('scan', 'read'));
      isUsed = isStream(source);
      const [format, { openBatches }] = await Promise.all([load(), import('./batch-format.ts')]);
      return openBatches(format, source, options, run, keepsDigits);
    },
  });
  return queryOf({ op: 'source', source: scanWith() });
}
