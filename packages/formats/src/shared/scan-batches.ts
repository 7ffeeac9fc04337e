import type { ColumnTest, QuerySource } from '@strida/engine';
import type { Source } from '@strida/io';
import { queryOf, type Query, type Table } from '@strida/table';
import type { BatchFormat } from './batch-format.ts';
import type { CommonReadOptions } from './read-options.ts';
import { scannedSource } from './scanned-source.ts';
import { keepingStreamErrors } from './stream-errors.ts';

/** A query over a format that is read as one batch after another. `call` is the user's. The format's code loads when it runs. */
export function scanBatches<Options extends CommonReadOptions>(
  call: string,
  source: Source,
  options: Options,
  load: () => Promise<BatchFormat<Options>>,
): Query {
  const { paths, common, claim } = scannedSource(call, source, options);
  const scanWith = (keepsDigits?: ColumnTest): QuerySource => ({
    ...common,
    toJSON: () => ({ call, paths }),
    withDigits: scanWith,
    async open(run) {
      claim();
      const [format, { openBatches }] = await Promise.all([load(), import('./batch-format.ts')]);
      return openBatches(format, source, options, run, keepsDigits);
    },
  });
  return queryOf({ op: 'source', source: scanWith() });
}

/** The same format's rows as a table. */
export function readBatches<Options extends CommonReadOptions>(
  source: Source,
  options: Options,
  load: () => Promise<BatchFormat<Options>>,
): Promise<Table> {
  return keepingStreamErrors(source, async () => {
    const [format, { collectBatches }] = await Promise.all([load(), import('./batch-format.ts')]);
    return collectBatches(format, source, options);
  });
}
